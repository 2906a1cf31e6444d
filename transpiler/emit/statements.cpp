#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "emit/literals.hpp"
#include "emit/printer.hpp"
#include "lower/call_graph.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Action;
using lower::Block;
using lower::Expr;
using lower::Kind;
using lower::Op;
using lower::Stmt;
using Storage = lower::Variable::Storage;

std::set<std::string> called_names(const Unit& unit, const lower::Function& function) {
    std::set<std::string> names;
    for (const lower::FunctionId callee : lower::callees_of(function)) {
        if (unit.is_public(callee)) names.insert(unit.own_name(callee));
    }
    return names;
}

// A type short enough to be worth reading again beside the call that gives it.
bool is_worth_spelling(const lower::Type& type) {
    if (type.is(Kind::list) || type.is(Kind::optional)) return type.parts[0].parts.empty();
    return type.parts.empty();
}

bool is_one_liner(const Block& block) {
    return block.size() == 1 && block[0].comments.empty() && !block[0].is(Action::declare) &&
           !block[0].is(Action::branch) && !block[0].is_loop();
}

// The function that a lambda only passes its parameters on to.
const Expr* forwarded_call(const Expr& lambda) {
    if (lambda.body.size() != 1 || !lambda.body[0].is(Action::give)) return nullptr;
    const Expr& call = lambda.body[0].operands[0];
    const auto passes = [](const Expr& argument, lower::VariableId parameter) {
        return (argument.is(Op::move) ? argument.operands[0] : argument).reads(parameter);
    };
    return call.is(Op::call) && std::ranges::equal(call.operands, lambda.parameters, passes)
               ? &call
               : nullptr;
}

std::string compound_symbol(Op op) {
    if (op == Op::add) return "+=";
    if (op == Op::subtract) return "-=";
    if (op == Op::remainder) return "%=";
    return op == Op::multiply ? "*=" : "/=";
}

}  // namespace

bool is_nodiscard(const lower::Function& function) {
    return (function.effects & lower::effect::outside) == 0;
}

Doc function_heading(const lower::Function& function, const std::string& result,
                     const std::string& name, std::vector<Doc> parameters) {
    const std::string start =
        fmt::format("{}inline {}", is_nodiscard(function) ? "[[nodiscard]] " : "", result);
    return bracketed(start + group(gap() + (name + "(")), std::move(parameters), ")");
}

Printer::Printer(Unit& unit, lower::FunctionId id)
    : unit_(&unit),
      id_(id),
      function_(&unit.module().functions[id]),
      names_(*function_, called_names(unit, *function_)) {}

Doc Printer::heading() {
    std::vector<Doc> parameters;
    parameters.reserve(function_->parameters.size());
    for (const lower::VariableId id : function_->parameters) parameters.push_back(parameter(id));
    return function_heading(*function_, unit_->type(function_->result), unit_->own_name(id_),
                            std::move(parameters));
}

Doc Printer::body() {
    const Block& stmts = function_->body;
    if (!is_one_liner(stmts) || unit_->line_sources() != nullptr) return " " + braced_block(stmts);
    return " {" + group(indent(gap() + statement(stmts[0])) + gap() + "}");
}

Doc Printer::parameter(lower::VariableId id) {
    const lower::Variable& declared = variable(id);
    const std::string type = unit_->type(declared.type);
    return fmt::format("{}{} {}", declared.unused ? "[[maybe_unused]] " : "",
                       declared.storage == Storage::reference ? "const " + type + "&" : type,
                       names_.declare(id));
}

Doc Printer::block(const Block& stmts) {
    Doc lines;
    names_.open();
    for (const Stmt& stmt : stmts) {
        lines += newline() + comment_lines(stmt.comments);
        lines += unit_->located(stmt.span, statement(stmt));
    }
    names_.close();
    return lines;
}

Doc Printer::braced_block(const Block& stmts) {
    return "{" + indent(block(stmts)) + newline() + "}";
}

