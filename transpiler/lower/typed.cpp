#include "lower/typed.hpp"

#include <utility>

namespace ilo2cpp::lower {

// The variants are large, so their copies and moves are compiled here alone.

Expr::Expr() = default;
Expr::Expr(Type of, Node kind, Effects own)
    : type(std::move(of)), node(std::move(kind)), effects(own) {}
Expr::Expr(const Expr& other) = default;
Expr::Expr(Expr&& other) noexcept = default;
Expr::~Expr() = default;

Expr& Expr::operator=(Expr other) noexcept {
    std::destroy_at(this);
    return *std::construct_at(this, std::move(other));
}

Stmt::Stmt(Node kind, source::Span at) : node(std::move(kind)), span(at) {}
Stmt::Stmt(const Stmt& other) = default;
Stmt::Stmt(Stmt&& other) noexcept = default;
Stmt::~Stmt() = default;

Stmt& Stmt::operator=(Stmt other) noexcept {
    std::destroy_at(this);
    return *std::construct_at(this, std::move(other));
}

const Apply* Expr::as(Operation operation) const {
    const auto* apply = as<Apply>();
    return apply != nullptr && apply->operation == operation ? apply : nullptr;
}

Apply* Expr::as(Operation operation) { return is(operation) ? as<Apply>() : nullptr; }

const Select* Expr::as(Selector selector) const {
    const auto* select = as<Select>();
    return select != nullptr && select->selector == selector ? select : nullptr;
}

Select* Expr::as(Selector selector) { return is(selector) ? as<Select>() : nullptr; }

bool Expr::is(ArithmeticOp op) const { return is<Arithmetic>() && as<Arithmetic>()->op == op; }

bool Expr::is(CompareOp op) const { return is<Compare>() && as<Compare>()->op == op; }

bool Expr::is(LogicalOp op) const { return is<Logical>() && as<Logical>()->op == op; }

std::optional<double> Expr::number() const {
    return is<Number>() ? std::optional(as<Number>()->value) : std::nullopt;
}

std::optional<bool> Expr::truth() const {
    return is<Boolean>() ? std::optional(as<Boolean>()->value) : std::nullopt;
}

const std::string* Expr::text() const { return is<Text>() ? &as<Text>()->value : nullptr; }

std::optional<VariableId> Stmt::declared() const {
    if (const auto* declare = as<Declare>()) return declare->variable;
    return is<ForEach>() ? std::optional(as<ForEach>()->variable) : std::nullopt;
}

const Expr* Stmt::initial() const {
    const auto* declare = as<Declare>();
    return declare != nullptr && declare->value ? &*declare->value : nullptr;
}

Expr* Stmt::initial() { return const_cast<Expr*>(std::as_const(*this).initial()); }

const Apply* Stmt::evaluates(Operation operation) const {
    return is<Evaluate>() ? as<Evaluate>()->value.as(operation) : nullptr;
}

Apply* Stmt::evaluates(Operation operation) {
    return is<Evaluate>() ? as<Evaluate>()->value.as(operation) : nullptr;
}

bool Function::is_generic() const {
    return std::ranges::any_of(parameters,
                               [&](VariableId id) { return variables[id].type.is(Kind::generic); });
}

bool Function::takes_letters() const {
    return std::ranges::any_of(parameters, [&](VariableId id) { return variables[id].letters; });
}

std::optional<VariableId> Function::in_out_parameter() const {
    for (const VariableId id : parameters) {
        if (variables[id].storage == Variable::Storage::in_out) return id;
    }
    return std::nullopt;
}

std::vector<Type> Function::parameter_types() const {
    std::vector<Type> types;
    types.reserve(parameters.size());
    for (const VariableId id : parameters) types.push_back(variables[id].type);
    return types;
}

CompareOp negated(CompareOp op) {
    using enum CompareOp;
    if (!is_ordering(op)) return op == equal ? not_equal : equal;
    if (op == less || op == greater_equal) return op == less ? greater_equal : less;
    return op == greater ? less_equal : greater;
}

CompareOp mirrored(CompareOp op) {
    using enum CompareOp;
    if (!is_ordering(op)) return op;
    if (op == less || op == greater) return op == less ? greater : less;
    return op == less_equal ? greater_equal : less_equal;
}

bool is_ordering(CompareOp op) { return op != CompareOp::equal && op != CompareOp::not_equal; }

std::string_view symbol(ArithmeticOp op) {
    switch (op) {
        case ArithmeticOp::add:
            return "+";
        case ArithmeticOp::subtract:
            return "-";
        case ArithmeticOp::multiply:
            return "*";
        case ArithmeticOp::divide:
            return "/";
        case ArithmeticOp::remainder:
            break;
    }
    return "%";
}

std::string_view symbol(CompareOp op) {
    switch (op) {
        case CompareOp::equal:
            return "==";
        case CompareOp::not_equal:
            return "!=";
        case CompareOp::less:
            return "<";
        case CompareOp::less_equal:
            return "<=";
        case CompareOp::greater:
            return ">";
        case CompareOp::greater_equal:
            break;
    }
    return ">=";
}

}  // namespace ilo2cpp::lower
