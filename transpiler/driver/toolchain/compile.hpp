// From generated C++ to a program in the cache.
//
// Only the program's own code is compiled after an edit. The prelude's headers are precompiled
// once, and so is each family's implementation, the first time that a program needs it.
#pragma once

#include <string>

#include "driver/toolchain/cache.hpp"
#include "driver/toolchain/toolchain.hpp"
#include "emit/generate.hpp"

namespace ilo2cpp::driver {

struct CompileOptions {
    std::string cpu = native_cpu;
    std::string default_entry;  // The function that runs when the command line names none.
    bool debug = false;
    bool announces = true;  // On a terminal, say so while the compiler runs.
};

CacheEntry compile(const emit::Output& program, const CompileOptions& options);

}  // namespace ilo2cpp::driver