// A single short statement shares the line of its `if` or its loop.
Doc Printer::controlled(Doc head, const Stmt& owner) {
    const source::Sources* sources = unit_->line_sources();
    const bool shares_line =
        is_one_liner(owner.body) &&
        (sources == nullptr || sources->line(owner.span) == sources->line(owner.body[0].span));
    if (!shares_line) return std::move(head) + " " + braced_block(owner.body);
    return group(std::move(head) + if_broken(" {") + indent(gap() + statement(owner.body[0])) +
                 gap("") + if_broken("}"));
}

Doc Printer::statement(const Stmt& stmt) {
    switch (stmt.action) {
        case Action::declare:
            return declaration(stmt) + ";";
        case Action::assign:
            return assignment(stmt) + ";";
        case Action::evaluate:
            return evaluation(stmt.operands[0]) + ";";
        case Action::stop:
            return expr(stmt.operands[0], Context::exact) + ";";
        case Action::branch:
            return branch(stmt, false);
        case Action::for_each:
            return for_each(stmt);
        case Action::repeat: {
            Doc head = "while (" + expr(stmt.operands[0], Context::condition) + ")";
            return controlled(std::move(head), stmt);
        }
        case Action::give:
            return "return " + expr(stmt.operands[0], Context::target) + ";";
        case Action::leave:
            return "break;";
        case Action::next:
            break;
    }
    return "continue;";
}

Doc Printer::declaration(const Stmt& stmt) {
    const lower::Variable& declared = variable(stmt.variable);
    const std::string name = names_.declare(stmt.variable);
    std::string type = unit_->type(declared.type);
    std::string start = declared.unused ? "[[maybe_unused]] " : "";
    if (declared.storage == Storage::constant) start += "static ";
    if (!declared.modified) start += "const ";
    if (stmt.operands.empty()) return fmt::format("{}{} {}{{}}", start, type, name);

    const Expr& value = stmt.operands[0];
    const bool is_empty = value.is(Op::list)
                              ? value.operands.empty()
                              : (value.is(Op::text) && value.text.empty()) ||
                                    (value.is(Op::convert) && value.type.is(Kind::optional) &&
                                     value.operands[0].is(Op::nil));
    if (is_empty && declared.modified) return fmt::format("{}{} {}", start, type, name);
    const bool names_type = value.is(Op::record) || (value.is(Op::convert) && is_self_typed(value));
    const bool obvious = names_type || (!value.is(Op::list) && is_self_typed(value) &&
                                        !is_worth_spelling(declared.type));
    if (obvious || declared.storage == Storage::deduced) type = "auto";
    if (declared.storage == Storage::reference) type += "&";
    if (value.is(Op::convert) && value.type.is(Kind::integer)) {
        return fmt::format("{}{} {}(", start, unit_->type(declared.type), name) +
               expr(value.operands[0], Context::exact) + ")";
    }
    if (value.calls(lower::runtime::joiner)) {
        unit_->include(value.routine.header);
        return with_arguments(fmt::format("{} {}", value.routine.name, name), value, 0);
    }
    return fmt::format("{}{} {} = ", start, type, name) + expr(value, Context::target);
}

Doc Printer::assignment(const Stmt& stmt) {
    const Expr& target = stmt.operands[0];
    const Expr& value = stmt.operands[1];
    const bool whole_box =
        target.is(Op::field) && target.operands[0].type.record->fields[target.id].boxed &&
        !lower::any_expr(value, [](const Expr& part) { return part.is(Op::move); });
    // A new Box is cheaper than a copy of the old one that is then overwritten.
    Code place = whole_box
                     ? Code{member_of(target.operands[0], true) +
                            value_name(target.operands[0].type.record->fields[target.id].name)}
                     : step(target, true);
    if (!stmt.compound) {
        // Braces would leave an optional empty, and could mean either of a pair's assignments.
        const bool braces_are_clear = target.type.is(Kind::list) || target.type.is(Kind::map) ||
                                      target.type.is(Kind::function);
        return std::move(place.doc) + " = " +
               expr(value, braces_are_clear ? Context::target : Context::converting);
    }
    const bool counts = stmt.compound == Op::add || stmt.compound == Op::subtract;
    if (counts && value.is(Op::number) && value.number == 1) {
        return (stmt.compound == Op::add ? "++" : "--") + std::move(place).at(Precedence::prefix);
    }
    return std::move(place.doc) + fmt::format(" {} ", compound_symbol(*stmt.compound)) +
           expr(value, Context::loose);
}

