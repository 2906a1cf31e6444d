#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "emit/literals.hpp"
#include "emit/printer.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Expr;
using lower::Kind;
using lower::Op;

struct Infix {
    std::string_view symbol;
    Precedence precedence;
};

Infix infix_of(Op op) {
    switch (op) {
        case Op::add:
            return {"+", Precedence::sum};
        case Op::subtract:
            return {"-", Precedence::sum};
        case Op::multiply:
            return {"*", Precedence::product};
        case Op::divide:
            return {"/", Precedence::product};
        case Op::remainder:
            return {"%", Precedence::product};
        case Op::equal:
            return {"==", Precedence::equality};
        case Op::not_equal:
            return {"!=", Precedence::equality};
        case Op::less:
            return {"<", Precedence::order};
        case Op::less_equal:
            return {"<=", Precedence::order};
        case Op::greater:
            return {">", Precedence::order};
        case Op::greater_equal:
            return {">=", Precedence::order};
        case Op::logical_and:
            return {"&&", Precedence::both};
        default:
            return {"||", Precedence::either};
    }
}

Precedence tighter(Precedence precedence) {
    return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

bool is_boxed_field(const Expr& expr) {
    return expr.is(Op::field) && expr.operands[0].type.record->fields[expr.id].boxed;
}

bool is_widening(const Expr& expr) {
    return expr.is(Op::convert) && expr.effects == lower::effect::none;
}

bool is_nullopt(const Expr& expr) {
    return is_widening(expr) && expr.type.is(Kind::optional) && expr.operands[0].is(Op::nil);
}

// Literals of one C++ type, such as `c ? "yes" : "no"`.
bool chooses_literals(const Expr& expr) {
    if (expr.is(Op::choose)) {
        return chooses_literals(expr.operands[1]) && chooses_literals(expr.operands[2]);
    }
    return expr.is(Op::text) ? is_plain_text(expr.text)
                             : expr.is(Op::number) && expr.type.is(Kind::integer);
}

Code number(const Expr& expr, Context context) {
    if (!expr.text.empty()) return {expr.text};
    const bool integer = expr.type.is(Kind::integer);
    if (integer && context == Context::exact) {
        return {fmt::format("ilo::Int({})", whole_literal(expr.number))};
    }
    const bool whole = integer || (context != Context::exact && is_whole_literal(expr.number));
    return {whole ? whole_literal(expr.number) : real_literal(expr.number),
            std::signbit(expr.number) ? Precedence::prefix : Precedence::primary};
}

}  // namespace

Doc Code::at(Precedence needed) && {
    return precedence < needed ? "(" + std::move(doc) + ")" : std::move(doc);
}

bool is_self_typed(const Expr& expr) {
    switch (expr.op) {
        case Op::number:
            return !is_whole_literal(expr.number);
        case Op::text:
            return !is_plain_text(expr.text);
        case Op::ok:
        case Op::err:
        case Op::lambda:
        case Op::function:
            return false;
        case Op::choose:
            return !chooses_literals(expr);
        case Op::convert: {
            const bool implicit =
                expr.type.is(Kind::value) || expr.type == lower::optional_of(expr.operands[0].type);
            return !is_widening(expr) ||
                   !(implicit || expr.operands[0].type.is(Kind::integer) || is_nullopt(expr));
        }
        default:
            return !expr.calls(lower::runtime::named);
    }
}

Doc Printer::typed(const lower::Type& type, Doc value) {
    return hugging(unit_->type(type) + "(", {std::move(value)}, ")");
}

