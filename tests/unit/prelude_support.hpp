// What the tests of the core prelude share.
#pragma once

#include <pthread.h>

#include <cstddef>
#include <random>
#include <string>

#include "family_checks.hpp"

namespace support {

class Dice {
public:
    std::uint64_t bits() { return engine_(); }
    std::size_t below(std::size_t limit) { return engine_() % limit; }
    std::int64_t between(std::int64_t low, std::int64_t high) {
        return low + static_cast<std::int64_t>(below(static_cast<std::size_t>(high - low + 1)));
    }

private:
    std::mt19937_64 engine_{20240229};
};

template <class Action>
void on_small_stack(Action action) {
    const auto start = [](void* argument) -> void* {
        (*static_cast<Action*>(argument))();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, std::size_t{64} << 10);
    pthread_t thread;
    if (pthread_create(&thread, &attributes, start, &action) == 0) pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

}  // namespace support

#define FAULT(...) fault_from([&] { static_cast<void>(__VA_ARGS__); })
#define FAULT_CODE(...) FAULT(__VA_ARGS__).substr(0, 8)
