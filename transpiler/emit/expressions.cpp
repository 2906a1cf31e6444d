#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "emit/literals.hpp"
#include "emit/operations.hpp"
#include "emit/printer.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Expr;
using lower::Kind;
using lower::Selector;

struct Infix {
    std::string_view symbol;
    Precedence precedence;
};

std::optional<Infix> infix_of(const Expr& expr) {
    if (const auto* arithmetic = expr.as<lower::Arithmetic>()) {
        const bool sums =
            expr.is(lower::ArithmeticOp::add) || expr.is(lower::ArithmeticOp::subtract);
        return Infix{symbol(arithmetic->op), sums ? Precedence::sum : Precedence::product};
    }
    if (const auto* test = expr.as<lower::Compare>()) {
        return Infix{symbol(test->op),
                     is_ordering(test->op) ? Precedence::order : Precedence::equality};
    }
    if (expr.is(lower::LogicalOp::conjunction)) return Infix{"&&", Precedence::both};
    if (expr.is(lower::LogicalOp::disjunction)) return Infix{"||", Precedence::either};
    return std::nullopt;
}

Precedence tighter(Precedence precedence) {
    return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

bool is_nullopt(const Expr& expr) {
    return is_widening(expr) && expr.type.is(Kind::optional) &&
           expr.as<lower::Convert>()->operand->is<lower::Nil>();
}

// Literals of one C++ type, such as `c ? "yes" : "no"`.
bool chooses_literals(const Expr& expr) {
    if (const auto* choice = expr.as<lower::Choose>()) {
        return chooses_literals(*choice->then) && chooses_literals(*choice->otherwise);
    }
    if (const std::string* text = expr.text()) return is_plain_text(*text);
    return expr.is<lower::Number>() && lower::is_whole(expr.type);
}

Code number(const lower::Number& node, bool integer, Context context) {
    if (node.is_limit) {
        return {fmt::format("1LL << {}", std::ilogb(node.value)), Precedence::order};
    }
    const bool whole = integer || (context != Context::exact && is_whole_literal(node.value));
    return {whole ? whole_literal(node.value) : real_literal(node.value),
            std::signbit(node.value) ? Precedence::prefix : Precedence::primary};
}

}  // namespace

Doc Code::at(Precedence needed) && {
    return precedence < needed ? "(" + std::move(doc) + ")" : std::move(doc);
}

bool is_self_typed(const Expr& expr) {
    if (const auto literal = expr.number()) {
        return !lower::is_whole(expr.type) && !is_whole_literal(*literal);
    }
    if (const std::string* text = expr.text()) return !is_plain_text(*text);
    if (expr.is<lower::Choose>()) return !chooses_literals(expr);
    if (is_widening(expr)) {
        const lower::Type& from = expr.as<lower::Convert>()->operand->type;
        const bool implicit = expr.type.is(Kind::value) || expr.type == lower::optional_of(from);
        return !implicit && !lower::is_whole(from) && !is_nullopt(expr);
    }
    return !expr.is<lower::MakeResult, lower::Lambda>() && !expr.is(lower::Operation::named);
}

Doc Printer::typed(const lower::Type& type, Doc value) {
    return hugging(unit_->type(type) + "(", {std::move(value)}, ")");
}

