#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "syntax/format/printer.hpp"
#include "syntax/lex/lexer.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

const Binary* as_prefix(const Expr& expr) {
    const auto* binary = std::get_if<Binary>(&expr.node);
    return binary != nullptr && !binary->infix ? binary : nullptr;
}

bool is_unary(const Expr& expr, UnaryOp op) {
    const auto* unary = std::get_if<Unary>(&expr.node);
    return unary != nullptr && unary->op == op;
}

// `=<`, `=>`, `&&` and `||` are refused, and `- -*a b *c d` is.
bool clashes(BinaryOp outer, const Expr& first) {
    const Binary* inner = as_prefix(first);
    if (inner == nullptr) return false;
    if (outer == BinaryOp::equal)
        return inner->op == BinaryOp::less || inner->op == BinaryOp::greater;
    if (outer != inner->op) return false;
    return outer == BinaryOp::logical_and || outer == BinaryOp::logical_or ||
           (outer == BinaryOp::subtract && as_prefix(*inner->left) != nullptr);
}

bool ends_in_name(std::string_view text) {
    const std::size_t before = text.find_last_not_of("abcdefghijklmnopqrstuvwxyz0123456789-");
    const std::string_view word = text.substr(before + 1);
    const bool stepped = before != std::string_view::npos && text[before] == '.';
    return !stepped && std::ranges::any_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
}

// `c{…}{…}` as a match, for the places where 0.12 has no such value.
Match as_match(const Conditional& choice) {
    const Span span = choice.condition->span;
    Match match{Expr{span, Unary{UnaryOp::logical_not, choice.condition}}, {}};
    match.arms.push_back({{span, Pattern::Kind::literal, Bool{false}}, choice.then});
    match.arms.push_back(
        {{span, Pattern::Kind::literal, Bool{true}}, choice.otherwise.value_or(Block{})});
    return match;
}

}  // namespace

std::string glue(std::string left, std::string_view right) {
    constexpr auto pairs = std::to_array<std::string_view>(
        {"+=", "==", "!=", "<=", ">=", ">>", "??", "!!", "--", "->", "//", "&&", "||", "$!"});
    const std::string seam{left.back(), right.front()};
    const bool negative = seam[0] == '-' && seam[1] >= '0' && seam[1] <= '9';
    if (negative || std::ranges::find(pairs, seam) != pairs.end()) left += ' ';
    return left.append(right);
}

std::string spell(const Number& number) {
    if (!number.spelling.empty()) return number.spelling;
    if (std::isinf(number.value)) return number.value < 0 ? "-1e999" : "1e999";
    return fmt::format("{}", number.value);
}

std::string Printer::expression(const Expr& expr, Place place) {
    return fits(expr, place) ? unparenthesised(expr, place) : parenthesised(expr);
}

std::string Printer::parenthesised(const Expr& expr) {
    const Setting inside(brackets_, brackets_ + 1);
    const Setting grouped(groups_, groups_ + 1);
    const bool spans_lines = std::holds_alternative<Match>(expr.node) && spaced();
    const Setting layout(broken_, broken_ && (spans_lines || holds_comments(expr)));
    return "(" + unparenthesised(expr, {}) + ")";
}

// Whether the parser would read the expression back at this place without parentheses.
bool Printer::fits(const Expr& expr, Place place) const {
    const bool closed_core = place.rule <= Rule::core && !place.followed;
    return std::visit(
        Overloaded{
            [&](const Number& node) {
                return !std::signbit(node.value) || !features_.infix || !place.splits ||
                       !(place.followed || place.counted);
            },
            [&](const Name& node) {
                return place.rule != Rule::slot || !place.followed || !may_take_arguments(node);
            },
            [&](const Call& node) { return fits(node, false, place); },
            [&](const Unwrap& node) {
                const auto* call = std::get_if<Call>(&node.operand->node);
                return call == nullptr || fits(*call, true, place);
            },
            [&](const Unary& node) {
                if (place.rule == Rule::atom || place.counted) return false;
                if (node.op == UnaryOp::negate) return !place.followed;
                return node.op == UnaryOp::logical_not || place.rule != Rule::core;
            },
            [&](const Binary& node) { return fits(node, place); },
            [&](const Construct&) { return closed_core; },
            [&](const With&) { return place.rule <= Rule::with; },
            [&](const OneOf<Ternary, Match, Conditional> auto&) { return closed_core; },
            [](const OneOf<Text, Bool, Nil, List, Field, Index, Lambda> auto&) { return true; },
        },
        expr.node);
}

