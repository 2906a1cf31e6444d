// Blocks, conditionals, matches and returns, and where their values go.
#include <algorithm>

#include "emit/literals.hpp"
#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {
namespace {

bool is_condition(const Node& pattern) {
    return pattern.form == Form::logical || pattern.form == Form::invert ||
           (pattern.form == Form::binary && is_comparison(pattern.text));
}

}  // namespace

bool Body::returns_void() const { return frames_.size() == 1 && instance_.result.is(Kind::nil); }

void Body::deliver(Code code, const Sink& sink) {
    if (code.diverges) return;
    switch (sink.to) {
        case Sink::To::nowhere:
            return discard(std::move(code));
        case Sink::To::variable:
            types_.widen(*sink.type, code.type);
            if (code.simple && code.doc.text == sink.name) return discard(std::move(code));
            return line(sink.name + " = " + converted(std::move(code), *sink.type).doc + ";");
        case Sink::To::array:
            types_.widen_element(*sink.type, code.type);
            code = converted(std::move(code), types_.element(*sink.type));
            return line(call(sink.name + ".push", list(std::move(code)), {}).doc + ";");
        case Sink::To::result:
        case Sink::To::early_result:
            break;
    }
    const Function* const function = frame().function;
    if (function != nullptr) code = annotated(std::move(code), function->annotation);
    if (function != nullptr || frames_.size() > 1) types_.widen(*frame().result, code.type);
    if (frame().result->is(Kind::tuple) && !code.pieces.empty()) {
        return line(emit::bracketed("return {", std::move(code.pieces), "};"), true);
    }
    if (!returns_void()) {
        return line("return " + converted(std::move(code), *frame().result).doc + ";", true);
    }
    discard(std::move(code));
    if (sink.to == Sink::To::early_result) line("return;", true);
}

Body::Sink Body::early_exit() {
    if (frames_.size() == 1 && instance_.function == nullptr && instance_.module->file != 0) {
        may_have_left_ = true;
    }
    return {Sink::To::early_result};
}

// Whether the node is better written as statements that each give the value, than as an expression.
bool Body::is_statement(const Node& node) {
    if (node.form == Form::conditional) {
        return std::any_of(node.parts.begin() + 1, node.parts.end(), [](const Node& arm) {
            const bool jumps = arm.form >= Form::leave_loop && arm.form <= Form::leave_function;
            return jumps || arm.form == Form::assign || is_statement(arm);
        });
    }
    return node.form == Form::match || node.form == Form::cases || node.form == Form::select ||
           node.form == Form::block;
}

void Body::into(const Node& node, const Sink& sink) {
    const Span outer = std::exchange(span_, node.span);
    if (node.form == Form::block) {
        const Node* const last = leading_statements(node);
        last != nullptr ? into(*last, sink) : deliver(nil_code(), sink);
    } else if (node.form == Form::conditional) {
        conditional(node, &sink);
    } else if (node.form == Form::match || node.form == Form::cases) {
        match(node, sink);
    } else if (node.form == Form::select) {
        select(node, sink);
    } else {
        deliver(value(node), sink);
    }
    span_ = outer;
}

// Lowers all but the last statement, and gives that. Their names stay taken, so the block needs no
// braces of its own.
const Node* Body::leading_statements(const Node& block) {
    for (const Node& statement : block.parts) {
        Doc comment = emit::comment_lines(statement.comments);
        if (!comment.empty()) {
            out_->push_back({std::move(comment), statement.span, Statement::Shape::comment});
        }
        if (&statement == &block.parts.back()) return &statement;
        into(statement, {});
    }
    return nullptr;
}

void Body::declare_empty(const std::string& declared, const Type& type) {
    line(declared + (type.kind <= Kind::real && !type.is(Kind::integer) ? "{};" : ";"));
}

Code Body::through_variable(const Node& node, const std::function<void(const Sink&)>& write) {
    const Sink sink{Sink::To::variable, names_.make_up("chosen"), &slot(&node)};
    declare_empty(spell(*sink.type) + ' ' + sink.name, *sink.type);
    write(sink);
    return constant(sink.name, *sink.type);
}

