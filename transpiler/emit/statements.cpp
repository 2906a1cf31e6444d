#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "emit/literals.hpp"
#include "emit/operations.hpp"
#include "emit/printer.hpp"
#include "lower/analyses/call_graph.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::ArithmeticOp;
using lower::Block;
using lower::Expr;
using lower::Kind;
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
    const bool wraps = type.is(Kind::list) || type.is(Kind::optional);
    const lower::Type& within = wraps ? type.parts[0] : type;
    return within.parts.empty() && !lower::is_widened(within);
}

// Braces with no type before them need that.
std::vector<Doc> literals_of_one_type(const Expr& numbers) {
    const bool whole = !lower::any_operand(
        numbers, [](const Expr& number) { return !is_whole_literal(*number.number()); });
    std::vector<Doc> literals;
    for (const Expr& number : lower::operands_of(numbers)) {
        literals.emplace_back(whole ? whole_literal(*number.number())
                                    : real_literal(*number.number()));
    }
    return literals;
}

bool is_one_liner(std::span<const Stmt> block) {
    return block.size() == 1 && block[0].comments.empty() &&
           !block[0].is<lower::Declare, lower::If>() && !block[0].is_loop();
}

// The function that a lambda only passes its parameters on to.
const lower::Call* forwarded_call(const lower::Lambda& lambda) {
    const auto* result = lambda.body.size() == 1 ? lambda.body[0].as<lower::Return>() : nullptr;
    const auto* call = result != nullptr ? result->value.as<lower::Call>() : nullptr;
    const auto passes = [](const Expr& argument, lower::VariableId parameter) {
        const auto* move = argument.as<lower::Move>();
        return (move != nullptr ? *move->place : argument).reads(parameter);
    };
    const bool forwards = call != nullptr && call->numbers == Kind::number &&
                          std::ranges::equal(call->arguments, lambda.parameters, passes);
    return forwards ? call : nullptr;
}

// What a variable of its type holds when it is given nothing.
bool is_default_value(const Expr& value) {
    if (const std::string* text = value.text()) return text->empty();
    if (const auto* conversion = value.as<lower::Convert>()) {
        return value.type.is(Kind::optional) && conversion->operand->is<lower::Nil>();
    }
    return lower::is_empty_collection(value);
}

}  // namespace

bool is_nodiscard(const lower::Function& function) {
    return (function.effects & lower::effect::outside) == 0 && !function.in_out_parameter();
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
    Doc head = function_heading(*function_, unit_->result_type(*function_), unit_->own_name(id_),
                                std::move(parameters));
    if (!function_->is_generic()) return head;
    return fmt::format("template <ilo::Numeric {}>", generic_number) + newline() + std::move(head);
}

Doc Printer::body() {
    std::span<const Stmt> stmts = function_->body;
    gives_void_ = function_->in_out_parameter().has_value();
    if (gives_void_ && stmts.back().is<lower::Return>() && stmts.back().comments.empty()) {
        stmts = stmts.first(stmts.size() - 1);
    }
    if (!is_one_liner(stmts) || unit_->line_sources() != nullptr) return " " + braced_block(stmts);
    return " {" + group(indent(gap() + statement(stmts[0])) + gap() + "}");
}

Doc Printer::parameter(lower::VariableId id) {
    const lower::Variable& declared = variable(id);
    return fmt::format("{}{} {}", declared.unused ? "[[maybe_unused]] " : "",
                       unit_->parameter_type(declared), names_.declare(id));
}

Doc Printer::block(std::span<const Stmt> stmts) {
    Doc lines;
    names_.open();
    for (const Stmt& stmt : stmts) {
        lines += newline() + comment_lines(stmt.comments);
        lines += unit_->located(stmt.span, statement(stmt));
    }
    names_.close();
    return lines;
}

Doc Printer::braced_block(std::span<const Stmt> stmts) {
    return "{" + indent(block(stmts)) + newline() + "}";
}

// A single short statement shares the line of its `if` or its loop.
Doc Printer::controlled(Doc head, const Block& body, source::Span span) {
    const source::Sources* sources = unit_->line_sources();
    const bool shares_line =
        is_one_liner(body) &&
        (sources == nullptr || sources->line(span) == sources->line(body[0].span));
    if (!shares_line) return std::move(head) + " " + braced_block(body);
    return group(std::move(head) + if_broken(" {") + indent(gap() + statement(body[0])) + gap("") +
                 if_broken("}"));
}

