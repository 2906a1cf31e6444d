#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/format/printer.hpp"
#include "syntax/lex/lexer.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

constexpr std::string_view name_characters = "abcdefghijklmnopqrstuvwxyz0123456789-";

std::string spell(const Pattern& pattern, Dialect dialect) {
    // In the order of Pattern::Kind.
    constexpr std::array signs{"", "", "~", "^", "n ", "t ", "b ", "l "};
    if (pattern.kind != Pattern::Kind::literal) {
        return signs[static_cast<std::size_t>(pattern.kind)] +
               (pattern.binder.text.empty() ? "_" : pattern.binder.text);
    }
    return std::visit(
        Overloaded{
            [](const Nil&) -> std::string { return "nil"; },
            [](const Bool& truth) -> std::string { return truth.value ? "true" : "false"; },
            [](const Number& number) { return spell(number); },
            [&](const Text& text) {
                return pattern.variant ? text.value : text_spelling(text.value, dialect);
            },
        },
        pattern.literal);
}

// Whether a statement that starts so would be read as a keyword, a binding, an arm or a header.
bool misleads(std::string_view text, bool header_possible) {
    if (text[0] < 'a' || text[0] > 'z') return false;
    const std::string_view word = text.substr(0, text.find_first_not_of(name_characters));
    if (word == "ret" || word == "wh" || word == "brk" || word == "cnt") return true;
    std::string_view rest = text.substr(word.size());
    if (!rest.starts_with(' ')) return false;
    rest.remove_prefix(1);
    if (rest.starts_with('=')) return true;
    if (word == "n" || word == "t" || word == "b" || word == "l") {
        const std::size_t end = rest.find_first_not_of(name_characters);
        if (end != std::string_view::npos && rest[end] == ':') return true;
    }
    if (!header_possible || !rest.starts_with('>')) return false;
    const char next = rest[rest.find_first_not_of(' ', 1)];
    return (next >= 'a' && next <= 'z') || next == '(' || next == '_';
}

const Expr* negated_operand(const Expr& expr) {
    const auto* unary = std::get_if<Unary>(&expr.node);
    return unary != nullptr && unary->op == UnaryOp::logical_not ? &*unary->operand : nullptr;
}

// Such a statement takes no block after it.
bool is_query_or_err(const Expr& expr) {
    const auto* unary = std::get_if<Unary>(&expr.node);
    return std::holds_alternative<Ternary>(expr.node) || std::holds_alternative<Match>(expr.node) ||
           (unary != nullptr && unary->op == UnaryOp::err);
}

template <typename Root>
bool find_comments(const Root& root) {
    bool found = false;
    const auto on_expr = [&](const Expr& expr) {
        if (const auto* list = std::get_if<List>(&expr.node)) found |= !list->comments.empty();
        if (const auto* match = std::get_if<Match>(&expr.node)) {
            for (const Arm& arm : match->arms) found |= !arm.comments.empty();
        }
    };
    walk(root, on_expr, [&](const Stmt& stmt) { found |= !stmt.comments.empty(); });
    return found;
}

}  // namespace

bool holds_comments(const Block& block) { return find_comments(block); }

bool holds_comments(const Expr& expr) { return find_comments(expr); }

std::string Printer::line_break() const { return '\n' + std::string(2 * indent_, ' '); }

// On one line, or each after a line break with its comments around it.
std::string Printer::lines(const std::vector<Line>& items, std::string_view separator) const {
    std::string text;
    const auto add_comments = [&](std::span<const std::string> comments) {
        for (const std::string& comment : comments) text += line_break() + "--" + comment;
    };
    for (const auto& [code, comments] : items) {
        const bool last = &code == &items.back().text;
        if (!broken_) {
            text += code;
            if (!last) text += fmt::format("{}{}", separator, spaced() ? " " : "");
            continue;
        }
        const std::span trailing = comments->trailing;
        for (const auto& detached : comments->detached) add_comments(detached);
        add_comments(comments->above);
        if (!trailing.empty()) add_comments(trailing.first(trailing.size() - 1));
        text += line_break() + code;
        if (groups_ > 0 && !last) text += separator;
        if (!trailing.empty()) text += " --" + trailing.back();
        add_comments(comments->below);
    }
    return text;
}

std::string Printer::braces(const std::string& inner) const {
    const std::string open = spaced() ? " {" : "{";
    return open + inner + (broken_ && !inner.empty() ? line_break() : "") + "}";
}

std::string Printer::statements(const Block& block) {
    const Setting deeper(indent_, indent_ + 1);
    std::vector<Line> items;
    items.reserve(block.size());
    for (const Stmt& stmt : block) items.push_back({statement(stmt), &stmt.comments});
    return lines(items, ";");
}

std::string Printer::block(const Block& block) {
    const Setting inside(brackets_, brackets_ + 1);
    return braces(statements(block));
}

// An expression at the start of a statement, where `!` takes more than it does elsewhere.
std::string Printer::opening(const Expr& expr, bool followed) {
    if (const Expr* operand = negated_operand(expr)) {
        return glue("!", expression(*operand, {Rule::core, followed}));
    }
    std::string text = expression(expr, {Rule::expression, followed});
    return misleads(text, brackets_ == 0) ? "(" + text + ")" : text;
}