bool Printer::fits(const Binary& binary, Place place) const {
    if (binary.op == BinaryOp::coalesce && (binary.infix || !features_.prefix_coalesce)) {
        return place.rule <= Rule::coalesce && (!place.followed || place.rule == Rule::coalesce);
    }
    if (binary.infix || binary.op == BinaryOp::coalesce)
        return place.rule <= Rule::core && !place.followed;
    return place.rule != Rule::atom;
}

std::string Printer::unparenthesised(const Expr& expr, Place place) {
    return std::visit(
        Overloaded{
            [](const Number& node) { return spell(node); },
            [&](const Text& node) { return text_spelling(node.value, dialect_); },
            [](const Bool& node) -> std::string { return node.value ? "true" : "false"; },
            [&](const Nil&) -> std::string { return features_.underscore_is_nil ? "_" : "nil"; },
            [](const Name& node) { return node.name; },
            [&](const Call& node) { return call(node, "", place); },
            [&](const Unwrap& node) {
                const std::string_view bang = node.mode == Unwrap::Mode::panic ? "!!" : "!";
                const auto* called = std::get_if<Call>(&node.operand->node);
                return called != nullptr ? call(*called, bang, place)
                                         : step(*node.operand, false, bang);
            },
            [&](const Unary& node) { return unary(node, place); },
            [&](const Binary& node) {
                if (node.op == BinaryOp::coalesce) return coalesce(node, place);
                return node.infix ? infix(node, place) : prefix(node, place);
            },
            [&](const List& node) { return list(node); },
            [&](const Construct& node) { return node.record.text + fields(node.fields); },
            [&](const With& node) {
                const std::string object = left_side(*node.object, Rule::wrapped, false);
                return object + " with" + fields(node.fields);
            },
            [&](const Field& node) { return step(*node.object, node.safe, node.name.text); },
            [&](const Index& node) {
                return step(*node.object, node.safe, std::to_string(node.index));
            },
            [&](const Ternary& node) { return ternary(node); },
            [&](const Conditional& node) { return match(as_match(node)); },
            [&](const Match& node) { return match(node); },
            [&](const Lambda& node) { return lambda(node); },
        },
        expr.node);
}

// Appends an operand. Where a name before it could also be the start of the next function,
// `name >` must not appear.
void Printer::add_operand(std::string& text, const Expr& operand, Place place,
                          bool after_optional) {
    const Binary* binary = as_prefix(operand);
    const bool like_header = binary != nullptr && binary->op == BinaryOp::greater &&
                             brackets_ == 0 && after_optional && ends_in_name(text);
    text += ' ';
    text += like_header ? parenthesised(operand) : expression(operand, place);
}

std::string Printer::unary(const Unary& unary, Place place) {
    const Expr& operand = *unary.operand;
    const std::string sign(spelling(unary.op));
    if (unary.op == UnaryOp::negate) {
        const Binary* inner = as_prefix(operand);
        const bool minus = inner != nullptr && inner->op == BinaryOp::subtract;
        return glue(sign, minus ? parenthesised(operand) : expression(operand, {Rule::slot}));
    }
    const bool wraps_core = unary.op != UnaryOp::logical_not && place.rule <= Rule::wrapped;
    return glue(sign,
                expression(operand, {wraps_core ? Rule::wrapped : Rule::operand, place.followed}));
}

std::string Printer::prefix(const Binary& binary, Place place) {
    const bool splits = binary.op == BinaryOp::equal || binary.op == BinaryOp::subtract;
    const std::string first =
        clashes(binary.op, *binary.left)
            ? parenthesised(*binary.left)
            : expression(*binary.left, {Rule::slot, true, place.counted, splits});
    std::string text = glue(fmt::format("{}{}", spelling(binary.op), spaced() ? " " : ""), first);
    const bool required = std::holds_alternative<Name>(binary.left->node) && !place.counted;
    add_operand(text, *binary.right, {Rule::slot, place.followed, place.counted}, !required);
    return text;
}