void Body::branch(Code condition, Operand then, Operand otherwise, const Sink& sink) {
    for (Operand* arm : {&then, &otherwise}) {
        append(arm->before, capture([&] { deliver(std::move(arm->code), sink); }));
    }
    append_branch(*out_, span_, std::move(condition.doc), std::move(then.before),
                  std::move(otherwise.before), sink.to == Sink::To::result);
}

// `?:`, unless an arm needs statements.
Code Body::choose(const Node& node, Code condition, Operand then, Operand otherwise) {
    if (!then.before.empty() || !otherwise.before.empty()) {
        return through_variable(node, [&](const Sink& sink) {
            branch(std::move(condition), std::move(then), std::move(otherwise), sink);
        });
    }
    Type& type = slot(&node);
    types_.widen(type, then.code.type);
    types_.widen(type, otherwise.code.type);
    Code first = converted(std::move(then.code), type);
    Code second = converted(std::move(otherwise.code), type);
    // One arm of the right type is enough for the other to convert. Two ints need neither.
    const bool stays_loose = first.loose && second.loose && type.is(Kind::integer);
    if (second.loose && !stays_loose) first = exact(std::move(first));
    Code code{.type = type,
              .level = Level::conditional,
              .effects = condition.effects | first.effects | second.effects,
              .loose = stays_loose,
              .stable = condition.stable && first.stable && second.stable};
    code.doc = emit::group(within(std::move(condition), Level::disjunction) +
                           emit::indent(emit::gap() + "? " +
                                        within(std::move(first), Level::disjunction) + emit::gap() +
                                        ": " + within(std::move(second), Level::conditional)));
    return code;
}

// Gives the value, or with a sink delivers it.
Code Body::conditional(const Node& node, const Sink* sink) {
    Code condition = truth(value(node.parts[0]));
    const bool has_else = node.parts.size() > 2;
    const auto is_plain = [](const Node& arm) {
        return arm.form != Form::conditional && arm.form != Form::tuple;
    };
    const bool is_flat = has_else && is_plain(node.parts[1]) && is_plain(node.parts[2]);
    const bool is_wanted = sink != nullptr && sink->to != Sink::To::nowhere;
    if (sink != nullptr && (!is_wanted || !is_flat || is_statement(node))) {
        Block then = scoped([&] { into(node.parts[1], *sink); });
        Block otherwise =
            scoped([&] { has_else ? into(node.parts[2], *sink) : deliver(nil_code(), *sink); });
        append_branch(*out_, span_, std::move(condition.doc), std::move(then), std::move(otherwise),
                      sink->to == Sink::To::result);
        return nil_code();
    }
    Operand then = operand(node.parts[1]);
    Operand otherwise = has_else ? operand(node.parts[2]) : Operand{{}, nil_code()};
    if (sink != nullptr && (!then.before.empty() || !otherwise.before.empty())) {
        branch(std::move(condition), std::move(then), std::move(otherwise), *sink);
        return nil_code();
    }
    Code code = choose(node, std::move(condition), std::move(then), std::move(otherwise));
    if (sink == nullptr) return code;
    deliver(std::move(code), *sink);
    return nil_code();
}

// The first arm that fits runs. If none does, the value is nil.
void Body::chain(std::vector<Arm> arms, const Sink& sink) {
    const auto always = [](const Arm& arm) { return !arm.condition; };
    Block rest;
    if (std::ranges::none_of(arms, always)) rest = capture([&] { deliver(nil_code(), sink); });
    for (auto arm = arms.rbegin(); arm != arms.rend(); ++arm) {
        Block block = std::move(arm->before);
        if (always(*arm) && arm == arms.rbegin()) {
            append(block, std::move(arm->body));
        } else {
            // Arms that are never reached are still written, so that no variable falls unused.
            append_branch(block, arm->span, always(*arm) ? "true" : std::move(arm->condition->doc),
                          std::move(arm->body), std::move(rest), sink.to == Sink::To::result);
        }
        rest = std::move(block);
    }
    // The last arm's variables have given up their names, so they may not stand in this scope.
    if (arms.size() == 1 && always(arms[0]) && sink.to != Sink::To::result) {
        const bool jumps = ends_in_jump(rest);
        out_->push_back({{}, span_, Statement::Shape::loop, jumps, std::move(rest)});
    } else {
        append(*out_, std::move(rest));
    }
}

