#pragma once

#include "lower/typed.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::lower {

struct Options {
    bool dynamic = false;        // Box every value.
    bool program = false;        // It gets a main, so tools are stubs or served over HTTP.
    bool interruptible = false;  // Loops and recursion poll a deadline.
    bool debuggable = false;  // Every list of the source is built, so that a debugger can show it.
};

// Infers the representations of a verified program, and settles all that the C++ will do.
Module lower(const syntax::Program& program, const Options& options);

}  // namespace ilo2cpp::lower
