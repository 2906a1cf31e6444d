#pragma once

#include <vector>

#include "resolve/program.hpp"
#include "source/diagnostic.hpp"

namespace ilo2cpp::verify {

// Reports each builtin and each tool that needs a denied capability, whether or not it can run.
void check_capabilities(const resolve::Program& program,
                        const std::vector<syntax::Capability>& denied,
                        source::Diagnostics& diagnostics);

}  // namespace ilo2cpp::verify
