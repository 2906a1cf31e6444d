// Where the prelude is, and which parts of it a program needs. The headers' own #include lines
// say so, so there is no list to keep in step.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/process.hpp"

namespace ilo2cpp::driver {

// The folder that holds `ilo/`: beside this program when it is installed, else in its checkout.
std::string find_prelude();

// A third-party library that the prelude uses.
struct Library {
    std::string_view name;
    std::string_view header;
    std::string_view package;     // Debian's
    std::string_view pkg_config;  // Empty for a library that is only headers.
    std::string_view link_flag;
    std::string_view macro{};  // Turns on a library that the prelude can do without.
};

inline bool is_optional(const Library& library) { return !library.macro.empty(); }

struct PreludeHeader {
    std::string name;  // "ilo/core.hpp"
    std::string text;
};

struct PreludeParts {
    std::vector<PreludeHeader> headers;
    std::vector<Library> libraries;
};

// These headers, and all that they include.
PreludeParts parts_for(const std::string& prelude, const Words& headers);

// Whether the header holds the definitions that ILO_SEPARATE_COMPILATION leaves out.
bool is_implementation(const PreludeHeader& header);

// Puts each prelude header in place of the first line that includes it.
std::string make_standalone(std::string_view code, const PreludeParts& parts);

}  // namespace ilo2cpp::driver
