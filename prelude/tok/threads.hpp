// Goroutines, channels, select and pmap, on standard threads. No two threads share an array or a
// map that either may change: whatever passes between them is a deep copy.
#ifndef TOK_THREADS_HPP
#define TOK_THREADS_HPP

#include <cstddef>
#include <initializer_list>
#include <tuple>
#include <utility>
#include <vector>

#include <tok/core.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

// A value on its way through a channel. A finished goroutine's handle gives empty ones.
using Message = Reference;

// One thread's wish to send or to receive.
struct Offer {
    Reference channel;
    Message message;
    bool sends = false;
};

Reference make_channel(Int capacity, Where where);

// Carries out the first offer that is ready, and gives its position. Failing that it waits for
// one, or gives -1.
int exchange(std::initializer_list<Offer*> offers, bool waits, Where where);

struct Task {
    Task() = default;
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;
    virtual ~Task() = default;
    virtual Message run() = 0;
};

// Takes over the task, and gives the channel on which its result will arrive.
Reference start_goroutine(Task* task, Where where);

// Calls `work(context, i)` for each i below `count`, on as many threads as there are cores.
void in_parallel(std::size_t count, void (*work)(void*, std::size_t), void* context, Where where);

// `globals()` ties the thread-local variables that some code reads.
inline constexpr auto no_globals = [] { return std::tuple<>(); };

// One by one: converting the whole would put a tuple of one Value inside that Value.
template <class... T>
std::tuple<T...> values_of(const std::tuple<T&...>& variables) {
    return std::apply([](const T&... each) { return std::tuple<T...>(each...); }, variables);
}

template <class T, class Body, class Globals>
struct Goroutine final : Task {
    Goroutine(const Body& given, Globals tie)
        : body(given), globals(tie), values(values_of(tie())) {}

    Message run() override {
        globals() = std::move(values);
        return Message(make_block<T>(body()));
    }

    Body body;
    Globals globals;
    decltype(values_of(std::declval<Globals>()())) values;
};

// What a channel and a handle have in common.
template <class T>
class Port {
public:
    static constexpr bool fits_value = std::same_as<T, Value>;

    Port() noexcept = default;
    explicit Port(Reference channel) noexcept : channel_(std::move(channel)) {}

    [[nodiscard]] Object* object() const noexcept { return channel_.get(); }
    [[nodiscard]] Reference reference() const { return channel_; }

private:
    Reference channel_;
};

}  // namespace detail

namespace types {

template <class T>
class Channel : public detail::Port<T> {
public:
    using detail::Port<T>::Port;
    using Received = T;
};

template <class T>
class Handle : public detail::Port<T> {
public:
    using detail::Port<T>::Port;
    using Received = detail::OrNil<T>;  // The result comes only once.
};

}  // namespace types

// An arm of a select that receives.
template <class Source>
struct Receive;

template <template <class> class Source, class T>
struct Receive<Source<T>> : detail::Offer {
    explicit Receive(const Source<T>& source) : Offer{source.reference(), {}, false} {}

    typename Source<T>::Received take() {
        if (message.get() == nullptr) return {};
        return std::move(detail::content_of<T>(message.get()));
    }
};

template <class Source>
Receive(Source) -> Receive<Source>;

// An arm of a select that sends.
struct Send : detail::Offer {
    template <class T>
    Send(const Channel<T>& target, const std::type_identity_t<T>& value)
        : Offer{target.reference(), detail::Message(detail::make_block(detail::deep_copy(value))),
                true} {}
};

// The position of the arm that was taken.
inline int select(std::initializer_list<detail::Offer*> arms, Where where = Where::current()) {
    return detail::exchange(arms, true, where);
}

// The same, but -1 when no arm is ready.
inline int try_select(std::initializer_list<detail::Offer*> arms, Where where = Where::current()) {
    return detail::exchange(arms, false, where);
}

template <class T>
[[nodiscard]] Channel<T> chan(Int capacity = 0, Where where = Where::current()) {
    return Channel<T>(detail::make_channel(capacity, where));
}

template <class T>
void send(const Channel<T>& target, const std::type_identity_t<T>& value,
          Where where = Where::current()) {
    Send offer(target, value);
    tok::select({&offer}, where);
}

template <class Source>
typename Source::Received receive(const Source& source, Where where = Where::current()) {
    Receive<Source> offer(source);
    tok::select({&offer}, where);
    return offer.take();
}

// A boxed channel or handle, to receive from.
[[nodiscard]] inline Channel<Value> source(const Value& value, Where where = Where::current()) {
    return value.is(Kind::handle) ? value.shared<Channel<Value>>()
                                  : as<Channel<Value>>(value, where);
}

template <class Body, class Globals = decltype(detail::no_globals)>
auto go(const Body& body, Globals globals = {}, Where where = Where::current()) {
    using Result = decltype(body());
    detail::Task* task = nullptr;
    {
        const detail::DeepCopy scope;
        task = new detail::Goroutine<Result, Body, std::remove_const_t<Globals>>(body, globals);
    }
    return Handle<Result>(detail::start_goroutine(task, where));
}

// Calls that change nothing that they were given may share it, and only their results are copied.
enum class Inputs { shared, copied };

template <class Result, Inputs inputs, class Source, class Body,
          class Globals = decltype(detail::no_globals)>
[[nodiscard]] Array<Result> pmap(const Source& array, const Body& body, Globals globals = {},
                                 Where where = Where::current()) {
    using T = std::remove_cvref_t<decltype(array.item(0))>;
    const auto values = detail::values_of(globals());
    std::vector<detail::OrNil<Result>> results(array.size());
    auto work = [&](std::size_t i) {
        if constexpr (inputs == Inputs::shared) {
            globals() = values;
            results[i] = Result(detail::deep_copy(body(array.item(i))));
        } else {
            auto [own_body, element, own_values] = [&] {
                const detail::DeepCopy scope;
                return std::tuple<Body, T, std::remove_const_t<decltype(values)>>(
                    body, array.item(i), values);
            }();
            globals() = std::move(own_values);
            results[i] = Result(own_body(element));
        }
    };
    const auto call = [](void* held, std::size_t i) { (*static_cast<decltype(work)*>(held))(i); };
    detail::in_parallel(array.size(), call, &work, where);

    Array<Result> all;
    for (const auto& result : results) {
        if constexpr (std::same_as<Result, detail::OrNil<Result>>) {
            all.push(result);
        } else {
            all.push(*result);
        }
    }
    return all;
}

}  // namespace tok::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <tok/detail/threads_impl.hpp>
#endif

#endif  // TOK_THREADS_HPP
