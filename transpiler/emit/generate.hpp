#pragma once

#include <string>
#include <vector>

#include "resolve/program.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::emit {

struct Options {
    std::string module_name;  // The file's stem or the chosen namespace, not yet made safe for C++.
    std::string source_name;  // What the opening comment calls the source.
    bool header = false;
    bool line_directives = false;
    bool dynamic = false;
    bool interruptible = false;
    bool json_records = false;
    bool debuggable = false;
    bool checks_passes = false;
    std::string dump_after;  // Gives the typed tree after this pass, in place of the C++.
};

struct Output {
    std::string code;
    std::vector<std::string> headers;  // The prelude headers that the code includes.
};

// Writes the C++ for a verified program whose imports are resolved.
Output generate(const resolve::Program& program, const source::Sources& sources,
                const Options& options);

}  // namespace ilo2cpp::emit
