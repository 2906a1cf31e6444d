#include "lower/infer/flow.hpp"

#include "lower/walk.hpp"

namespace ilo2cpp::lower {

void Flow::merge(const Flow& other) {
    if (!other.reachable) return;
    if (!reachable) {
        *this = other;
        return;
    }
    std::erase_if(present, [&](VariableId variable) { return !other.present.contains(variable); });
    unbound.insert(other.unbound.begin(), other.unbound.end());
}

void Flow::assume(const Expr& condition, bool outcome) {
    if (condition.truth() == !outcome) reachable = false;
    if (const auto* negation = condition.as<Not>()) assume(*negation->operand, !outcome);
    if (condition.is(outcome ? LogicalOp::conjunction : LogicalOp::disjunction)) {
        for (const Expr& side : operands_of(condition)) assume(side, outcome);
    }
    if (outcome && (condition.is<Present>() || condition.is(Operation::truthy))) {
        const Expr& tested = operands_of(condition)[0];
        if (tested.is<Read>() && tested.type.is(Kind::optional)) present.insert(*tested.variable());
    }
}

}  // namespace ilo2cpp::lower
