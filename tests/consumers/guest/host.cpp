#include <pthread.h>

#include <atomic>
#include <clocale>
#include <cstdio>
#include <locale>
#include <string>
#include <thread>
#include <vector>

#include "guest.hpp"

namespace {

void use_locale() {
    std::locale::global(std::locale(""));
    std::printf("%.1f\n", 1.5);
    ilo::print(guest::spellings("table.csv").value());
}

void* go_deep(void* /*unused*/) {
    try {
        ilo::print(guest::endless(0));
    } catch (const ilo::Fault& fault) {
        ilo::print(fault.code());
    }
    static_cast<void>(guest::nested(1e6));
    static_cast<void>(guest::chain(1e6));
    ilo::print("freed");
    return nullptr;
}

void use_small_stack() {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, std::size_t{64} * 1024);
    pthread_t thread{};
    pthread_create(&thread, &attributes, go_deep, nullptr);
    pthread_join(thread, nullptr);
}

void use_threads() {
    const ilo::List<ilo::Text> words{"ž" + std::string(200, '7') + "é", "b2"};
    const ilo::Map<ilo::Text, double> counts{{"z", 1}, {"b2", 2}};
    std::atomic<int> right = 0;
    const auto work = [&] {
        for (int round = 0; round < 100; ++round) {
            guest::tools::weight.bind([words](const ilo::Text&) { return ilo::ok(words.size()); });
            if (guest::score(words, counts).value() == 207 && counts.begin()->second == 2) ++right;
            if (guest::score({"own"}, {}).value() == 4) ++right;
        }
    };
    {
        std::vector<std::jthread> threads(8);
        for (std::jthread& thread : threads) thread = std::jthread(work);
    }
    std::printf("%d right\n", right.load());
}

}  // namespace

int main(int /*argc*/, char** argv) {
    const std::string check = argv[1];
    if (check == "locale") use_locale();
    if (check == "stack") use_small_stack();
    if (check == "threads") use_threads();
}
