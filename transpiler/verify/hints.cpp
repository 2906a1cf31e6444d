// Advice on programs that are right but could be spelled better.

#include <fmt/format.h>

#include "syntax/lex/lexer.hpp"
#include "syntax/walk.hpp"
#include "verify/front_end.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::BinaryOp;

// The first finding of each kind.
struct Hints {
    std::string equality;
    std::string alias;
    std::string grouping;
    std::string dropped_error;
};

void keep_first(std::string& hint, std::string text) {
    if (hint.empty()) hint = std::move(text);
}

// `*/a b c` and its kin read as if the operators applied from left to right.
void check_grouping(const syntax::Binary& outer, std::string_view source, Hints& hints) {
    const auto* inner = std::get_if<syntax::Binary>(&outer.left->node);
    if (inner == nullptr || outer.infix || inner->infix || source.starts_with('(')) return;
    if (outer.op == inner->op || outer.op > BinaryOp::divide || inner->op > BinaryOp::divide ||
        syntax::precedence(outer.op) != syntax::precedence(inner->op)) {
        return;
    }
    keep_first(hints.grouping, fmt::format("`{0}{1}a b c` is (a{1}b){0}c, not (a{0}b){1}c",
                                           spelling(outer.op), spelling(inner->op)));
}

// `cond{^"why"}` before another statement drops the Err that it seems to return.
void check_dropped_errors(const syntax::Block& block, Hints& hints) {
    for (std::size_t at = 0; at + 1 < block.size(); ++at) {
        const auto* conditional = std::get_if<syntax::Conditional>(&block[at].node);
        if (conditional == nullptr || conditional->otherwise || conditional->then.empty()) continue;
        const auto* last = std::get_if<syntax::Evaluate>(&conditional->then.back().node);
        const auto* unary =
            last != nullptr ? std::get_if<syntax::Unary>(&last->value.node) : nullptr;
        if (unary == nullptr || unary->op != syntax::UnaryOp::err) continue;
        hints.dropped_error =
            R"(`cond{^"err"}` drops the Err and goes on; `cond ^"err"` or `cond{ret ^"err"}` returns it)";
    }
}

void check_function(const syntax::Function& function, const source::Sources& sources,
                    Hints& hints) {
    const auto on_block = [&](const syntax::Block& block) { check_dropped_errors(block, hints); };
    const auto on_blocks_of = [&](const auto& node) {
        syntax::for_each_child(node, [](const syntax::Expr&) {}, on_block);
    };
    const auto on_expr = [&](const syntax::Expr& expr) {
        on_blocks_of(expr);
        if (const auto* binary = std::get_if<syntax::Binary>(&expr.node)) {
            check_grouping(*binary, sources.text(binary->left->span), hints);
        }
        const auto* call = std::get_if<syntax::Call>(&expr.node);
        if (call != nullptr && !call->alias.empty()) {
            keep_first(hints.alias,
                       fmt::format("`{}` → `{}` (canonical form)", call->alias, call->callee.text));
        }
    };
    on_block(function.body);
    syntax::walk(function.body, on_expr, on_blocks_of);
}

}  // namespace

std::vector<std::string> hints(const Analysis& analysis) {
    const resolve::Module& main = analysis.program.main();
    if (!main.features().hints) return {};
    Hints found;
    const syntax::Tokens tokens = syntax::lex(analysis.sources.text(0), 0, main.dialect).tokens;
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        // Where a statement starts, `a = b` would bind.
        const bool would_bind =
            at > 1 && tokens[at - 1].kind == syntax::Tok::name &&
            (tokens[at - 1].starts_line || tokens[at - 2].kind == syntax::Tok::semicolon);
        if (tokens[at].text == "==" && !would_bind) {
            found.equality = "`==` → `=` saves 1 char (both mean equality in ilo)";
        }
    }
    for (const syntax::Declaration& declaration : main.tree.declarations) {
        const auto* function = std::get_if<syntax::Function>(&declaration.node);
        if (function != nullptr) {
            check_function(*function, analysis.sources, found);
        }
    }
    std::vector<std::string> lines;
    for (const std::string* hint :
         {&found.equality, &found.alias, &found.grouping, &found.dropped_error}) {
        if (!hint->empty()) lines.push_back("hint: " + *hint);
    }
    return lines;
}

}  // namespace ilo2cpp::verify