// Each operand is kept to one item, so that no operator passes for a prefix one.
std::string Printer::infix(const Binary& binary, Place place) {
    const auto side = [&](const Expr& operand, bool is_left) {
        const bool followed = is_left || place.followed;
        if (const auto* inner = std::get_if<Binary>(&operand.node)) {
            const int least = precedence(binary.op) + (is_left ? 0 : 1);
            if (!inner->infix || precedence(inner->op) < least) return parenthesised(operand);
            return infix(*inner, {.rule = is_left ? place.rule : Rule::slot, .followed = followed});
        }
        const bool at_head = is_left && place.rule <= Rule::core;
        if (const auto* called = std::get_if<Call>(&operand.node);
            called != nullptr && at_head && called->form != Call::Form::dollar) {
            return expression(operand, {Rule::core, true});
        }
        const bool plain_name = std::holds_alternative<Name>(operand.node);
        const bool signed_name =
            !at_head &&
            (is_unary(operand, UnaryOp::logical_not) || is_unary(operand, UnaryOp::negate)) &&
            std::holds_alternative<Name>(std::get<Unary>(operand.node).operand->node);
        const Rule rule = (plain_name && !at_head) || signed_name ? Rule::slot : Rule::atom;
        return expression(operand, {rule, followed, false, true});
    };
    std::string left = side(*binary.left, true);
    const std::string right = side(*binary.right, false);
    // `g a > b` would end at the header `a > b`.
    const bool ends_in_argument = left.find(' ') != std::string::npos && ends_in_name(left);
    const bool like_type =
        (right[0] >= 'a' && right[0] <= 'z') || right[0] == '(' || right[0] == '_';
    if (binary.op == BinaryOp::greater && brackets_ == 0 && ends_in_argument && like_type &&
        std::holds_alternative<Call>(binary.left->node)) {
        left = "(" + left + ")";
    }
    return fmt::format("{} {} {}", left, binary.op == BinaryOp::equal ? "==" : spelling(binary.op),
                       right);
}

// What stands before `with`, `??` or `>>`. At the start of a statement, a sign or a query would
// end the expression too early.
std::string Printer::left_side(const Expr& expr, Rule rule, bool followed) {
    const bool opens_alone = std::holds_alternative<Ternary>(expr.node) ||
                             std::holds_alternative<Match>(expr.node) ||
                             std::holds_alternative<Conditional>(expr.node) ||
                             is_unary(expr, UnaryOp::err) || is_unary(expr, UnaryOp::logical_not);
    return opens_alone ? parenthesised(expr) : expression(expr, {rule, followed, false, true});
}

std::string Printer::coalesce(const Binary& binary, Place place) {
    const std::string gap = spaced() ? " " : "";
    if (!binary.infix && features_.prefix_coalesce) {
        std::string text = glue("??" + gap, expression(*binary.left, {Rule::slot, true}));
        add_operand(text, *binary.right, {Rule::atom});
        return text;
    }
    // After a name that could be called, `??` and two items would be its argument.
    const Expr* head = &*binary.left;
    while (is_unary(*head, UnaryOp::ok)) head = &*std::get<Unary>(head->node).operand;
    const auto* name = std::get_if<Name>(&head->node);
    const auto* chain = std::get_if<Binary>(&head->node);
    const Symbol& symbol = symbols_[name != nullptr ? name->symbol : SymbolId::none];
    const bool callable = name != nullptr && (!symbol.is_local() || symbol.holds_function ||
                                              arity_of(name->name) != nullptr);
    const bool one_item =
        callable || place.followed || (chain != nullptr && chain->op == BinaryOp::coalesce);
    const std::string left = left_side(*binary.left, Rule::coalesce, true);
    return glue(left + gap + "??" + gap,
                expression(*binary.right, {one_item ? Rule::atom : Rule::core}));
}

std::string Printer::ternary(const Ternary& ternary) {
    const Binary* test = as_prefix(*ternary.condition);
    std::string text = "?";
    text += test != nullptr && is_comparison(test->op)
                ? prefix(*test, {.followed = true})
                : expression(*ternary.condition, {Rule::atom});
    add_operand(text, *ternary.then, {Rule::slot, true});
    add_operand(text, *ternary.otherwise, {Rule::slot});
    return text;
}

std::string Printer::step(const Expr& object, bool safe, std::string_view name) {
    const auto* plain = std::get_if<Name>(&object.node);
    const auto* unwrap = std::get_if<Unwrap>(&object.node);
    const bool takes_step =
        (plain != nullptr && plain->name != "_") ||
        (unwrap != nullptr && !std::holds_alternative<Call>(unwrap->operand->node)) ||
        std::holds_alternative<Field>(object.node) || std::holds_alternative<Index>(object.node);
    const std::string text =
        takes_step ? unparenthesised(object, {Rule::atom}) : parenthesised(object);
    return fmt::format("{}{}{}", text, safe ? ".?" : ".", name);
}

std::string Printer::fields(const std::vector<FieldValue>& fields) {
    std::string text;
    for (const FieldValue& field : fields) {
        text += fmt::format(" {}:{}", field.name.text, expression(*field.value, {Rule::atom}));
    }
    return text;
}

}  // namespace ilo2cpp::syntax
