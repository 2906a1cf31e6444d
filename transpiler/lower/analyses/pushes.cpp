#include "lower/analyses/pushes.hpp"

#include <algorithm>

#include "lower/analyses/places.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {

std::optional<VariableId> pushed_list(const Stmt& stmt) {
    const Apply* push = stmt.evaluates(Operation::push_back);
    if (push == nullptr || !push->arguments.front().type.is(Kind::list)) return std::nullopt;
    return push->arguments.front().variable();
}

std::optional<std::size_t> literal_size(std::span<const Stmt> before, VariableId list) {
    constexpr std::size_t furthest = 8;
    for (std::size_t i = 0; i < std::min(before.size(), furthest); ++i) {
        const Stmt& stmt = before[before.size() - 1 - i];
        const Expr* value = stmt.declared() == list ? stmt.initial() : nullptr;
        if (value != nullptr && value->is<Collection>()) return operands_of(*value).size();
        if (value != nullptr || written_in(stmt).contains(list)) break;
    }
    return std::nullopt;
}

}  // namespace ilo2cpp::lower