Code Printer::code(const Expr& expr, Context context) {
    const auto unless_converted = [&](Doc value, Context enough) {
        return Code{context >= enough ? std::move(value) : typed(expr.type, std::move(value))};
    };
    const auto grouped = [](Code chain) {
        return Code{group(indent(std::move(chain.doc))), chain.precedence};
    };
    const syntax::Overloaded print{
        [](const lower::Nil&) { return Code{"ilo::nil"}; },
        [&](const lower::Number& node) {
            if (!lower::is_whole(expr.type)) return number(node, false, context);
            Code whole = number(node, true, context);
            return context == Context::exact ? Code{typed(expr.type, whole.doc)} : whole;
        },
        [&](const lower::Text& node) {
            return unless_converted(text_literal(node.value),
                                    is_plain_text(node.value) ? Context::loose : Context::exact);
        },
        [](const lower::Boolean& node) { return Code{node.value ? "true" : "false"}; },
        [&](const lower::Read& node) { return Code{names_[node.variable]}; },
        [&](const lower::Negate& node) {
            const bool doubled = node.operand->is<lower::Negate, lower::Number>();
            return Code{"-" + code(*node.operand, Context::exact)
                                  .at(doubled ? Precedence::primary : Precedence::prefix),
                        Precedence::prefix};
        },
        [&](const lower::Not& node) {
            return Code{"!" + code(*node.operand, Context::condition).at(Precedence::prefix),
                        Precedence::prefix};
        },
        [&](const syntax::OneOf<lower::Arithmetic, lower::Compare, lower::Logical> auto&) {
            return grouped(binary(expr));
        },
        [&](const lower::Choose&) { return grouped(choice(expr, context)); },
        [&](const lower::Collection&) { return Code{collection(expr, context)}; },
        [&](const lower::Construct& node) { return Code{record(node, expr.type)}; },
        [&](const lower::MakeResult& node) {
            return unless_converted(with_arguments(node.ok ? "ilo::ok" : "ilo::err", expr, 0),
                                    Context::converting);
        },
        [&](const lower::Lambda& node) {
            return unless_converted(lambda(node, expr.type.parts.back()), Context::target);
        },
        [&](const lower::Select&) { return step(expr, false); },
        [&](const lower::Present& node) {
            if (context == Context::condition) return code(*node.wrapper, Context::exact);
            return Code{member_of(*node.wrapper, false) + "has_value()"};
        },
        [&](const lower::Convert&) { return conversion(expr, context); },
        [&](const lower::Copy& node) {
            return Code{typed(expr.type, this->expr(*node.operand, Context::exact))};
        },
        [&](const lower::Move& node) {
            return Code{"std::move(" + step(*node.place, true).doc + ")"};
        },
        // The prelude's function checks the index that it is given.
        [&](const lower::CheckIndex& node) { return code(*node.index, context); },
        [&](const lower::Apply&) {
            return unless_converted(operation(expr),
                                    is_self_typed(expr) ? Context::exact : Context::target);
        },
        [&](const syntax::OneOf<lower::Call, lower::CallValue, lower::CallTool> auto&) {
            return Code{call(expr)};
        },
    };
    return std::visit(print, expr.node);
}

// A chain of one precedence breaks as a whole, so the left side is not a group of its own.
Code Printer::binary(const Expr& expr) {
    const Infix infix = *infix_of(expr);
    const Precedence precedence = infix.precedence;
    const Expr& left = lower::operands_of(expr)[0];
    const Expr& right = lower::operands_of(expr)[1];
    const bool logical = precedence <= Precedence::both;
    Context left_context = logical ? Context::condition : Context::loose;
    Context right_context = left_context;
    // Two literals, or two Ints, would select another operator than ilo's.
    const bool compares_whole = expr.is<lower::Compare>() && left.type.is(Kind::generic);
    if (!logical && !compares_whole && !is_self_typed(left) && !is_self_typed(right)) {
        (right.is<lower::Number>() ? right_context : left_context) = Context::exact;
    }
    // Compilers ask for parentheses round && in ||, and round a test in a comparison.
    const auto is_alike = [&](const Expr& side) {
        return infix_of(side) && infix_of(side)->precedence == precedence;
    };
    const auto needed = [&](const Expr& side, Precedence least) {
        if (logical) return is_alike(side) ? precedence : Precedence::equality;
        return side.type.is(Kind::boolean) ? Precedence::primary : least;
    };
    const bool chains = is_alike(left) && needed(left, precedence) == precedence;
    Doc first = chains ? binary(left).doc : code(left, left_context).at(needed(left, precedence));
    Doc second = code(right, right_context).at(needed(right, tighter(precedence)));
    return {std::move(first) + fmt::format(" {}", infix.symbol) + group(gap() + std::move(second)),
            precedence};
}

Code Printer::choice(const Expr& expr, Context context) {
    const lower::Choose& node = *expr.as<lower::Choose>();
    const Expr& then = *node.then;
    const Expr& otherwise = *node.otherwise;
    const bool bare = context != Context::exact && chooses_literals(expr) &&
                      (expr.type.is(Kind::text) || context >= Context::converting);
    // One side that has the type lends it to a literal on the other.
    const auto context_for = [&](const Expr& side, const Expr& other) {
        const bool literal =
            side.is<lower::Text>() || (side.is<lower::Number>() && side.type.is(Kind::number));
        if (bare || (is_nullopt(side) && !is_nullopt(other))) return Context::converting;
        return literal && (!lower::is_literal(other) ||
                           (side.is<lower::Text>() && &side == &otherwise))
                   ? Context::loose
                   : Context::exact;
    };
    Doc test = code(*node.condition, Context::condition).at(Precedence::either);
    Doc first = code(then, context_for(then, otherwise)).at(Precedence::either);
    const Context last = context_for(otherwise, then);
    if (otherwise.is<lower::Choose>()) {
        return {
            std::move(test) + " ? " + std::move(first) + gap() + ": " + choice(otherwise, last).doc,
            Precedence::choice};
    }
    Doc second = this->expr(otherwise, last);
    return {
        std::move(test) + group(gap() + "? " + std::move(first)) + gap() + ": " + std::move(second),
        Precedence::choice};
}

