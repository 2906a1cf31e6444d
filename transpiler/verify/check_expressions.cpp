// Names, operators, lists and lambdas.

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "syntax/lex/token.hpp"
#include "syntax/walk.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {

using syntax::BinaryOp;
using syntax::Expr;
using syntax::UnaryOp;

Type Checker::expression(const Expr& expr, Use use) {
    Type type = type_of(expr, use);
    reports_.types.add(expr.span, type);
    return type;
}

Type Checker::type_of(const Expr& expr, Use use) {
    return std::visit(syntax::Overloaded{
                          [](const syntax::Number&) -> Type { return Kind::number; },
                          [](const syntax::Text&) -> Type { return Kind::text; },
                          [](const syntax::Bool&) -> Type { return Kind::boolean; },
                          [](const syntax::Nil&) -> Type { return Kind::nil; },
                          [&](const syntax::Match& node) { return match(node, expr.span, use); },
                          [&](const syntax::Conditional& node) {
                              expression(*node.condition);
                              const Type then = block(node.then, Use::value);
                              const syntax::Block& second = *node.otherwise;
                              return choose(then, block(second, Use::value),
                                            second.empty() ? expr.span : second.back().span);
                          },
                          [&](const auto& node) { return type_of(node, expr.span); },
                      },
                      expr.node);
}

void Checker::bind(SymbolId id, Type type) { reports_.types.set(id, std::move(type)); }

bool Checker::is_bound(SymbolId id) const {
    return !declarations_.symbol(id).is_callable() && reports_.types.has(id);
}

// Reading the local of an outer function or lambda captures it, and makes its type unknown.
std::optional<Type> Checker::read_local(SymbolId id) {
    if (!is_bound(id)) return std::nullopt;
    const std::size_t depth = declarations_.symbol(id).lambda_depth;
    Type type = reports_.types.of(id);
    if (depth + 1 == frames_.size()) return type;
    for (std::size_t frame = depth + 1; frame < frames_.size(); ++frame) {
        frames_[frame].captures = true;
    }
    return Type::opaque(type);
}

Type Checker::type_of(const syntax::Name& name, Span span) {
    if (name.builtin) return builtin_value(*name.builtin);
    if (auto local = read_local(name.symbol)) return *std::move(local);
    if (const Signature* function = declarations_.function(name.symbol))
        return function->as_value();
    if (declarations_.symbol(name.symbol).kind == syntax::Symbol::Kind::undefined) {
        const std::string advice = name_advice(name.symbol, false);
        report(Code::undefined_variable, span, fmt::format("undefined variable '{}'", name.name))
            .suggest(advice);
        // Its other uses are the same mistake.
        bind(name.symbol, {});
    }
    return {};
}

Type Checker::type_of(const syntax::Unary& unary, Span /*span*/) {
    if (unary.op == UnaryOp::logical_not) {
        expression(*unary.operand);
        return Kind::boolean;
    }
    const Type operand = expression(*unary.operand);
    if (unary.op == UnaryOp::ok) return {Kind::result, {operand, Type()}};
    if (unary.op == UnaryOp::err) return {Kind::result, {Type(), operand}};
    if (compatible(operand, Kind::number)) return Kind::number;
    report(Code::negation_type, unary.operand->span,
           fmt::format("only a number can be negated, but this is {}", show(operand)))
        .suggest(conversion(*unary.operand, operand, Kind::number));
    return {};
}

Type Checker::type_of(const syntax::Binary& binary, Span span) {
    const BinaryOp op = binary.op;
    if (op == BinaryOp::logical_and || op == BinaryOp::logical_or) {
        expression(*binary.left);
        expression(*binary.right);
        return Kind::boolean;
    }
    const Type left = expression(*binary.left);
    const Type right = expression(*binary.right);
    if (op == BinaryOp::coalesce) return coalesce(binary, left, right);
    if (op == BinaryOp::append) return append(binary, left, right);
    if (!syntax::is_comparison(op)) return arithmetic(binary, left, right);

    const bool ordered =
        left.kind() == right.kind() && (left.is(Kind::number) || left.is(Kind::text));
    if (op != BinaryOp::equal && op != BinaryOp::not_equal && !ordered && left.known() &&
        right.known()) {
        const bool left_fits = left.is(Kind::number) || left.is(Kind::text);
        report(Code::comparison_type, span,
               fmt::format("'{}' orders two numbers or two texts, but these are {} and {}",
                           spelling(op), show(left), show(right)))
            .suggest(left_fits ? conversion(*binary.right, right, left)
                               : conversion(*binary.left, left, right));
    }
    return Kind::boolean;
}