Doc Printer::statement(const Stmt& stmt) {
    const syntax::Overloaded print{
        [&](const lower::Evaluate& node) { return evaluation(node.value) + ";"; },
        [&](const lower::Declare& node) { return declaration(node) + ";"; },
        [&](const lower::Assign& node) { return assignment(node) + ";"; },
        [&](const lower::If& node) { return branch(node, stmt.span, false); },
        [&](const lower::ForEach& node) { return for_each(node, stmt.span); },
        [&](const lower::While& node) {
            Doc head = "while (" + expr(node.condition, Context::condition) + ")";
            return controlled(std::move(head), node.body, stmt.span);
        },
        [&](const lower::Return& node) {
            if (gives_void_) return Doc("return;");
            return "return " + expr(node.value, Context::target) + ";";
        },
        [](const lower::Fail& node) {
            return bracketed("ilo::fail(", {fault_name(node.fault), text_literal(node.message)},
                             ")") +
                   ";";
        },
        [](const lower::Unreachable&) { return Doc("ilo::unreachable();"); },
        [](const lower::Break&) { return Doc("break;"); },
        [](const lower::Continue&) { return Doc("continue;"); },
    };
    return std::visit(print, stmt.node);
}

Doc Printer::declaration(const lower::Declare& node) {
    const lower::Variable& declared = variable(node.variable);
    const std::string name = names_.declare(node.variable);
    std::string type = unit_->type(declared.type);
    std::string start = declared.unused ? "[[maybe_unused]] " : "";
    if (declared.storage == Storage::constant) start += "static ";
    if (!declared.modified) start += "const ";
    if (!node.value) return fmt::format("{}{} {}{{}}", start, type, name);

    const Expr& value = *node.value;
    if (declared.storage == Storage::constant) {
        return fmt::format("{}auto& {} = ", start, name) +
               hugging("ilo::constant(", {expr(value, Context::exact)}, ")");
    }
    if (is_default_value(value) && declared.modified)
        return fmt::format("{}{} {}", start, type, name);
    if (value.type.is(Kind::joiner)) {
        unit_->include(spelling_of(lower::Operation::joiner).header);
        return with_arguments(fmt::format("{} {}", type, name), value, 0);
    }
    const auto* conversion = value.as<lower::Convert>();
    if (conversion != nullptr && lower::is_whole(value.type) && is_self_typed(value)) {
        return fmt::format("{}{} {}(", start, type, name) +
               expr(*conversion->operand, Context::exact) + ")";
    }
    const bool names_type = (value.is<lower::Construct>() && value.type.is(Kind::record)) ||
                            (conversion != nullptr && is_self_typed(value));
    const bool obvious = names_type || (!value.is<lower::Collection>() && is_self_typed(value) &&
                                        !is_worth_spelling(declared.type));
    const bool loan = declared.storage == Storage::loan;
    if ((obvious && !loan) || declared.letters || declared.storage == Storage::closure) {
        type = "auto";
    }
    if (loan || declared.storage == Storage::reference || declared.storage == Storage::in_out) {
        type += "&";
    }
    return fmt::format("{}{} {} = ", start, type, name) + expr(value, Context::target);
}

Doc Printer::assignment(const lower::Assign& node) {
    const auto& [target, value, compound] = node;
    const lower::Field* field = lower::field_of(target);
    const bool whole_box =
        field != nullptr && field->boxed &&
        !lower::any_expr(value, [](const Expr& part) { return part.is<lower::Move>(); });
    // A new Box is cheaper than a copy of the old one that is then overwritten.
    Code place =
        whole_box
            ? Code{member_of(*target.as<lower::Select>()->object, true) + value_name(field->name)}
            : step(target, true);
    if (!compound) {
        // Braces would leave an optional empty, and could mean either of a pair's assignments.
        const bool braces_are_clear = target.type.is(Kind::list) || target.type.is(Kind::map) ||
                                      target.type.is(Kind::function);
        return std::move(place.doc) + " = " +
               expr(value, braces_are_clear ? Context::target : Context::converting);
    }
    const bool counts = compound == ArithmeticOp::add || compound == ArithmeticOp::subtract;
    if (counts && value.number() == 1) {
        return (compound == ArithmeticOp::add ? "++" : "--") +
               std::move(place).at(Precedence::prefix);
    }
    return std::move(place.doc) + fmt::format(" {}= ", symbol(*compound)) +
           expr(value, Context::loose);
}

