#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "syntax/migrate/verbose/translator.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax::verbose {
namespace {

// Whether it can log or fault. Variables never change, so all else may be evaluated at any time.
bool has_effect(const syntax::Expr& value) {
    bool found = false;
    for_each_expr(value, [&](const syntax::Expr& part) {
        const auto* binary = std::get_if<syntax::Binary>(&part.node);
        found = found || std::holds_alternative<Call>(part.node) ||
                std::holds_alternative<Unwrap>(part.node) ||
                (binary != nullptr && binary->op == BinaryOp::divide);
    });
    return found;
}

syntax::Expr unary(Prefix op, syntax::Expr operand, Span span) {
    if (op == Prefix::unwrap) return {span, Unwrap{Unwrap::Mode::panic, std::move(operand)}};
    const UnaryOp same = op == Prefix::ok    ? UnaryOp::ok
                         : op == Prefix::err ? UnaryOp::err
                                             : UnaryOp::logical_not;
    return {span, syntax::Unary{same, std::move(operand)}};
}

// A function that only hands its parameters to a builtin is how verbose ilo reaches that builtin.
// Where it is faster, the builtin itself is called, with the function's name as its alias.
Call call_of(const Identifier& name, const Declaration& target) {
    const auto* function = std::get_if<Function>(&target.node);
    if (function == nullptr || function->body.size() != 1) return {name};
    const auto* only = std::get_if<Evaluate>(&function->body.front().node);
    const auto* inner = only != nullptr ? std::get_if<Call>(&only->value.node) : nullptr;
    // These give a reference or a whole number, which a function's result would lose.
    constexpr std::array plain{Builtin::at,  Builtin::hd,    Builtin::len,
                               Builtin::mod, Builtin::range, Builtin::mget};
    if (inner == nullptr || std::ranges::find(plain, inner->builtin) == plain.end()) return {name};
    const auto passes = [](const syntax::Expr& argument, const TypedName& parameter) {
        const auto* read = std::get_if<Name>(&argument.node);
        return read != nullptr && read->name == parameter.name.text;
    };
    if (!std::ranges::equal(inner->arguments, function->parameters, passes)) return {name};
    return {
        .callee = {inner->callee.text, name.span}, .builtin = inner->builtin, .alias = name.text};
}

std::vector<FieldValue> named(const Pairs& pairs, std::vector<syntax::Expr> values) {
    std::vector<FieldValue> fields;
    fields.reserve(pairs.size());
    for (const Pair& pair : pairs) fields.push_back({pair.name, std::move(values[fields.size()])});
    return fields;
}

}  // namespace

syntax::Expr Translator::expression(const Expr& expr, syntax::Block& before) {
    const Span span = expr.span;
    return std::visit(Overloaded{
                          [&](const OneOf<Number, Text, Bool, Nil> auto& literal) {
                              return syntax::Expr{span, literal};
                          },
                          [&](const Apply& node) { return apply(node, span, before); },
                          [&](const Unary& node) {
                              return unary(node.op, expression(*node.operand, before), span);
                          },
                          [&](const Binary& node) { return binary(node, span, before); },
                          [&](const List& node) {
                              std::vector<Operand> elements;
                              elements.reserve(node.elements.size());
                              for (const Expr& element : node.elements)
                                  elements.push_back({&element, "element"});
                              return syntax::Expr{span, syntax::List{operands(elements, before)}};
                          },
                          [&](const Field& node) {
                              return syntax::Expr{
                                  span, syntax::Field{expression(*node.object, before), node.name}};
                          },
                          [&](const With& node) { return with(node, span, before); },
                      },
                      expr.node);
}

void Translator::hoist(syntax::Expr& value, const std::string& hint, syntax::Block& before) {
    const std::string name = fresh(hint);
    before.push_back(build::bind(name, std::exchange(value, build::name(value.span, name))));
}

