#pragma once

#include <vector>

#include "emit/layout.hpp"
#include "emit/unit.hpp"

namespace ilo2cpp::emit {

// A paragraph of the module's namespace, or of `detail` in it.
struct Paragraph {
    Doc doc;
    bool in_detail = false;
};

// Every function in source order, after declarations of those that are used before then.
std::vector<Paragraph> define_functions(Unit& unit);

}  // namespace ilo2cpp::emit