std::string Printer::statement(const Stmt& stmt) {
    const std::string equals = spaced() ? " = " : "=";
    return std::visit(
        Overloaded{
            [&](const Evaluate& node) { return opening(node.value, false); },
            [&](const Bind& node) { return binding(node); },
            [&](const Destructure& node) {
                const std::string value = expression(node.value, {});
                std::string names;
                for (const Identifier& name : node.names) {
                    names += (names.empty() ? "{" : spaced() ? "; " : ";") + name.text;
                }
                return glue(names + "}" + equals, value);
            },
            [&](const Conditional& node) {
                const Expr& condition = *node.condition;
                const std::string head = is_query_or_err(condition) ? parenthesised(condition)
                                                                    : opening(condition, false);
                return head + branches(node);
            },
            [&](const Guard& node) { return guard(node); },
            [&](const Return& node) { return "ret " + expression(node.value, {}); },
            [&](const Break& node) -> std::string {
                if (!node.value) return "brk";
                const std::string value = expression(*node.value, {});
                return value.starts_with('=') ? "brk (" + value + ")" : "brk " + value;
            },
            [](const Continue&) -> std::string { return "cnt"; },
            [&](const While& node) {
                const std::string head = "wh " + expression(node.condition, {});
                return head + block(node.body);
            },
            [&](const ForEach& node) {
                const std::string list = expression(node.list, {Rule::core});
                return fmt::format("@{} {}{}", node.variable.text, list, block(node.body));
            },
            [&](const ForRange& node) {
                const std::string from = expression(node.from, {Rule::core});
                const std::string to = expression(node.to, {Rule::core});
                return fmt::format("@{} {}..{}{}", node.variable.text, from, to, block(node.body));
            },
        },
        stmt.node);
}

std::string Printer::binding(const Bind& bind) {
    const auto* choice = std::get_if<Conditional>(&bind.value.node);
    const bool blocks = choice != nullptr && is_test(*choice->condition);
    std::string value = expression(blocks ? *choice->condition : bind.value, {});
    if (blocks) value += branches(*choice);
    return glue(bind.name.text + (spaced() ? " = " : "="), value);
}

std::string Printer::guard(const Guard& guard) {
    const Expr* negated = negated_operand(guard.condition);
    if (!is_test(negated != nullptr ? *negated : guard.condition)) {
        // Only another dialect can have such a guard.
        Block returned;
        returned.push_back({guard.value.span, Return{guard.value}});
        return statement({guard.value.span, Conditional{guard.condition, std::move(returned)}});
    }
    std::string text = opening(guard.condition, true);
    add_operand(text, guard.value, {Rule::operand});
    return text;
}

std::string Printer::branches(const Conditional& conditional) {
    const std::string then = block(conditional.then);
    return conditional.otherwise ? then + block(*conditional.otherwise) : then;
}

std::string Printer::match(const Match& match) {
    const std::string head = "?" + (match.subject ? expression(**match.subject, {Rule::atom}) : "");
    const auto arms = [&] {
        const Setting inside(brackets_, brackets_ + 1);
        const Setting deeper(indent_, indent_ + 1);
        std::vector<Comments> comments(match.arms.size());
        std::vector<Line> items;
        for (const Arm& next : match.arms) {
            Comments& around = comments[items.size()] = next.comments;
            items.push_back({arm(next, around), &around});
        }
        return lines(items, ";");
    };
    const std::string inner = braces(arms());
    return head + (match.subject || !spaced() ? inner : inner.substr(1));
}

// An arm on one line adds the comments that follow its statement to its own.
std::string Printer::arm(const Arm& arm, Comments& comments) {
    const std::string head = spell(arm.pattern, dialect_) + ":";
    const std::string gap = spaced() ? " " : "";
    if (arm.body.empty()) return head + block(arm.body);
    if (!broken_) return head + gap + statements(arm.body);
    const Stmt& first = arm.body.front();
    if (arm.body.size() > 1 || !first.comments.above.empty() || !first.comments.detached.empty() ||
        first.comments.trailing.size() > 1) {
        return head + block(arm.body);
    }
    comments.trailing = first.comments.trailing;
    comments.below = first.comments.below;
    return head + gap + statement(first);
}

std::string Printer::lambda(const Lambda& lambda) {
    const Setting inside(brackets_, brackets_ + 1);
    const Setting grouped(groups_, groups_ + 1);
    const auto attempt = [&](bool broken) {
        const Setting layout(broken_, broken);
        const std::string body = statements(lambda.body);
        return fmt::format("({};{}{}{})", signature(lambda.parameters, *lambda.result),
                           spaced() && !broken ? " " : "", body, broken ? line_break() : "");
    };
    if (broken_ && holds_comments(lambda.body)) return attempt(true);
    const std::string flat = attempt(false);
    return broken_ && spaced() && flat.size() > width ? attempt(true) : flat;
}

}  // namespace ilo2cpp::syntax
