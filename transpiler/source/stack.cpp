#include "source/stack.hpp"

#include <malloc.h>
#include <pthread.h>

#include <future>
#include <system_error>

namespace ilo2cpp::source {

void run_on_large_stack(const std::function<void()>& work) {
    // Only the pages that are touched take memory.
    constexpr std::size_t stack_bytes = std::size_t{128} << 20;
    pthread_attr_t usual;
    pthread_attr_t large;
    pthread_getattr_default_np(&usual);
    pthread_attr_init(&large);
    pthread_attr_setstacksize(&large, stack_bytes);
    pthread_setattr_default_np(&large);

#ifdef M_ARENA_MAX
    // A thread's own arena would grow by one system call a page.
    mallopt(M_ARENA_MAX, 1);
#endif

    std::future<void> done;
    try {
        done = std::async(std::launch::async, work);
    } catch (const std::system_error&) {
        // Under a limit on memory or threads, the usual stack serves all but the deepest sources.
        pthread_setattr_default_np(&usual);
        done = std::async(std::launch::deferred, work);
    }
    pthread_attr_destroy(&large);
    pthread_attr_destroy(&usual);
    done.get();
}

}  // namespace ilo2cpp::source