Code Printer::code(const Expr& expr, Context context) {
    const auto unless_converted = [&](Doc value, Context enough) {
        return Code{context >= enough ? std::move(value) : typed(expr.type, std::move(value))};
    };
    switch (expr.op) {
        case Op::number:
            return number(expr, context);
        case Op::text:
            return unless_converted(text_literal(expr.text),
                                    is_plain_text(expr.text) ? Context::loose : Context::exact);
        case Op::boolean:
            return {expr.id == 1 ? "true" : "false"};
        case Op::nil:
            return {"ilo::nil"};
        case Op::code:
            return {expr.text};
        case Op::pattern:
            return {"ilo::regex<" + text_literal(expr.text) + ">()"};
        case Op::read:
            return {names_[expr.id]};
        case Op::negate: {
            const Expr& operand = expr.operands[0];
            const bool doubled = operand.is(Op::negate) || operand.is(Op::number);
            return {"-" + code(operand, Context::exact)
                              .at(doubled ? Precedence::primary : Precedence::prefix),
                    Precedence::prefix};
        }
        case Op::logical_not:
            return {"!" + code(expr.operands[0], Context::condition).at(Precedence::prefix),
                    Precedence::prefix};
        case Op::add:
        case Op::subtract:
        case Op::multiply:
        case Op::divide:
        case Op::remainder:
        case Op::equal:
        case Op::not_equal:
        case Op::less:
        case Op::less_equal:
        case Op::greater:
        case Op::greater_equal:
        case Op::logical_and:
        case Op::logical_or: {
            Code chain = binary(expr);
            return {group(indent(std::move(chain.doc))), chain.precedence};
        }
        case Op::choose: {
            Code chain = choice(expr, context);
            return {group(indent(std::move(chain.doc))), chain.precedence};
        }
        case Op::list:
        case Op::record:
        case Op::braces:
            return {construction(expr, context)};
        case Op::ok:
        case Op::err:
            return unless_converted(
                with_arguments(expr.is(Op::ok) ? "ilo::ok" : "ilo::err", expr, 0),
                Context::converting);
        case Op::lambda:
            return unless_converted(lambda(expr), Context::target);
        case Op::function:
            return unless_converted(unit_->function(expr.id), Context::target);
        case Op::present:
            if (context == Context::condition) return code(expr.operands[0], Context::exact);
            return {member_of(expr.operands[0], false) + "has_value()"};
        case Op::field:
        case Op::part:
        case Op::payload:
        case Op::error:
            return step(expr, false);
        case Op::convert:
            return conversion(expr, context);
        case Op::copy:
            return {typed(expr.type, this->expr(expr.operands[0], Context::exact))};
        case Op::move:
            return {"std::move(" + step(expr.operands[0], true).doc + ")"};
        case Op::routine:
        case Op::method:
            return unless_converted(routine(expr), expr.calls(lower::runtime::named)
                                                       ? Context::target
                                                       : Context::exact);
        case Op::call:
        case Op::call_value:
        case Op::call_tool:
            break;
    }
    return {call(expr)};
}

// A chain of one precedence breaks as a whole, so the left side is not a group of its own.
Code Printer::binary(const Expr& expr) {
    const auto [symbol, precedence] = infix_of(expr.op);
    const Expr& left = expr.operands[0];
    const Expr& right = expr.operands[1];
    const bool logical = precedence <= Precedence::both;
    Context left_context = logical ? Context::condition : Context::loose;
    Context right_context = left_context;
    // Two literals, or two Ints, would select another operator than ilo's.
    if (!logical && !is_self_typed(left) && !is_self_typed(right)) {
        (right.is(Op::number) ? right_context : left_context) = Context::exact;
    }
    // Compilers ask for parentheses round && in ||, and round a test in a comparison.
    const auto needed = [&](const Expr& side, Precedence least) {
        if (logical) return side.is(expr.op) ? precedence : Precedence::equality;
        return side.type.is(Kind::boolean) ? Precedence::primary : least;
    };
    const bool is_binary = left.op >= Op::add && left.op <= Op::logical_or;
    const bool chains = is_binary && infix_of(left.op).precedence == precedence &&
                        needed(left, precedence) == precedence;
    Doc first = chains ? binary(left).doc : code(left, left_context).at(needed(left, precedence));
    Doc second = code(right, right_context).at(needed(right, tighter(precedence)));
    return {std::move(first) + fmt::format(" {}", symbol) + group(gap() + std::move(second)),
            precedence};
}

