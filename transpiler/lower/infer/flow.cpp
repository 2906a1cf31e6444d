#include "lower/infer/flow.hpp"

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
    if (condition.is(Op::boolean) && (condition.id == 1) != outcome) reachable = false;
    if (condition.is(Op::logical_not)) assume(condition.operands[0], !outcome);
    if (condition.is(outcome ? Op::logical_and : Op::logical_or)) {
        for (const Expr& operand : condition.operands) assume(operand, outcome);
    }
    if (outcome && (condition.is(Op::present) || condition.calls(runtime::truthy))) {
        const Expr& tested = condition.operands[0];
        if (tested.is(Op::read) && tested.type.is(Kind::optional)) present.insert(tested.id);
    }
}

}  // namespace ilo2cpp::lower