Type Checker::arithmetic(const syntax::Binary& binary, const Type& left, const Type& right) {
    const Span span =
        binary.infix ? join(binary.left->span, binary.right->span) : binary.left->span;
    if (binary.op == BinaryOp::add) {
        if (!left.known() || !right.known()) return {};
        const auto adds = [](const Type& type) {
            return type.is(Kind::number) || type.is(Kind::text) || type.is(Kind::list);
        };
        if (left.kind() == right.kind() && adds(left)) return left;
        const bool blame_left = !adds(left) || (left.is(Kind::number) && right.is(Kind::text));
        std::string advice = blame_left ? conversion(*binary.left, left, right)
                                        : conversion(*binary.right, right, left);
        if (left.is(Kind::list) && compatible(left.parts().front(), right)) {
            advice = fmt::format("to append one element, write +={} {}", quote(*binary.left),
                                 quote(*binary.right));
        }
        report(Code::operand_type, blame_left ? binary.left->span : binary.right->span,
               fmt::format("'+' takes two numbers, two texts or two lists, but these are {} and {}",
                           show(left), show(right)))
            .suggest(std::move(advice));
        return {};
    }

    Type wanted = Kind::number;
    const bool blame_left = !compatible(left, wanted);
    if (!blame_left && compatible(right, wanted)) return wanted;
    const Expr& culprit = blame_left ? *binary.left : *binary.right;
    const Type& given = blame_left ? left : right;
    std::string advice = conversion(culprit, given, wanted);
    if (binary.infix && left.is(Kind::function)) {
        advice = fmt::format("a negated argument needs parentheses: {} (-{})", quote(*binary.left),
                             quote(*binary.right));
    }
    report(Code::operand_type, left.is(Kind::function) ? span : culprit.span,
           fmt::format("'{}' takes numbers, but this is {}", spelling(binary.op), show(given)))
        .suggest(std::move(advice));
    return {};
}

Type Checker::append(const syntax::Binary& binary, const Type& list, const Type& element) {
    if (!list.is_or_unknown(Kind::list)) {
        const std::string target = quote(*binary.left);
        const bool adds = list.is(Kind::number) || list.is(Kind::text);
        report(Code::append_type, binary.left->span,
               fmt::format("'+=' appends to a list, but this is {}", show(list)))
            .suggest(adds ? fmt::format("to add, write {0}=+{0} {1}", target, quote(*binary.right))
                          : conversion(*binary.left, list, list_of({})));
        return {};
    }
    const Type wanted = list.part_of(Kind::list);
    if (!compatible(wanted, element)) {
        report(Code::append_type, binary.right->span,
               fmt::format("the list holds {}, but this is {}", show(wanted), show(element)))
            .suggest(compatible(list, element) ? "to join two lists, write +xs ys"
                                               : conversion(*binary.right, element, wanted));
    }
    return list;
}

Type Checker::coalesce(const syntax::Binary& binary, const Type& value, const Type& fallback) {
    if (value.is(Kind::nil)) return fallback;
    if (!value.is(Kind::optional)) return value;
    const Type& inner = value.parts().front();
    if (!compatible(value, fallback)) {
        report(Code::default_type, binary.right->span,
               fmt::format("this default is {}, but the value it stands in for is {}",
                           show(fallback), show(inner)))
            .suggest(conversion(*binary.right, fallback, inner));
    }
    return inner;
}

Type Checker::type_of(const syntax::List& list, Span /*span*/) {
    std::optional<Type> first;
    bool mixed = false;
    for (const Expr& element : list.elements) {
        const Type type = expression(element);
        if (!first) first = type;
        mixed = mixed || !compatible(*first, type);
    }
    return list_of(first && !mixed ? *first : Type());
}

Type Checker::type_of(const syntax::Ternary& ternary, Span /*span*/) {
    expression(*ternary.condition);
    const Type then = expression(*ternary.then);
    return choose(then, expression(*ternary.otherwise), ternary.otherwise->span);
}

Type Checker::type_of(const syntax::Lambda& lambda, Span /*span*/) {
    const Signature signature =
        declarations_.check_signature(lambda.parameters, *lambda.result, reports_.in_lambdas);
    Frame frame = body(lambda.parameters, lambda.body, signature, lambda.result->span);
    std::ranges::move(frame.diagnostics, std::back_inserter(reports_.in_lambdas));
    return frame.captures ? Type::opaque(signature.as_value()) : signature.as_value();
}

}  // namespace ilo2cpp::verify
