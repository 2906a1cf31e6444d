// Makes one call of sweep.ilo within limits: host NAME INPUT_BYTES MILLISECONDS [LIMIT_BYTES]
// It prints the outcome, the CPU milliseconds, and with a limit the bytes that a second call leaks.
#include <malloc.h>

#include <chrono>
#include <cstdio>
#include <ctime>
#include <functional>
#include <optional>
#include <string>

#include "sweep.hpp"

using Call = std::function<void()>;

// The script writes one TRY(function, inputs…) for each try-… function.
static Call prepare(const std::string& name, double bytes) {
#define TRY(function, ...) \
    if (name == #function) return std::bind(sweep::function __VA_OPT__(, ) __VA_ARGS__);
#include "calls.inc"
    return nullptr;
}

static const char* attempt(const Call& call, double milliseconds, std::optional<std::size_t> bytes) {
    try {
        std::optional<ilo::MemoryLimit> limit;
        if (bytes) limit.emplace(*bytes);
        const ilo::Deadline deadline(std::chrono::duration<double, std::milli>{milliseconds});
        call();
        return "answer";
    } catch (const ilo::Fault& fault) {
        if (fault.reason() == ilo::errc::deadline) return "R016";
        if (fault.reason() == ilo::errc::resource) return "R017";
        throw;
    }
}

static long bytes_in_use() {
    const auto heap = mallinfo2();
    return static_cast<long>(heap.uordblks + heap.hblkhd);
}

int main(int argc, char** argv) {
    ilo::set_output([](std::string_view) {});
    const Call call = prepare(argv[1], std::stod(argv[2]));
    const double milliseconds = std::stod(argv[3]);
    std::optional<std::size_t> bytes;
    if (argc > 4) bytes = std::stoul(argv[4]);

    const std::clock_t start = std::clock();
    const char* const outcome = attempt(call, milliseconds, bytes);
    const double spent = 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;

    // The first call has filled the caches, which are no leak.
    const long before = bytes_in_use();
    if (bytes) attempt(call, milliseconds, bytes);
    const long leaked = bytes_in_use() - before;
    std::printf("%s %.0f %ld\n", outcome, spent, leaked);
}
