// Channels and threads. One lock guards every channel, which keeps select simple and the count of
// running threads exact: when that falls to zero, the program is deadlocked.
#ifndef TOK_DETAIL_THREADS_IMPL_HPP
#define TOK_DETAIL_THREADS_IMPL_HPP

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include <tok/threads.hpp>

namespace tok::inline v1::inline r2::detail {

inline constexpr std::size_t thread_stack_size = std::size_t{128} << 20;

struct Sleeper {
    std::condition_variable woken;
    int chosen = -1;
};

struct WaitingOffer {
    Sleeper* sleeper;
    Offer* offer;
    int position;
};

struct ChannelState {
    std::size_t capacity = 0;
    bool finished = false;  // Of a handle: its goroutine has ended.
    std::list<Message> queue;
    std::list<WaitingOffer> senders;
    std::list<WaitingOffer> receivers;
};

struct Scheduler {
    std::mutex lock;
    int running = 1;
    Where last_wait;  // Of the main thread, once it has waited.
};

inline constinit Scheduler scheduler;
inline constinit thread_local bool is_main_thread = true;

inline ChannelState& state_of(const Reference& channel) noexcept {
    return content_of<ChannelState>(channel.get());
}

// The lock is held in this and the next four.
inline void stop_running() {
    if (--scheduler.running > 0) return;
    fault("deadlock: every thread is waiting on a channel", scheduler.last_wait);
}

// Wakes the first thread in the line that no other channel has woken, and gives its offer.
inline Offer* wake_first(const std::list<WaitingOffer>& line) {
    for (const WaitingOffer& waiting : line) {
        if (waiting.sleeper->chosen >= 0) continue;
        waiting.sleeper->chosen = waiting.position;
        waiting.sleeper->woken.notify_one();
        ++scheduler.running;
        return waiting.offer;
    }
    return nullptr;
}

inline bool try_send(ChannelState& channel, Message& message) {
    if (Offer* const receiver = wake_first(channel.receivers)) {
        receiver->message = std::move(message);
        return true;
    }
    if (channel.queue.size() >= channel.capacity) return false;
    channel.queue.push_back(std::move(message));
    return true;
}

inline bool try_receive(ChannelState& channel, Message& message) {
    if (Offer* const sender = wake_first(channel.senders)) {
        channel.queue.push_back(std::move(sender->message));
    }
    if (channel.queue.empty()) return channel.finished;
    message = std::move(channel.queue.front());
    channel.queue.pop_front();
    return true;
}

inline std::list<WaitingOffer>& line_for(const Offer& offer) noexcept {
    ChannelState& channel = state_of(offer.channel);
    return offer.sends ? channel.senders : channel.receivers;
}

ILO_INLINE Reference make_channel(Int capacity, Where where) {
    if (capacity < 0) fault("a channel's capacity cannot be negative", where);
    Reference channel(make_block(ChannelState()));
    channel.get()->clone = nullptr;
    state_of(channel).capacity = capacity.bits();
    return channel;
}

ILO_INLINE int exchange(std::initializer_list<Offer*> offers, bool waits, Where where) {
    std::unique_lock held(scheduler.lock);
    int position = 0;
    for (Offer* const offer : offers) {
        const auto attempt = offer->sends ? try_send : try_receive;
        if (attempt(state_of(offer->channel), offer->message)) return position;
        ++position;
    }
    if (!waits) return -1;

    Sleeper sleeper;
    std::vector<std::list<WaitingOffer>::iterator> places;
    for (Offer* const offer : offers) {
        std::list<WaitingOffer>& line = line_for(*offer);
        places.push_back(
            line.insert(line.end(), {&sleeper, offer, static_cast<int>(places.size())}));
    }
    if (is_main_thread) scheduler.last_wait = where;
    stop_running();
    sleeper.woken.wait(held, [&] { return sleeper.chosen >= 0; });
    for (const auto place : places) line_for(*place->offer).erase(place);
    return sleeper.chosen;
}

// The caller has counted the thread as running.
template <class Body>
std::thread start_thread(Body body, Where where) {
    [[maybe_unused]] static const bool prepared = [] {
        has_goroutines = true;
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, thread_stack_size);
        pthread_setattr_default_np(&attributes);
        return pthread_attr_destroy(&attributes) == 0;
    }();
    try {
        return std::thread([own = std::move(body)]() mutable {
            is_main_thread = false;
            run_guarded([](void* held) { (*static_cast<Body*>(held))(); }, &own, thread_stack_size);
        });
    } catch (const std::system_error&) {
        fault("the system cannot start another thread", where);
    }
}

ILO_INLINE Reference start_goroutine(Task* task, Where where) {
    Reference handle = make_channel(1, where);
    {
        const std::lock_guard held(scheduler.lock);
        ++scheduler.running;
    }
    auto body = [handle, owned = std::unique_ptr<Task>(task)]() mutable {
        Message result = owned->run();
        owned.reset();
        const std::lock_guard held(scheduler.lock);
        ChannelState& channel = state_of(handle);
        try_send(channel, result);
        channel.finished = true;
        while (wake_first(channel.receivers) != nullptr) {
        }
        stop_running();
    };
    start_thread(std::move(body), where).detach();
    return handle;
}

inline std::size_t usable_cores() noexcept {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
        return std::max(1U, std::thread::hardware_concurrency());
    }
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
}

ILO_INLINE void in_parallel(std::size_t count, void (*work)(void*, std::size_t), void* context,
                            Where where) {
    if (count == 0) return;
    std::vector<std::thread> workers(std::min(count, usable_cores()));
    std::atomic<std::size_t> next = 0;
    std::size_t busy = workers.size();
    {
        // The caller stops running, and the last worker to finish hands its count back.
        const std::lock_guard held(scheduler.lock);
        scheduler.running += static_cast<int>(busy) - 1;
        if (is_main_thread) scheduler.last_wait = where;
    }
    const auto body = [&] {
        for (std::size_t i = next++; i < count; i = next++) work(context, i);
        const std::lock_guard held(scheduler.lock);
        if (--busy > 0) stop_running();
    };
    for (std::thread& worker : workers) worker = start_thread(body, where);
    for (std::thread& worker : workers) worker.join();
}

}  // namespace tok::inline v1::inline r2::detail

#endif  // TOK_DETAIL_THREADS_IMPL_HPP