void Body::test_pattern(const Node& pattern, const Code& subject, Fit& fit) {
    const auto add_test = [&](const std::function<Code()>& make) {
        fit.condition =
            fit.condition ? both("&&", std::move(*fit.condition), operand(make)) : make();
    };
    if (pattern.form == Form::wildcard) return;
    if (is_condition(pattern)) return add_test([&] { return truth(value(pattern)); });
    if (pattern.form != Form::tuple || has_spread(pattern)) {
        fit.uses_subject = true;
        if (pattern.declares) {
            fit.bound.emplace_back(pattern.variable, subject);
            return;
        }
        return add_test([&] { return comparison("==", subject, value(pattern)); });
    }
    const std::size_t size = pattern.parts.size();
    Code whole = subject;
    const Type& inner = subject.type.present();
    const bool has_shape = inner.is(Kind::tuple) && inner.parts.size() == size;
    if (!subject.type.is(Kind::pending) && (!has_shape || subject.type.is(Kind::maybe))) {
        fit.uses_subject = true;
        if (!has_shape) whole = exact(boxed(subject));
        add_test([&] {
            if (has_shape) return member_call(whole, "has_value", {}, Kind::boolean);
            const Code count = integer_code(static_cast<std::int64_t>(size));
            return call("tok::is_tuple", list(whole, count), Kind::boolean);
        });
    }
    for (std::size_t i = 0; i < size; ++i) {
        test_pattern(pattern.parts[i], element(whole, integer_code(static_cast<std::int64_t>(i))),
                     fit);
    }
}

void Body::match(const Node& node, const Sink& sink) {
    const bool has_subject = node.form == Form::match;
    const Code subject = has_subject ? held(value(node.parts[0]), "subject") : nil_code();
    bool uses_subject = false;
    std::vector<Arm> arms;
    for (const Node& arm : std::span(node.parts).subspan(has_subject ? 1 : 0)) {
        const Span outer = std::exchange(span_, arm.span);
        const Node& pattern = arm.parts[0];
        Fit fit;
        Block before = capture([&] {
            if (has_subject || pattern.form == Form::wildcard)
                return test_pattern(pattern, subject, fit);
            fit.condition = truth(value(pattern));
        });
        uses_subject = uses_subject || fit.uses_subject;
        Block body = scoped([&] {
            for (auto& [variable, code] : fit.bound) define(*variable, std::move(code));
            into(arm.parts[1], sink);
        });
        arms.push_back({arm.span, std::move(before), std::move(fit.condition), std::move(body)});
        span_ = outer;
    }
    if (!uses_subject) discard(subject);
    chain(std::move(arms), sink);
}

Code Body::propagate(const Node& node) {
    Code result = value(node.parts[0]);
    const auto leave_if = [&](Code condition, Code given) {
        Block then = capture([&] { deliver(std::move(given), early_exit()); });
        append_branch(*out_, span_, std::move(condition.doc), std::move(then), {}, false);
    };
    if (result.type.is(Kind::pending)) return {};
    if (!result.type.present().is(Kind::tuple) && !result.type.is(Kind::any)) {
        leave_if(truth(std::move(result)), nil_code());
        return nil_code();
    }
    if (result.type.is(Kind::tuple)) {
        result = repeatable(std::move(result), "result");
        leave_if(comparison("!=", element(result, integer_code(1)), nil_code()), result);
        Code success = element(result, integer_code(0));
        success.spent = true;
        return success;
    }
    result = repeatable(boxed(std::move(result)), "result");
    leave_if(with(call("tok::is_failure", list(result), Kind::boolean), effect::reads),
             call("tok::failure_of", list(result), Kind::any));
    Code success = call("tok::success_of", list(result), Kind::any);
    success.spent = true;
    return success;
}

}  // namespace ilo2cpp::tok
