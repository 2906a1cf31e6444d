#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lower/effects.hpp"
#include "syntax/signature.hpp"

// What the lowering reads of the table in operations.def.
namespace ilo2cpp::lower {

// A function or a member function of the prelude. A builtin's has the builtin's name.
enum class Operation : std::uint16_t {
#define ILO2CPP_OPERATION(id, ...) id,
#include "lower/operations.def"
#undef ILO2CPP_OPERATION
    none,  // Only in a row, for a form that the operation does not have.
};

// How an operation takes an argument.
enum class Passing : std::uint8_t {
    loose,      // It reads it, and takes a literal too.
    position,   // As loose: a key of the first argument, or an index that it checks.
    constant,   // A literal that is known when the C++ is compiled.
    character,  // A text of one ASCII character, as that character.
    exact,      // It reads it, and is chosen by its type.
    walked,     // As exact, once from start to end, so a view will do.
    forwarded,  // As exact, and gives it back.
    borrowed,   // As exact, and the result refers into it.
    indexed,    // As borrowed for a list. Other sequences make their elements on demand.
    lent,       // As exact, and the result is a list that looks at its elements.
    kept,       // As exact, by value.
    updated,    // As kept, and changes it in place when it is the only owner.
    stored,     // By value, as a type that the other arguments settle.
    changed,    // A place, which it changes where it stands.
    opened,     // As changed, and the result is a place within it.
};

// The work of one evaluation.
enum class Cost : std::uint8_t {
    trivial,    // A few instructions: no more than the test that would skip them.
    bounded,    // It does not grow with the size of a container.
    unbounded,  // Anything else.
};

// What is known of a numeric result.
enum class ResultRange : std::uint8_t { any, count, code_point };

struct OperationInfo {
    std::string_view name;
    Effects effects;
    Cost cost;
    std::array<Passing, 3> passing;  // Loose where a row says nothing. The last one repeats.
    Operation lazy;                  // It gives the same elements, as a view.
    Operation in_place;              // It does to a place what this one does to a copy.
    ResultRange range;

    [[nodiscard]] Passing takes(std::size_t index) const;
};

const OperationInfo& info(Operation operation);
// What it really takes, in the order in which it does, and gives.
const std::vector<syntax::Form>& forms_of(Operation operation);
std::vector<Operation> all_operations();

// The operation that serves a builtin's form.
Operation operation_for(syntax::Builtin builtin, const syntax::Form& checked);
// Whether a program names it.
bool is_builtin(Operation operation);

}  // namespace ilo2cpp::lower