Doc Printer::evaluation(const Expr& expr) {
    if (expr.routine.name == "ilo::print") {
        Expr print = expr;
        print.routine.passing = {};
        return routine(print);
    }
    const bool acts = expr.is(Op::call) ? !is_nodiscard(unit_->module().functions[expr.id])
                                        : expr.op >= Op::routine &&
                                              (expr.type.is(Kind::nil) ||
                                               (expr.effects & lower::effect::outside) != 0);
    Doc value = this->expr(expr, Context::exact);
    return acts ? std::move(value) : "static_cast<void>(" + std::move(value) + ")";
}

Doc Printer::branch(const Stmt& stmt, bool chained) {
    Doc head = "if (" + expr(stmt.operands[0], Context::condition) + ")";
    if (stmt.otherwise.empty() && !chained) return controlled(std::move(head), stmt);
    head += " " + braced_block(stmt.body);
    if (stmt.otherwise.empty()) return head;
    const Stmt& next = stmt.otherwise.front();
    const bool chains = stmt.otherwise.size() == 1 && next.is(Action::branch) &&
                        next.comments.empty() &&
                        (unit_->line_sources() == nullptr || lower::is_pure(next.operands[0]));
    return std::move(head) + " else " +
           (chains ? branch(next, true) : braced_block(stmt.otherwise));
}

Doc Printer::for_each(const Stmt& stmt) {
    const lower::Variable& item = variable(stmt.variable);
    const bool by_reference = item.storage == Storage::reference;
    names_.open();
    const std::string type = is_worth_spelling(item.type) ? unit_->type(item.type) : "auto";
    const std::string start =
        fmt::format("for ({}{}{}{} {} : ", item.unused ? "[[maybe_unused]] " : "",
                    item.modified ? "" : "const ", type, by_reference ? "&" : "",
                    names_.declare(stmt.variable));
    Doc head = start + expr(stmt.operands[0], Context::exact) + ")";
    Doc loop = controlled(std::move(head), stmt);
    names_.close();
    return loop;
}

Doc Printer::lambda(const Expr& expr) {
    if (const Expr* call = forwarded_call(expr)) return unit_->function(call->id);
    const bool captures = std::ranges::any_of(lower::captures_of(expr), [&](lower::VariableId id) {
        return variable(id).storage != Storage::constant;
    });
    names_.open();
    std::vector<Doc> parameters;
    parameters.reserve(expr.parameters.size());
    for (const lower::VariableId id : expr.parameters) parameters.push_back(parameter(id));
    const std::string capture = expr.escapes ? "[=]" : "[&]";
    // Parameters that cannot break send the whole lambda to the next line instead.
    Doc head = (captures ? capture : "[]") + "(";
    for (Doc& declared : parameters) {
        head += (&declared == parameters.data() ? "" : ", ") + std::move(declared);
    }
    head += ")";

    std::size_t returns = 0;
    bool deducible = true;
    for (const Stmt& stmt : expr.body) {
        lower::each_own_stmt(stmt, [&](const Stmt& inner) {
            if (!inner.is(Action::give)) return;
            ++returns;
            deducible =
                deducible && is_self_typed(inner.operands[0]) && !inner.operands[0].is(Op::list);
        });
    }
    if (returns == 0 || !deducible) head += " -> " + unit_->type(expr.type.parts.back());
    Doc body = is_one_liner(expr.body)
                   ? "{" + group(indent(gap() + statement(expr.body[0])) + gap() + "}")
                   : braced_block(expr.body);
    names_.close();
    return std::move(head) + " " + std::move(body);
}

}  // namespace ilo2cpp::emit
