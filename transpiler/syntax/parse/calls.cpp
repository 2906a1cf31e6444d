// Which names are calls, and how far their arguments reach.

#include <fmt/format.h>

#include <utility>

#include "syntax/dialect.hpp"
#include "syntax/parse/parser.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

Expr with_bang(Expr call, std::optional<Unwrap::Mode> mode) {
    if (!mode) return call;
    const Span span = call.span;
    return {span, Unwrap{*mode, std::move(call)}};
}

}  // namespace

const Arity* Parser::arity_of(std::string_view name) const {
    return features_.nested_calls ? arities_.find(name) : nullptr;
}

// What the name at this index takes as a nested call, or null when it is a plain operand there.
const Arity* Parser::nesting_name(std::size_t index) const {
    if (!is_plain_name(index) || !operand_follows(index + 1 - at_)) return nullptr;
    const std::string_view name = tokens_[index].text;
    return locals_.contains(name) ? nullptr : arity_of(name);
}

Call Parser::callee(const Token& name) const {
    Call call{{std::string(name.text), name.span}, find_builtin_in(dialect_, name.text)};
    if (call.builtin && info(*call.builtin).name != name.text) {
        call.alias = std::exchange(call.callee.text, info(*call.builtin).name);
    }
    return call;
}

std::optional<Unwrap::Mode> Parser::bang() {
    if (!is_bang(at_)) return std::nullopt;
    return advance().kind == Tok::bang ? Unwrap::Mode::propagate : Unwrap::Mode::panic;
}

// At a name that an operator follows: whether that operator is infix.
bool Parser::is_infix_after_name() const {
    if (!features_.infix || !binary_operator(peek(1).kind)) return false;
    if (!has_two_items(at_ + 1)) return true;
    // A local that holds no function cannot be called, so `a + len xs` and `x??g y` are infix.
    const std::string_view name = peek().text;
    const Local* local = locals_.find(name);
    if (local == nullptr || local->holds_function || arity_of(name) != nullptr) return false;
    const bool hugs_operand = !peek(1).touches && peek(2).touches;
    if (hugs_operand && (is(Tok::minus, 1) || is(Tok::coalesce, 1))) return false;
    return is(Tok::coalesce, 1) || !has_two_items(at_ + 1, true);
}

Expr Parser::head() {
    const Token& name = peek();
    if (name.kind != Tok::name || is_empty_call(at_)) return atom();
    if (is_bang(at_ + 1)) {
        Call call = callee(advance());
        const auto mode = bang();
        take_all_arguments(call, 0);
        return with_bang({since(name.span), std::move(call)}, mode);
    }
    if (is_labelled(at_ + 1)) {
        Construct construct{identifier("a record"), field_values()};
        return {since(name.span), std::move(construct)};
    }
    const auto builtin = find_builtin_in(dialect_, name.text);
    if (!is_plain_name(at_) || !operand_follows(1) || builtin == Builtin::mmap) return atom();
    if (!in_bare_list_) return is_infix_after_name() ? atom() : greedy_call();

    if (const Arity* takes = nesting_name(at_)) return nested_call(*takes);
    const bool takes_arguments =
        builtin && (!accepts_count(*builtin, 0) || builtin == Builtin::rnd);
    if (takes_arguments && !locals_.contains(name.text)) {
        fail(Code::call_in_list, name.span,
             fmt::format("a list cannot tell where the arguments of '{}' end", name.text),
             fmt::format("put the call in parentheses: [a ({} ...)]", name.text));
    }
    return atom();
}

Expr Parser::slot() {
    const Arity* takes = nesting_name(at_);
    return takes != nullptr ? nested_call(*takes) : operand();
}

// `piped` is the number of arguments that a pipe will add.
Expr Parser::argument(const Arity* callee, std::size_t position, std::size_t piped) {
    if (callee == nullptr) return slot();
    if (callee->wants_function(position)) return operand();
    const Token& name = peek();
    if (!is_plain_name(at_) || find_builtin_in(dialect_, name.text) != Builtin::fmt ||
        !operand_follows(1) || locals_.contains(name.text)) {
        return slot();
    }
    if (position + piped + 1 != callee->count) {
        fail(Code::circular_import, name.span,
             fmt::format("'{}' takes all that follows, so it must be the last argument", name.text),
             fmt::format("put it in parentheses: ({} \"...\" a b)", name.text));
    }
    const Level level(*this);
    Expr call = greedy_call();
    std::get<Call>(call.node).form = Call::Form::nested;
    return call;
}

Expr Parser::nested_call(const Arity& arity) {
    const Level level(*this);
    Call call = callee(advance());
    call.form = Call::Form::nested;
    while (call.arguments.size() < arity.count && operand_follows()) {
        call.arguments.push_back(argument(&arity, call.arguments.size()));
    }
    const Span span = since(call.callee.span);
    return {span, std::move(call)};
}

Expr Parser::greedy_call() {
    const Arity* takes = arity_of(peek().text);
    Call call = callee(advance());
    while (operand_follows()) {
        if (is(Tok::coalesce) && !call.arguments.empty()) break;
        if (features_.infix && binary_operator(peek().kind) && !has_two_items(at_)) break;
        call.arguments.push_back(argument(takes, call.arguments.size()));
    }
    const Span span = since(call.callee.span);
    return {span, std::move(call)};
}

// After a bang and in a pipe stage, every operator starts an argument.
void Parser::take_all_arguments(Call& call, std::size_t piped) {
    const Arity* takes = arity_of(call.callee.text);
    while (operand_follows())
        call.arguments.push_back(argument(takes, call.arguments.size(), piped));
}

Expr Parser::empty_call() {
    Call call = callee(advance());
    const auto mode = bang();
    at_ += 2;
    const Span span = since(call.callee.span);
    return with_bang({span, std::move(call)}, mode);
}

Expr Parser::dollar_call() {
    const Span start = advance().span;
    const Builtin builtin = features_.dollar_runs ? Builtin::run : Builtin::get;
    Call call{{std::string(info(builtin).name), start}, builtin, {}, Call::Form::dollar};
    const auto mode = bang();
    call.arguments.push_back(operand());
    if (features_.dollar_runs) call.arguments.push_back(operand());
    return with_bang({since(start), std::move(call)}, mode);
}

Expr Parser::pipe_stage(Expr piped) {
    const Token& name = peek();
    identifier("a function's name after '>>'");
    Call call = callee(name);
    call.form = Call::Form::piped;
    const auto mode = bang();
    take_all_arguments(call, 1);
    const Span span = since(piped.span);
    call.arguments.push_back(std::move(piped));
    add_link();
    if (mode) add_link();
    return with_bang({span, std::move(call)}, mode);
}

}  // namespace ilo2cpp::syntax
