#pragma once

#include <string>
#include <string_view>

#include "lower/operations.hpp"

// How C++ spells the operations of the table, and the faults.
namespace ilo2cpp::emit {

struct Spelling {
    std::string_view name;  // That of a member function starts with a dot.
    std::string_view header;

    [[nodiscard]] bool is_member() const { return name.starts_with('.'); }
    [[nodiscard]] bool is_subscript() const { return name == "[]"; }
};

const Spelling& spelling_of(lower::Operation operation);

// The fault that a single effect stands for.
std::string fault_name(lower::Effects fault);

}  // namespace ilo2cpp::emit
