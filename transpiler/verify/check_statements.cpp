#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "syntax/walk.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::Block;
using syntax::Builtin;
using syntax::Expr;
using syntax::Stmt;

// Whether it holds a `?{…}` that reads the value of the statement before it.
template <typename Node>
bool reads_previous(const Node& node) {
    if constexpr (std::is_same_v<Node, Expr>) {
        const auto* match = std::get_if<syntax::Match>(&node.node);
        if (match != nullptr && !match->subject) return true;
    }
    bool reads = false;
    syntax::for_each_child(
        node, [&](const Expr& child) { reads = reads || reads_previous(child); },
        [](const Block&) {});
    return reads;
}

// The expression that gives a statement its value, if there is just one.
const Expr* value_of(const Stmt& stmt) {
    if (const auto* evaluate = std::get_if<syntax::Evaluate>(&stmt.node)) return &evaluate->value;
    if (const auto* jump = std::get_if<syntax::Return>(&stmt.node)) return &jump->value;
    if (const auto* guard = std::get_if<syntax::Guard>(&stmt.node)) return &guard->value;
    return nullptr;
}

}  // namespace

void Checker::function(const syntax::Function& function) {
    function_name_ = function.runs_tests ? "" : function.name.text;
    Frame frame = body(function.parameters, function.body, declarations_.signature_of(function),
                       function.result.span);
    std::ranges::move(frame.diagnostics, std::back_inserter(reports_.in_functions));
}

Checker::Frame Checker::body(const std::vector<syntax::TypedName>& parameters, const Block& block,
                             const Signature& signature, Span result) {
    frames_.push_back({signature.result});
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        bind(parameters[i].name.symbol, signature.parameters[i]);
    }
    const Type type = this->block(block, Use::result);
    if (!compatible(type, signature.result)) {
        const auto ending = std::ranges::find_if(block, syntax::ends_block);
        const Stmt* last = ending != block.end() ? &*ending
                           : block.empty()       ? nullptr
                                                 : &block.back();
        const Expr* value = last != nullptr ? value_of(*last) : nullptr;
        std::string advice = value != nullptr ? conversion(*value, type, signature.result) : "";
        if (advice.empty() && last == nullptr) {
            advice =
                "the body is empty; a statement such as a > b reads as a header, so write >a b";
        } else if (advice.empty() && type.is(Kind::nil) && value == nullptr) {
            advice = "a binding has no value, so end the body with the result";
        } else if (advice.empty() && !type.is(Kind::nil)) {
            advice = fmt::format("if the body is right, declare the result as {}", show(type));
        }
        report(Code::result_type,
               value != nullptr  ? value->span
               : last != nullptr ? last->span
                                 : result,
               fmt::format("the result is declared as {}, but the body gives {}",
                           show(signature.result), show(type)))
            .suggest(std::move(advice));
    }
    Frame frame = std::move(frames_.back());
    frames_.pop_back();
    return frame;
}

Type Checker::block(const Block& block, Use use) {
    Type type = Kind::nil;
    for (std::size_t at = 0; at < block.size(); ++at) {
        const Stmt& stmt = block[at];
        const bool last = at + 1 == block.size();
        Use own_use = use;
        if (!last && !ends_block(stmt)) {
            own_use = reads_previous(block[at + 1]) ? Use::value : Use::dropped;
        }
        statement_ = stmt.span;
        type = std::visit([&](const auto& node) { return check(node, own_use); }, stmt.node);
        if (!last && ends_block(stmt)) {
            report(Code::unreachable_code, join(block[at + 1].span, block.back().span),
                   "this is never reached")
                .suggest("remove it, or put the statement before it under a condition");
            break;
        }
    }
    return type;
}

Type Checker::check(const syntax::Evaluate& evaluate, Use use) {
    Type type = expression(evaluate.value, use);
    warn_if_discarded(evaluate.value, use);
    return type;
}

void Checker::warn_if_discarded(const Expr& expr, Use use) {
    if (use != Use::dropped && use != Use::iteration) return;
    const auto* call = std::get_if<syntax::Call>(&expr.node);
    const auto* binary = std::get_if<syntax::Binary>(&expr.node);
    const auto builtin = call != nullptr ? call->builtin : std::nullopt;
    if ((builtin == Builtin::fmt || builtin == Builtin::fmt2) && use == Use::dropped) {
        report(
            Code::discarded_format, expr.span,
            fmt::format("'{}' only builds a text, and this one is thrown away", call->callee.text))
            .suggest(fmt::format("print it with prnt ({} ...), or bind it", call->callee.text));
    }
    if (binary != nullptr && binary->op == syntax::BinaryOp::equal && binary->infix &&
        std::holds_alternative<syntax::Field>(binary->left->node)) {
        report(Code::discarded_update, expr.span,
               "this compares the field and assigns nothing, so it has no effect")
            .suggest("bind a changed copy: p=p with x:2");
    }
    const Expr* target = nullptr;
    if (binary != nullptr && binary->op == syntax::BinaryOp::append) target = &*binary->left;
    if ((builtin == Builtin::mset || builtin == Builtin::mdel) && !call->arguments.empty()) {
        target = &call->arguments.front();
    }
    if (target == nullptr) return;
    const auto* name = std::get_if<syntax::Name>(&target->node);
    report(
        Code::discarded_update, expr.span,
        fmt::format("'{}' gives a new {} and changes nothing, so this has no effect",
                    call != nullptr ? call->callee.text : "+=", call != nullptr ? "map" : "list"))
        .suggest(
            fmt::format("bind the result: {}={}", name != nullptr ? name->name : "x", quote(expr)));
}

Type Checker::check(const syntax::Bind& bind, Use /*use*/) {
    this->bind(bind.name.symbol, expression(bind.value));
    return Kind::nil;
}