Doc Printer::evaluation(const Expr& expr) {
    const bool acts = expr.type.is(Kind::nil) || (expr.effects & lower::effect::outside) != 0;
    if (acts && expr.is<lower::Apply>()) return operation(expr, true);
    const auto* direct = expr.as<lower::Call>();
    const bool may_drop = direct != nullptr
                              ? !is_nodiscard(unit_->module().functions[direct->function])
                              : acts && lower::is_call(expr);
    Doc value = this->expr(expr, Context::exact);
    return may_drop ? std::move(value) : "static_cast<void>(" + std::move(value) + ")";
}

Doc Printer::branch(const lower::If& node, source::Span span, bool chained) {
    Doc head = "if (" + expr(node.condition, Context::condition) + ")";
    if (node.otherwise.empty() && !chained) return controlled(std::move(head), node.then, span);
    head += " " + braced_block(node.then);
    if (node.otherwise.empty()) return head;
    const Stmt& next = node.otherwise.front();
    const auto* inner = node.otherwise.size() == 1 ? next.as<lower::If>() : nullptr;
    const bool chains = inner != nullptr && next.comments.empty() &&
                        (unit_->line_sources() == nullptr || lower::is_pure(inner->condition));
    return std::move(head) + " else " +
           (chains ? branch(*inner, next.span, true) : braced_block(node.otherwise));
}

Doc Printer::for_each(const lower::ForEach& node, source::Span span) {
    const lower::Variable& item = variable(node.variable);
    const bool by_reference = item.storage == Storage::reference;
    names_.open();
    const std::string type =
        is_worth_spelling(item.type) && !item.letters ? unit_->type(item.type) : "auto";
    const std::string start =
        fmt::format("for ({}{}{}{} {} : ", item.unused ? "[[maybe_unused]] " : "",
                    item.modified ? "" : "const ", type, by_reference ? "&" : "",
                    names_.declare(node.variable));
    Doc head = lower::is_few_numbers(node.range)
                   ? bracketed(start + "{", literals_of_one_type(node.range), "})")
                   : start + expr(node.range, Context::exact) + ")";
    Doc loop = controlled(std::move(head), node.body, span);
    names_.close();
    return loop;
}

// A number that changes is copied: with its address taken, it could not stay in a register.
std::string Printer::capture_list(const lower::Lambda& node) {
    bool refers = false;
    std::string copies;
    for (const lower::VariableId id : lower::captures_of(node)) {
        const lower::Variable& captured = variable(id);
        if (captured.storage == Storage::constant) continue;
        if (node.escapes) return "[=]";
        if (captured.modified && lower::is_scalar(captured.type)) {
            copies += (copies.empty() ? "" : ", ") + names_[id];
        } else {
            refers = true;
        }
    }
    if (!refers) return "[" + copies + "]";
    return copies.empty() ? "[&]" : "[&, " + copies + "]";
}

Doc Printer::lambda(const lower::Lambda& node, const lower::Type& result) {
    const lower::Call* call = forwarded_call(node);
    if (call != nullptr && !unit_->module().functions[call->function].takes_letters()) {
        return unit_->is_public(call->function) ? function_name_here(call->function, false)
                                                : unit_->function_for_numbers(call->function);
    }
    const std::string capture = capture_list(node);
    names_.open();
    std::vector<Doc> parameters;
    parameters.reserve(node.parameters.size());
    for (const lower::VariableId id : node.parameters) parameters.push_back(parameter(id));
    // Parameters that cannot break send the whole lambda to the next line instead.
    Doc head = capture + "(";
    for (Doc& declared : parameters) {
        head += (&declared == parameters.data() ? "" : ", ") + std::move(declared);
    }
    head += ")";

    std::size_t returns = 0;
    bool deducible = true;
    lower::each_result(node.body, [&](const Expr& value) {
        ++returns;
        deducible = deducible && is_self_typed(value) && !value.is<lower::Collection>();
    });
    if (returns == 0 || !deducible) head += " -> " + unit_->type(result);
    const bool outer_gives_void = std::exchange(gives_void_, false);
    Doc body = is_one_liner(node.body)
                   ? "{" + group(indent(gap() + statement(node.body[0])) + gap() + "}")
                   : braced_block(node.body);
    gives_void_ = outer_gives_void;
    names_.close();
    return std::move(head) + " " + std::move(body);
}

}  // namespace ilo2cpp::emit