Code Printer::conversion(const Expr& expr, Context context) {
    const Expr& from = *expr.as<lower::Convert>()->operand;
    if (is_self_typed(expr)) {
        if (lower::is_whole(expr.type)) {
            return {typed(expr.type, this->expr(from, Context::exact))};
        }
        const bool of_builtin = expr.effects == lower::effect::argument;
        std::vector<Doc> arguments{this->expr(from, Context::exact)};
        if (!of_builtin && !is_widening(expr) && expr.effects != lower::effect::type) {
            arguments.emplace_back(fault_name(expr.effects));
        }
        return {bracketed(
            fmt::format("ilo::{}<{}>(", of_builtin ? "arg" : "as", unit_->type(expr.type)),
            std::move(arguments), ")")};
    }
    if (lower::is_numeric(expr.type)) {
        if (context != Context::exact) {
            return code(from, is_self_typed(from) ? Context::loose : Context::exact);
        }
        if (expr.type.is(Kind::generic))
            return {typed(expr.type, this->expr(from, Context::loose))};
        return {"static_cast<double>(" + this->expr(from, Context::loose) + ")"};
    }
    if (context < Context::converting) {
        return {typed(expr.type,
                      from.is<lower::Nil>() ? Doc() : this->expr(from, Context::converting))};
    }
    return is_nullopt(expr) ? Code{"std::nullopt"} : code(from, Context::converting);
}

Doc Printer::collection(const Expr& expr, Context context) {
    const std::vector<Expr>& elements = expr.as<lower::Collection>()->elements;
    std::vector<Doc> items;
    bool nested = false;
    for (const Expr& element : elements) {
        // A lone list in braces could be read as a copy, and a tuple deduces what it is given.
        Context inner = expr.type.is(Kind::tuple) ? Context::converting : Context::target;
        if (elements.size() == 1 && element.type.is(Kind::value)) inner = Context::exact;
        items.push_back(this->expr(element, inner));
        nested = nested || element.is<lower::Lambda>() ||
                 (element.is<lower::Construct>() && element.type.is(Kind::record));
    }
    return braced(context == Context::target ? "{" : unit_->type(expr.type) + "{", std::move(items),
                  nested);
}

Doc Printer::record(const lower::Construct& node, const lower::Type& type) {
    const bool boxed = type.is(Kind::value);
    std::vector<Doc> items;
    for (std::size_t i = 0; i < node.fields.size(); ++i) {
        const std::string& name = node.record->fields[i].name;
        Doc value = expr(node.fields[i], Context::target);
        items.push_back(boxed ? braced("{", {text_literal(name), std::move(value)}, false)
                              : fmt::format(".{} = ", value_name(name)) + std::move(value));
    }
    if (!boxed) return braced(unit_->type(type) + "{", std::move(items), true);
    return hugging("ilo::make_record(",
                   {text_literal(node.record->name), braced("{", std::move(items), false)}, ")");
}

// A step into a value. Through a Box, `writable` takes the value as its own first.
Code Printer::step(const Expr& expr, bool writable) {
    const auto* select = expr.as<lower::Select>();
    if (select == nullptr) return code(expr, Context::exact);
    const Expr& object = *select->object;
    switch (select->selector) {
        case Selector::field: {
            const lower::Field& field = *lower::field_of(expr);
            Doc member = member_of(object, writable) + value_name(field.name);
            if (!field.boxed) return {std::move(member)};
            return writable ? Code{std::move(member) + ".edit()"}
                            : Code{"*" + std::move(member), Precedence::prefix};
        }
        case Selector::part:
            if (object.type.parts.size() == 2) {
                return {member_of(object, writable) + (select->index == 0 ? "first" : "second")};
            }
            return {fmt::format("std::get<{}>(", select->index) + step(object, writable).doc + ")"};
        case Selector::payload:
            return {"*" + step(object, writable).at(Precedence::prefix), Precedence::prefix};
        case Selector::error:
            break;
    }
    return {member_of(object, writable) + "error()"};
}

// The object and its `.`, or `->` in place of a dereference.
Doc Printer::member_of(const Expr& object, bool writable) {
    if (const lower::Select* payload = object.as(Selector::payload)) {
        return step(*payload->object, writable).at(Precedence::primary) + "->";
    }
    return step(object, writable).at(Precedence::primary) + ".";
}

}  // namespace ilo2cpp::emit