// Keeps the written order: an operand that needs statements sends those before it ahead.
std::vector<syntax::Expr> Translator::operands(const std::vector<Operand>& written,
                                               syntax::Block& before) {
    std::vector<syntax::Expr> values;
    std::size_t settled = 0;
    for (const Operand& operand : written) {
        syntax::Block needed;
        syntax::Expr value = expression(*operand.expr, needed);
        for (; !needed.empty() && settled < values.size(); ++settled) {
            if (has_effect(values[settled])) hoist(values[settled], written[settled].hint, before);
        }
        std::ranges::move(needed, std::back_inserter(before));
        values.push_back(std::move(value));
    }
    return values;
}

std::vector<Translator::Operand> Translator::operands_of(const Pairs& pairs) {
    std::vector<Operand> written;
    written.reserve(pairs.size());
    for (const Pair& pair : pairs) written.push_back({&*pair.value, pair.name.text + "-value"});
    return written;
}

syntax::Expr Translator::apply(const Apply& apply, Span span, syntax::Block& before) {
    const Symbol& symbol = symbols_[apply.name.symbol];
    if (symbol.is_local()) {
        const auto renamed = renamed_.find(apply.name.symbol);
        return build::name(span, renamed != renamed_.end() ? renamed->second : symbol.name);
    }
    const Declaration& target = *symbol.declaration;
    const std::vector<Operand> written = operands_of(apply.pairs);
    std::vector<syntax::Expr> values = operands(written, before);
    if (std::holds_alternative<Record>(target.node)) {
        return {span, Construct{apply.name, named(apply.pairs, std::move(values))}};
    }

    // An effect is bound first unless it and all later ones already are in the declared order.
    const auto indexes = slot_indexes(target);
    const auto index_of = [&](std::size_t pair) { return indexes.at(apply.pairs[pair].name.text); };
    std::size_t in_order_from = values.size();
    for (std::size_t next = values.size(); in_order_from > 0; --in_order_from) {
        if (!has_effect(values[in_order_from - 1])) continue;
        if (index_of(in_order_from - 1) > next) break;
        next = index_of(in_order_from - 1);
    }
    Call call = call_of(apply.name, target);
    call.arguments.resize(slots_of(target).size(), {span, Nil{}});
    for (std::size_t pair = 0; pair < values.size(); ++pair) {
        if (pair < in_order_from && has_effect(values[pair])) {
            hoist(values[pair], written[pair].hint, before);
        }
        call.arguments[index_of(pair)] = std::move(values[pair]);
    }
    return {span, std::move(call)};
}

syntax::Expr Translator::binary(const Binary& binary, Span span, syntax::Block& before) {
    if (binary.op != BinaryOp::logical_and && binary.op != BinaryOp::logical_or) {
        auto sides = operands({{&*binary.left, "left"}, {&*binary.right, "right"}}, before);
        return {span, syntax::Binary{binary.op, std::move(sides[0]), std::move(sides[1])}};
    }
    syntax::Expr left = expression(*binary.left, before);
    syntax::Block needed;
    syntax::Expr right = expression(*binary.right, needed);
    if (needed.empty()) return {span, syntax::Binary{binary.op, std::move(left), std::move(right)}};

    // The statements of the right side run only when it does.
    hoist(left, "holds", before);
    needed.push_back(build::bind(std::get<Name>(left.node).name, std::move(right)));
    syntax::Expr undecided =
        binary.op == BinaryOp::logical_and ? left : unary(Prefix::logical_not, left, span);
    before.push_back({span, Conditional{std::move(undecided), std::move(needed)}});
    return left;
}

syntax::Expr Translator::with(const With& with, Span span, syntax::Block& before) {
    std::vector<Operand> written = operands_of(with.pairs);
    written.insert(written.begin(), {&*with.object, "original"});
    std::vector<syntax::Expr> values = operands(written, before);
    syntax::Expr object = std::move(values.front());
    values.erase(values.begin());
    return {span, syntax::With{std::move(object), named(with.pairs, std::move(values))}};
}

}  // namespace ilo2cpp::syntax::verbose
