#pragma once

#include <functional>

namespace ilo2cpp::source {

// Passes recurse on the tree, and a source at the limits needs more than the usual stack. This runs
// the work on one that is large enough, as it will every thread that is started afterwards.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace ilo2cpp::source
