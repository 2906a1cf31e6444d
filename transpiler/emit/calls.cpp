#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emit/operations.hpp"
#include "emit/printer.hpp"
#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Expr;
using lower::Kind;
using lower::Operation;
using lower::Passing;

Context context_for(const Expr& call, std::size_t index, bool dropped) {
    if (call.is<lower::Call, lower::CallValue>()) return Context::target;
    if (call.is<lower::MakeResult>() || call.is(Operation::optional_or)) return Context::converting;
    if (call.is<lower::CallTool>()) return Context::loose;
    // One operand must say that the result is not always an integer.
    if (call.type.is(Kind::generic) && index == 0 && !lower::any_operand(call, is_self_typed)) {
        return Context::exact;
    }
    const auto* lambda = lower::operands_of(call)[index].as<lower::Lambda>();
    const bool wraps = call.is(Operation::named) || call.is(Operation::box_function);
    if (lambda != nullptr && (wraps || !lambda->escapes)) return Context::target;
    switch (lower::passing_of(call, index)) {
        case Passing::stored:
            return Context::target;
        case Passing::loose:
        case Passing::position:
            return Context::loose;
        case Passing::forwarded:
            return dropped ? Context::loose : Context::exact;
        default:
            return Context::exact;
    }
}

// It can start on the line of the call, and break inside itself.
bool hugs(const Expr& argument, bool alone) {
    if (argument.is<lower::Convert, lower::CheckIndex>()) {
        return hugs(lower::operands_of(argument)[0], alone);
    }
    if (argument.is<lower::Collection>()) return !lower::is_empty_collection(argument);
    if (argument.is<lower::Lambda>()) return true;
    if (argument.is<lower::Construct>()) return alone || argument.type.is(Kind::record);
    return alone && (argument.is<lower::Apply, lower::MakeResult>() || lower::is_call(argument));
}

// A call with such an argument also looks for its function in namespace std.
bool brings_std(const lower::Type& type) {
    return lower::mentions(type, Kind::optional) || lower::mentions(type, Kind::tuple);
}

std::string character_literal(const std::string& text) {
    return text == "\t" ? R"('\t')" : fmt::format("'{}'", text);
}

}  // namespace

Doc Printer::argument(const Expr& call, std::size_t index, bool dropped) {
    const Expr& given = lower::operands_of(call)[index];
    if (const auto* direct = call.as<lower::Call>()) {
        if (direct->changes == index) return step(given, true).doc;
        const lower::Function& callee = unit_->module().functions[direct->function];
        if (callee.variables[callee.parameters[index]].letters) return expr(given, Context::exact);
    }
    if (lower::passing_of(call, index) == Passing::character) {
        return character_literal(*given.text());
    }
    Doc printed = expr(given, context_for(call, index, dropped));
    // Its fault is that of an index further on, and must name that line.
    if (given.is(Operation::indexes) && unit_->line_sources() != nullptr) {
        return newline() + unit_->located(given.span, std::move(printed));
    }
    return printed;
}

Doc Printer::with_arguments(Doc callee, const Expr& call, std::size_t first, bool dropped) {
    const lower::Children<const Expr> operands = lower::operands_of(call);
    std::vector<Doc> constants;
    std::vector<Doc> arguments;
    const Expr* last = nullptr;
    for (std::size_t i = first; i < operands.size(); ++i) {
        const Passing passing = lower::passing_of(call, i);
        if (passing == Passing::constant) {
            constants.push_back(expr(operands[i], Context::loose));
            continue;
        }
        last = &operands[i];
        arguments.push_back(argument(call, i, dropped));
    }
    if (constants.size() == 1) callee += "<" + std::move(constants.front()) + ">";
    if (constants.size() > 1)
        callee = bracketed(std::move(callee) + "<", std::move(constants), ">");
    Doc open = std::move(callee) + "(";
    if (last == nullptr || !hugs(*last, arguments.size() == 1)) {
        return bracketed(std::move(open), std::move(arguments), ")");
    }
    return hugging(std::move(open), std::move(arguments), ")");
}

Doc Printer::function_reference(const lower::Call& call) {
    const lower::FunctionId id = call.function;
    const lower::Function& callee = unit_->module().functions[id];
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
        const bool generic = callee.variables[callee.parameters[i]].type.is(Kind::generic);
        if (generic && !is_self_typed(call.arguments[i])) {
            return fmt::format("{}<{}>", unit_->function(id), unit_->type(call.numbers));
        }
    }
    return function_name_here(id, std::ranges::any_of(call.arguments, brings_std, &Expr::type));
}

std::string Printer::function_name_here(lower::FunctionId id, bool also_in_std) const {
    // The body that a public function stands before has its name, and hides it within `detail`.
    const bool hidden =
        !unit_->is_public(id_) && unit_->module().functions[id].stands_before.has_value();
    if (!unit_->is_public(id) || (!also_in_std && !hidden)) return unit_->function(id);
    const bool ambiguous = unit_->name().ends_with("detail") || unit_->name().ends_with("tools");
    return (ambiguous ? "::" : "") + unit_->name() + "::" + unit_->function(id);
}

Doc Printer::call(const Expr& expr) {
    if (const auto* direct = expr.as<lower::Call>()) {
        return with_arguments(function_reference(*direct), expr, 0);
    }
    if (const auto* tool = expr.as<lower::CallTool>()) {
        return with_arguments("tools::" + function_name(tool->name), expr, 0);
    }
    const Expr& callee = *expr.as<lower::CallValue>()->callee;
    return with_arguments(code(callee, Context::exact).at(Precedence::primary), expr, 1);
}

Doc Printer::operation(const Expr& expr, bool dropped) {
    const lower::Apply& apply = *expr.as<lower::Apply>();
    const Spelling& spelling = spelling_of(apply.operation);
    unit_->include(spelling.header);
    if (spelling.is_subscript()) {
        Doc list = code(apply.arguments.front(), Context::exact).at(Precedence::primary);
        return std::move(list) + "[" + this->expr(apply.arguments.back(), Context::loose) + "]";
    }
    if (!spelling.is_member()) return with_arguments(std::string(spelling.name), expr, 0, dropped);
    Doc object = member_of(apply.arguments.front(), lower::is_update(expr));
    return with_arguments(std::move(object) + std::string(spelling.name.substr(1)), expr, 1);
}

}  // namespace ilo2cpp::emit
