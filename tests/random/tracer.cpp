// Preloaded into a program that is built with -finstrument-functions. For each function that is
// entered, it writes the offset within the program to the file that CALLS_FILE names.

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <unordered_set>

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the compiler's name.
extern "C" void __cyg_profile_func_enter(void* function, void* /*caller*/) {
    static auto& seen = *new std::unordered_set<void*>;
    static std::FILE* const calls = std::fopen(std::getenv("CALLS_FILE"), "w");
    Dl_info place{};
    if (!seen.insert(function).second || dladdr(function, &place) == 0) return;
    std::fprintf(calls, "%tx\n",
                 static_cast<char*>(function) - static_cast<char*>(place.dli_fbase));
}
