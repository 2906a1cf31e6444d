#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "syntax/verbose_tree.hpp"

namespace ilo2cpp::syntax::verbose {

// What named arguments can be given to: the program's functions, tools and records, by name.
struct Targets {
    explicit Targets(const Program& program);

    // Null when there is none. Where a function and a record share a name, the pairs decide.
    const Declaration* find(const Apply& apply) const;

    std::unordered_map<std::string, const Declaration*> callables;
    std::unordered_map<std::string, const Declaration*> records;
};

// The parameters of a function or a tool, or the fields of a record.
const std::vector<TypedName>& slots_of(const Declaration& target);

// The index of each slot by its name.
std::unordered_map<std::string_view, std::size_t> slot_indexes(const Declaration& target);

}  // namespace ilo2cpp::syntax::verbose
