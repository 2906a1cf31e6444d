#pragma once

#include <string>
#include <vector>

#include "emit/layout.hpp"
#include "emit/unit.hpp"

namespace ilo2cpp::emit {

// A paragraph of the module's namespace, or of `detail` in it.
// It is rendered at once, because a Doc takes many times the memory of its text.
struct Paragraph {
    explicit Paragraph(const Doc& doc, bool detail = false)
        : code(render(doc)), in_detail(detail) {}

    std::string code;
    bool in_detail;
};

// Every function in source order, after declarations of those that are used before then.
std::vector<Paragraph> define_functions(Unit& unit);

}  // namespace ilo2cpp::emit
