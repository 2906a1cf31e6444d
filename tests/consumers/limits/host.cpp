#include <chrono>
#include <string>

#include "lookup.hpp"
#include "overruns.hpp"

namespace {

// It is made before all that the module keeps, and so destroyed after it.
struct Farewell {
    bool wanted = false;

    ~Farewell() {
        if (wanted) ilo::print(lookup::everything("bob"));
    }
} farewell;

template <class Limit, class Amount, class... Calls>
void print_faults(Amount amount, Calls... calls) {
    const auto attempt = [&](auto call) {
        try {
            const Limit limit(amount);
            ilo::print(call());
        } catch (const ilo::Fault& fault) {
            ilo::print(fault.code());
        }
    };
    (attempt(calls), ...);
}

}  // namespace

int main(int /*argc*/, char** argv) {
    using namespace overruns;
    const std::string check = argv[1];
    if (check == "deadline") {
        print_faults<ilo::Deadline>(std::chrono::milliseconds(20), try_same, try_dumped,
                                    try_product, try_scan, try_windows, try_grow, try_slow_later);
    }
    if (check == "memory") {
        print_faults<ilo::MemoryLimit>(1U << 20, try_product, try_windows, try_grow,
                                       try_slow_later);
    }
    if (check == "exit") {
        ilo::print(lookup::everything("bob"));
        farewell.wanted = true;
    }
}
