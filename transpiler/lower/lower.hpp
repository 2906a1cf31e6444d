#pragma once

#include <string_view>

#include "lower/typed.hpp"
#include "resolve/program.hpp"

namespace ilo2cpp::lower {

struct Options {
    bool dynamic = false;        // Box every value.
    bool program = false;        // It gets a main, so tools are stubs or served over HTTP.
    bool interruptible = false;  // Loops and recursion poll a deadline.
    bool debuggable = false;  // Every list of the source is built, so that a debugger can show it.
    bool checked = false;  // Check the tree after each pass, and throw std::logic_error if wrong.
    std::string_view last_pass;  // Stop after the one of this name, or after "infer".
};

// Infers the representations of a verified program, and settles all that the C++ will do.
// Throws std::invalid_argument when there is no such last pass.
Module lower(const resolve::Program& program, const Options& options);

}  // namespace ilo2cpp::lower