Type Checker::check(const syntax::Destructure& destructure, Use /*use*/) {
    const Type type = expression(destructure.value);
    if (!type.is_or_unknown(Kind::record)) {
        report(Code::operand_type, destructure.value.span,
               fmt::format("only a record can be taken apart, but this is {}", show(type)))
            .suggest(type.is(Kind::list) ? "read the elements one by one: a=xs.0;b=xs.1" : "");
    }
    for (const syntax::Identifier& name : destructure.names) {
        bind(name.symbol, field_type(type, name, Code::unknown_field));
    }
    return Kind::nil;
}

// Reports a conditional's body that names a function and does not call it.
bool Checker::is_bare_function(const Expr& body) {
    const auto* name = std::get_if<syntax::Name>(&body.node);
    if (name == nullptr || is_bound(name->symbol)) return false;
    const bool builtin = features_.implicit_calls && syntax::find_builtin(name->name);
    if (!builtin && declarations_.function(name->symbol) == nullptr) return false;
    report(Code::bare_function_body, body.span,
           fmt::format("this names the function '{}' but does not call it", name->name))
        .suggest(
            fmt::format("call it, in parentheses after a braceless guard: ({} x)", name->name));
    return true;
}

Type Checker::check(const syntax::Conditional& conditional, Use use) {
    expression(*conditional.condition);
    const Block& then = conditional.then;
    const auto* only = then.size() == 1 ? std::get_if<syntax::Evaluate>(&then[0].node) : nullptr;
    Type type = only != nullptr && is_bare_function(only->value) ? Type() : block(then, use);
    if (const auto& otherwise = conditional.otherwise) {
        compare_branches({{&then, type}, {&*otherwise, block(*otherwise, use)}}, use);
    }
    return type;
}

Type Checker::check(const syntax::Guard& guard, Use use) {
    expression(guard.condition);
    if (is_bare_function(guard.value)) return {};
    if (frames_.back().loops > 0) warn_if_discarded(guard.value, Use::iteration);
    return returned(guard.value, use);
}

Type Checker::check(const syntax::Return& jump, Use use) { return returned(jump.value, use); }

// The type of a value that leaves the function early.
Type Checker::returned(const Expr& value, Use use) {
    Type type = expression(value, Use::result);
    const Type declared = frames_.back().result;
    // Where the value is also the body's, the check of the body or of its branches reports it.
    if (use == Use::result || compatible(type, declared)) return type;
    std::string advice = conversion(value, type, declared);
    if (type.is(Kind::nil) || (type.is(Kind::result) && !declared.is(Kind::result))) {
        const Type wider = type.is(Kind::nil) ? Type(Kind::optional, {declared})
                                              : Type(Kind::result, {declared, Kind::text});
        advice = fmt::format("if the function can fail, declare its result as {}", show(wider));
    }
    if (type.is(Kind::nil) && features_.guards_return) {
        advice = "a braced guard returns its last value; to carry on, add a second block: c{...}{}";
    }
    report(Code::early_result_type, value.span,
           fmt::format("the result is declared as {}, but this returns {}", show(declared),
                       show(type)))
        .suggest(std::move(advice));
    return type;
}

void Checker::require_loop(std::string_view word) {
    if (frames_.back().loops > 0) return;
    report(Code::outside_loop, statement_, fmt::format("'{}' stands outside a loop", word))
        .suggest(frames_.size() > 1 ? "a lambda cannot act on a loop around it; 'ret x' leaves it"
                                    : "to leave the function, write 'ret x'");
}

Type Checker::check(const syntax::Break& jump, Use /*use*/) {
    require_loop("brk");
    return jump.value ? expression(*jump.value) : Kind::nil;
}

Type Checker::check(const syntax::Continue& /*jump*/, Use /*use*/) {
    require_loop("cnt");
    return Kind::nil;
}

Type Checker::loop_body(const Block& block, Use use) {
    ++frames_.back().loops;
    Type type = this->block(block, use == Use::dropped ? use : Use::iteration);
    --frames_.back().loops;
    return type;
}

Type Checker::check(const syntax::While& loop, Use use) {
    expression(loop.condition);
    return loop_body(loop.body, use);
}

Type Checker::check(const syntax::ForEach& loop, Use use) {
    const Type list = expression(loop.list);
    if (!list.is_or_unknown(Kind::list)) {
        std::string advice = conversion(loop.list, list, list_of({}));
        const auto instead = [&](std::string_view start) {
            advice =
                fmt::format("write @{} {}{}{{...}}", loop.variable.text, start, quote(loop.list));
        };
        if (list.is(Kind::text)) instead("chars ");
        if (list.is(Kind::map)) instead("mkeys ");
        if (list.is(Kind::number)) instead("0..");
        if (features_.builtins != syntax::Vocabulary::all && !list.is(Kind::result)) {
            advice = "cut a text into a list with spl, or count with wh";
        }
        report(Code::loop_type, loop.list.span,
               fmt::format("a loop walks a list, but this is {}", show(list)))
            .suggest(std::move(advice));
    }
    bind(loop.variable.symbol, list.part_of(Kind::list));
    return loop_body(loop.body, use);
}

Type Checker::check(const syntax::ForRange& loop, Use use) {
    for (const Expr* bound : {&loop.from, &loop.to}) {
        const Type type = expression(*bound);
        if (compatible(type, Kind::number)) continue;
        report(Code::loop_type, bound->span,
               fmt::format("a range's bound is a number, but this is {}", show(type)))
            .suggest(conversion(*bound, type, Kind::number));
    }
    bind(loop.variable.symbol, Kind::number);
    return loop_body(loop.body, use);
}

}  // namespace ilo2cpp::verify
