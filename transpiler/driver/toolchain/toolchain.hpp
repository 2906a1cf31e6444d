// The user's C++ compiler, and the flags that generated code needs from it.
#pragma once

#include <string>
#include <vector>

#include "driver/process.hpp"
#include "driver/toolchain/prelude.hpp"

namespace ilo2cpp::driver {

inline constexpr const char* native_cpu = "native";

struct Toolchain {
    Words compiler;  // With its launcher, if any.
    Words compile_flags;
    Words link_flags;
    std::string identity;  // A digest of all the above, and of all else that decides the output.
};

// What generated code needs in any build.
Words language_flags(const std::string& prelude);
Words library_flags(const std::vector<Library>& libraries);

// Changes with what decides whether optional libraries are used. It starts no process.
std::string optional_libraries_stamp();

// Reads CXX, CXXFLAGS and LDFLAGS. It starts no process.
Toolchain find_toolchain(const std::string& prelude, const std::string& cpu);

// The model of this machine's processor.
std::string cpu_name();

// Throws a Failure that names the package of the first library that the compiler cannot find.
void require_libraries(const Toolchain& toolchain, const std::vector<Library>& libraries);

}  // namespace ilo2cpp::driver