Code Printer::choice(const Expr& expr, Context context) {
    const Expr& then = expr.operands[1];
    const Expr& otherwise = expr.operands[2];
    const bool bare = context != Context::exact && chooses_literals(expr) &&
                      (expr.type.is(Kind::text) || context >= Context::converting);
    // One side that has the type lends it to a literal on the other.
    const auto context_for = [&](const Expr& side, const Expr& other) {
        const bool literal =
            side.is(Op::text) || (side.is(Op::number) && side.type.is(Kind::number));
        if (bare || (is_nullopt(side) && !is_nullopt(other))) return Context::converting;
        return literal && (!lower::is_literal(other) || (side.is(Op::text) && &side == &otherwise))
                   ? Context::loose
                   : Context::exact;
    };
    Doc test = code(expr.operands[0], Context::condition).at(Precedence::either);
    Doc first = code(then, context_for(then, otherwise)).at(Precedence::either);
    const Context last = context_for(otherwise, then);
    if (otherwise.is(Op::choose)) {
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
    const Expr& from = expr.operands[0];
    if (is_self_typed(expr)) {
        if (expr.type.is(Kind::integer)) {
            return {typed(expr.type, this->expr(from, Context::exact))};
        }
        const bool of_builtin = expr.effects == lower::effect::argument;
        std::vector<Doc> arguments{this->expr(from, Context::exact)};
        if (!of_builtin && !is_widening(expr) && expr.effects != lower::effect::type) {
            arguments.emplace_back(lower::fault_name(expr.effects));
        }
        return {bracketed(
            fmt::format("ilo::{}<{}>(", of_builtin ? "arg" : "as", unit_->type(expr.type)),
            std::move(arguments), ")")};
    }
    if (expr.type.is(Kind::number)) {
        if (context != Context::exact) {
            return code(from, is_self_typed(from) ? Context::loose : Context::exact);
        }
        return {"static_cast<double>(" + this->expr(from, Context::loose) + ")"};
    }
    if (context < Context::converting) {
        return {typed(expr.type, from.is(Op::nil) ? Doc() : this->expr(from, Context::converting))};
    }
    return is_nullopt(expr) ? Code{"std::nullopt"} : code(from, Context::converting);
}

Doc Printer::construction(const Expr& expr, Context context) {
    const bool is_record = expr.is(Op::record);
    std::vector<Doc> items;
    bool nested = is_record;
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
        const Expr& operand = expr.operands[i];
        // A lone list in braces could be read as a copy, and a tuple deduces what it is given.
        const bool lone =
            expr.is(Op::list) && expr.operands.size() == 1 && operand.type.is(Kind::value);
        Context inner = expr.type.is(Kind::tuple) ? Context::converting : Context::target;
        if (lone) inner = Context::exact;
        Doc item = this->expr(operand, inner);
        if (is_record) {
            item = fmt::format(".{} = ", value_name(expr.type.record->fields[i].name)) +
                   std::move(item);
        }
        nested = nested || operand.is(Op::record) || operand.is(Op::lambda);
        items.push_back(std::move(item));
    }
    const bool named = !expr.is(Op::braces) && (is_record || context != Context::target);
    return braced(named ? unit_->type(expr.type) + "{" : "{", std::move(items), nested);
}

// A step into a value. Through a Box, `writable` takes the value as its own first.
Code Printer::step(const Expr& expr, bool writable) {
    const auto of = [&]() -> const Expr& { return expr.operands[0]; };
    switch (expr.op) {
        case Op::field: {
            Doc field =
                member_of(of(), writable) + value_name(of().type.record->fields[expr.id].name);
            if (!is_boxed_field(expr)) return {std::move(field)};
            return writable ? Code{std::move(field) + ".edit()"}
                            : Code{"*" + std::move(field), Precedence::prefix};
        }
        case Op::part:
            if (of().type.parts.size() == 2) {
                return {member_of(of(), writable) + (expr.id == 0 ? "first" : "second")};
            }
            return {fmt::format("std::get<{}>(", expr.id) + step(of(), writable).doc + ")"};
        case Op::payload:
            return {"*" + step(of(), writable).at(Precedence::prefix), Precedence::prefix};
        case Op::error:
            return {member_of(of(), writable) + "error()"};
        default:
            return code(expr, Context::exact);
    }
}

// The object and its `.`, or `->` in place of a dereference.
Doc Printer::member_of(const Expr& object, bool writable) {
    if (object.is(Op::payload)) {
        return step(object.operands[0], writable).at(Precedence::primary) + "->";
    }
    return step(object, writable).at(Precedence::primary) + ".";
}

}  // namespace ilo2cpp::emit
