// Makes and frees many small values in the way that its argument names, and prints what it saw.
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include <ilo/core.hpp>

namespace {

using Row = ilo::List<double>;
using Rows = ilo::List<Row>;

// Every element of row i is i.
Row make_row(std::size_t i, std::size_t size) {
    Row row;
    for (std::size_t j = 0; j < size; ++j) row.push_back(static_cast<double>(i));
    return row;
}

Rows make_rows(std::size_t count, std::size_t size = 3) {
    Rows rows;
    for (std::size_t i = 0; i < count; ++i) rows.push_back(make_row(i, size));
    return rows;
}

bool is_intact(const Rows& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i] != make_row(i, rows[i].size())) return false;
    }
    return true;
}

long resident_megabytes() {
    long size = 0;
    long resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    return resident * sysconf(_SC_PAGESIZE) >> 20;
}

void report(const char* what, bool holds) { std::printf("%s: %s\n", what, holds ? "yes" : "no"); }

// The sizes drift, so pages must pass from one size class to another.
void churn() {
    std::mt19937 dice(1);
    Rows rows = make_rows(40'000);
    report("pooled", ilo::detail::pool::holds(rows.front().data()));
    const auto drift = [&] {
        for (std::size_t round = 0; round < 500'000; ++round) {
            const std::size_t i = dice() % rows.size();
            const Row shared = make_row(i, round / 8'000 + dice() % 4);
            rows.set(i, shared + make_row(i, 1));
        }
        return resident_megabytes();
    };
    drift();
    const long settled = drift();
    drift();
    report("flat", drift() < settled * 5 / 4);
    report("intact", is_intact(rows));
    rows = make_rows(1'000'000);
    const long full = resident_megabytes();
    rows = {};
    report("returned", resident_megabytes() < full / 3);
}

void free_on_other_threads() {
    std::vector<Rows> shares(4);
    for (std::size_t i = 0; i < 600'000; ++i) {
        shares[i % 4].push_back(make_row(i / 4, 3));
    }
    const long before = resident_megabytes();
    const Rows kept = ilo::take(shares[0], 100) + Rows{make_row(100, 1)};
    std::vector<std::thread> threads;
    threads.reserve(shares.size());
    for (Rows& share : shares) {
        threads.emplace_back([&share] {
            share.edit(200) += make_row(200, 40);
            if (!is_intact(share)) std::abort();
            share = {};
        });
    }
    for (std::thread& thread : threads) thread.join();
    report("intact", is_intact(kept));
    report("returned", resident_megabytes() < before / 3);
}

void produce_and_consume() {
    for (int round = 0; round < 200; ++round) {
        std::thread([rows = make_rows(5'000)]() mutable { rows = {}; }).join();
    }
    report("flat", resident_megabytes() < 20);
}

void fork_and_go_on() {
    Rows rows = make_rows(50'000);
    const pid_t child = fork();
    rows = ilo::take(std::move(rows), child == 0 ? 100 : 20'000);
    const bool intact = is_intact(make_rows(50'000, child == 0 ? 2 : 5)) && is_intact(rows);
    if (child == 0) _exit(intact ? 0 : 1);
    int status = 1;
    waitpid(child, &status, 0);
    report("intact", intact && status == 0);
}

void pass_through_plugin() {
    bool intact = true;
    for (int round = 0; round < 20; ++round) {
        Rows rows = make_rows(20'000);
        void* const plugin = dlopen("./plugin.so", RTLD_NOW);
        reinterpret_cast<void (*)(Rows*)>(dlsym(plugin, "rework"))(&rows);
        dlclose(plugin);
        intact = intact && rows[2] == Row{2} && ilo::sum(rows[3]) == 9 + 190;
    }
    report("intact", intact);
    report("flat", resident_megabytes() < 30);
    report("unloaded", dlopen("./plugin.so", RTLD_NOW | RTLD_NOLOAD) == nullptr);
}

struct LastWord {
    ~LastWord() {
        rows = make_rows(2'000);
        report("intact", is_intact(rows));
    }
    Rows rows = make_rows(1'000);
};

void count_against_limit() {
    Rows earlier = make_rows(10'000);
    const ilo::MemoryLimit limit(10'000);
    try {
        make_rows(1'000);
    } catch (const ilo::Fault& fault) {
        report("refused", fault.code() == "ILO-R017");
    }
    for (std::size_t i = 0; i < earlier.size(); ++i) earlier.set(i, {});
    report("room again", is_intact(make_rows(1'000)));
}

void read_freed_list() {
    const double* const dangling = make_row(1, 3).data();
    std::printf("%f\n", *dangling);
}

}  // namespace

int main(int /*argc*/, char** argv) {
    const std::string way = argv[1];
    if (way == "churn") churn();
    if (way == "threads") free_on_other_threads();
    if (way == "pair") produce_and_consume();
    if (way == "fork") fork_and_go_on();
    if (way == "plugin") pass_through_plugin();
    if (way == "limit") count_against_limit();
    if (way == "dangling") read_freed_list();
    if (way == "exit") {
        static LastWord last_word;
    }
}
