#include <algorithm>
#include <utility>

#include "emit/printer.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Expr;
using lower::Kind;
using lower::Op;
using lower::Passing;

Context context_for(const Expr& call, std::size_t index) {
    const Expr& argument = call.operands[index];
    if (call.is(Op::call) || call.is(Op::call_value)) return Context::target;
    if (call.is(Op::ok) || call.is(Op::err) || call.calls(lower::runtime::optional_or)) {
        return Context::converting;
    }
    if (call.is(Op::call_tool)) return Context::loose;
    const bool wraps =
        call.calls(lower::runtime::named) || call.calls(lower::runtime::box_function);
    if (argument.is(Op::lambda) && (wraps || !argument.escapes)) return Context::target;
    const Passing passing = call.routine.takes(index);
    if (passing == Passing::stored) return Context::target;
    return passing == Passing::loose ? Context::loose : Context::exact;
}

// It can start on the line of the call, and break inside itself.
bool hugs(const Expr& argument, bool alone) {
    if (argument.is(Op::convert)) return hugs(argument.operands[0], alone);
    if (argument.is(Op::lambda) || argument.is(Op::record) || argument.is(Op::braces)) return true;
    const bool is_call = argument.op >= Op::routine || argument.is(Op::ok) || argument.is(Op::err);
    return argument.is(Op::list) ? !argument.operands.empty() : alone && is_call;
}

// A call with such an argument also looks for its function in namespace std.
bool brings_std(const lower::Type& type) {
    return lower::mentions(type, Kind::optional) || lower::mentions(type, Kind::tuple);
}

}  // namespace

Doc Printer::with_arguments(Doc callee, const Expr& call, std::size_t first) {
    std::vector<Doc> arguments;
    for (std::size_t i = first; i < call.operands.size(); ++i) {
        arguments.push_back(expr(call.operands[i], context_for(call, i)));
    }
    Doc open = std::move(callee) + "(";
    if (arguments.empty() || !hugs(call.operands.back(), arguments.size() == 1)) {
        return bracketed(std::move(open), std::move(arguments), ")");
    }
    return hugging(std::move(open), std::move(arguments), ")");
}

Doc Printer::function_reference(lower::FunctionId id, const std::vector<Expr>& arguments) {
    const bool qualify =
        unit_->is_public(id) && std::ranges::any_of(arguments, brings_std, &Expr::type);
    if (!qualify) return unit_->function(id);
    const bool ambiguous = unit_->name().ends_with("detail") || unit_->name().ends_with("tools");
    return (ambiguous ? "::" : "") + unit_->name() + "::" + unit_->function(id);
}

Doc Printer::call(const Expr& expr) {
    if (expr.is(Op::call)) {
        return with_arguments(function_reference(expr.id, expr.operands), expr, 0);
    }
    if (expr.is(Op::call_tool)) {
        return with_arguments("tools::" + function_name(unit_->module().tools[expr.id].name), expr,
                              0);
    }
    return with_arguments(code(expr.operands[0], Context::exact).at(Precedence::primary), expr, 1);
}

Doc Printer::routine(const Expr& expr) {
    unit_->include(expr.routine.header);
    const std::string name(expr.routine.name);
    if (expr.calls(lower::runtime::one_of)) {
        std::vector<Doc> words;
        for (std::size_t i = 1; i < expr.operands.size(); ++i) {
            words.push_back(this->expr(expr.operands[i], Context::loose));
        }
        return bracketed(name + "<", std::move(words), ">(") +
               this->expr(expr.operands[0], Context::exact) + ")";
    }
    if (expr.is(Op::routine)) return with_arguments(name, expr, 0);
    return with_arguments(member_of(expr.operands[0], lower::is_update(expr)) + name, expr, 1);
}

}  // namespace ilo2cpp::emit
