#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

// A name that takes its own arguments when it is nested without parentheses: `str len xs`.
struct Arity {
    std::size_t count = 0;
    std::vector<bool> function_positions;

    // A name in such a position is passed, not called.
    bool wants_function(std::size_t position) const {
        return position < function_positions.size() && function_positions[position];
    }
};

// The builtins, and the functions of one file whose headers have been read so far.
class Arities {
public:
    void add(const Function& function);

    // Null for a name that does not nest.
    const Arity* find(std::string_view name) const;

private:
    std::unordered_map<std::string, Arity> functions_;
};

}  // namespace ilo2cpp::syntax
