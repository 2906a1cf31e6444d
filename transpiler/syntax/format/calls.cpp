// Calls and lists, whose items are parted by nothing but blanks.

#include <fmt/format.h>

#include <algorithm>

#include "syntax/format/printer.hpp"

namespace ilo2cpp::syntax {
namespace {

bool is_piped(const Call& call) {
    return call.form == Call::Form::piped && !call.arguments.empty();
}

// The call of a pipe stage, with or without a bang.
const Call* stage_of(const Expr& expr) {
    const auto* unwrap = std::get_if<Unwrap>(&expr.node);
    const auto* call = std::get_if<Call>(unwrap != nullptr ? &unwrap->operand->node : &expr.node);
    return call != nullptr && is_piped(*call) ? call : nullptr;
}

std::size_t count_stages(const Call& call) {
    const Call* before = stage_of(call.arguments.back());
    return before != nullptr ? count_stages(*before) + 1 : 1;
}

bool is_scalar(const Expr& expr) {
    return std::holds_alternative<Number>(expr.node) || std::holds_alternative<Text>(expr.node) ||
           std::holds_alternative<Bool>(expr.node) || std::holds_alternative<Name>(expr.node);
}

}  // namespace

const Arity* Printer::arity_of(std::string_view name) const {
    return features_.nested_calls ? arities_.find(name) : nullptr;
}

// Whether the name, with an operand after it, would be read as a call.
bool Printer::may_take_arguments(const Name& name) const {
    if (!features_.nested_calls || symbols_[name.symbol].is_local()) return false;
    const auto builtin = find_builtin_or_alias(name.name);
    return arity_of(name.name) != nullptr ||
           (builtin && (!accepts_count(*builtin, 0) || builtin == Builtin::rnd));
}

bool Printer::fits(const Call& call, bool unwrapped, Place place) const {
    if (call.arguments.empty()) return true;
    if (is_piped(call)) return place.rule == Rule::expression && !place.followed;
    if (call.form == Call::Form::dollar) return place.rule != Rule::atom && !place.counted;
    if (place.rule <= Rule::core) return !place.followed || !unwrapped;
    if (place.rule != Rule::slot || call.form != Call::Form::nested || unwrapped) return false;
    const Arity* takes = arity_of(call.callee.text);
    return !place.followed || (takes != nullptr && takes->count == call.arguments.size());
}

std::string Printer::call(const Call& call, std::string_view bang, Place place) {
    const std::string name =
        (call.alias.empty() ? call.callee.text : call.alias) + std::string(bang);
    const std::size_t count = call.arguments.size();
    if (count == 0) return name + "()";
    if (call.form == Call::Form::dollar) {
        const bool more = count > 1;
        std::string text =
            glue(fmt::format("${}", bang),
                 expression(call.arguments[0], {Rule::operand, more || place.followed}));
        if (more) add_operand(text, call.arguments[1], {Rule::operand, place.followed});
        return text;
    }
    if (!is_piped(call)) {
        const bool greedy =
            bang.empty() && (place.rule <= Rule::core || call.builtin == Builtin::fmt);
        place.counted = features_.infix && (place.counted || greedy);
        return arguments(name, call, count, place);
    }

    // In expanded code, a pipe of several stages puts each on a line.
    constexpr std::size_t most_on_a_line = 2;
    const bool several = place.in_long_pipe || count_stages(call) > most_on_a_line;
    const bool stacked = several && broken_ && spaced() && groups_ == 0;
    const Expr& piped = call.arguments.back();
    const std::string left = stage_of(piped) != nullptr
                                 ? unparenthesised(piped, {.in_long_pipe = several})
                                 : left_side(piped, Rule::expression, false);
    const Setting deeper(indent_, indent_ + (stacked ? 1 : 0));
    const std::string arrow = stacked ? line_break() + ">> " : spaced() ? " >> " : ">>";
    return left + arrow + arguments(name, call, count - 1, {});
}

// Appends the first `count` arguments to the callee's name.
std::string Printer::arguments(std::string text, const Call& call, std::size_t count, Place place) {
    const Arity* takes = arity_of(call.callee.text);
    for (std::size_t at = 0; at < count; ++at) {
        const Expr& argument = call.arguments[at];
        const bool passed = takes != nullptr && takes->wants_function(at);
        const auto* unary = std::get_if<Unary>(&argument.node);
        // `!`, `~` and `^` start an argument without passing the two-item test themselves.
        const bool exempt =
            unary != nullptr && unary->op != UnaryOp::negate && place.rule <= Rule::core;
        add_operand(text, argument,
                    {passed ? Rule::operand : Rule::slot, at + 1 < count || place.followed,
                     place.counted && !exempt});
    }
    return text;
}

std::string Printer::list(const List& list) {
    const Setting inside(brackets_, brackets_ + 1);
    const Setting grouped(groups_, groups_ + 1);
    const bool commented =
        broken_ && (!list.comments.empty() || std::ranges::any_of(list.elements, [](const Expr& e) {
            return holds_comments(e);
        }));
    if (!commented) {
        std::string flat = list_on_a_line(list);
        if (!broken_ || !spaced() || flat.size() <= width || list.elements.size() < 2) return flat;
    }

    // Without a comma, a list of one element would be read by other rules.
    const Rule rule = !features_.bare_lists      ? Rule::expression
                      : list.elements.size() > 1 ? Rule::wrapped
                                                 : Rule::atom;
    const auto rows = [&] {
        const Setting deeper(indent_, indent_ + 1);
        const bool fills = !commented && std::ranges::all_of(list.elements, is_scalar);
        const Comments none;
        std::vector<Line> items;
        for (std::size_t at = 0; at < list.elements.size(); ++at) {
            std::string text = expression(list.elements[at], {rule});
            if (fills && !items.empty() && items.back().text.size() + text.size() < width) {
                items.back().text += ", " + text;
            } else {
                items.push_back(
                    {std::move(text), list.comments.empty() ? &none : &list.comments[at]});
            }
        }
        return lines(items, ",");
    };
    return "[" + rows() + line_break() + "]";
}

std::string Printer::list_on_a_line(const List& list) {
    const Setting layout(broken_, false);
    const auto is_item = [&](const Expr& element) {
        const auto* name = std::get_if<Name>(&element.node);
        return name != nullptr ? !may_take_arguments(*name) : fits(element, {Rule::atom});
    };
    const bool commas =
        !features_.bare_lists ||
        (list.elements.size() > 1 && (spaced() || !std::ranges::all_of(list.elements, is_item)));
    std::string text;
    for (const Expr& element : list.elements) {
        if (!text.empty()) text += !commas ? " " : spaced() ? ", " : ",";
        const bool alone =
            list.elements.size() == 1 && std::holds_alternative<Construct>(element.node);
        const Rule rule = !features_.bare_lists ? Rule::expression
                          : commas || alone     ? Rule::wrapped
                                                : Rule::operand;
        text += expression(element, {rule});
    }
    return "[" + text + "]";
}

}  // namespace ilo2cpp::syntax
