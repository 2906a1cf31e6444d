#include "lower/infer/source_queries.hpp"

#include <algorithm>
#include <variant>

#include "syntax/walk.hpp"

namespace ilo2cpp::lower {
namespace {

template <class... Nodes, class Holder>
bool is_one_of(const Holder& holder) {
    return (std::holds_alternative<Nodes>(holder.node) || ...);
}

void add_bound(const syntax::Stmt& stmt, const syntax::Symbols& symbols, Locals& locals) {
    const auto add = [&](const syntax::Identifier& name) {
        locals.insert(symbols[name.symbol].first);
    };
    if (const auto* bind = std::get_if<syntax::Bind>(&stmt.node)) add(bind->name);
    if (const auto* parts = std::get_if<syntax::Destructure>(&stmt.node)) {
        std::ranges::for_each(parts->names, add);
    }
}

template <class Root>
Locals assigned_in(const Root& root, const syntax::Symbols& symbols) {
    Locals locals;
    syntax::for_each_stmt(root,
                          [&](const syntax::Stmt& stmt) { add_bound(stmt, symbols, locals); });
    return locals;
}

template <class Holder>
bool holds_bare_match(const Holder& holder) {
    bool found = false;
    const auto look = [&](const syntax::Expr& child) {
        const auto* match = std::get_if<syntax::Match>(&child.node);
        found = found || (match != nullptr && !match->subject) || holds_bare_match(child);
    };
    syntax::for_each_child(holder, look, [](const syntax::Block&) {});
    return found;
}

bool returns_early(const syntax::Block& block);

template <class Holder>
bool returns_inside(const Holder& holder) {
    bool found = false;
    syntax::for_each_child(
        holder,
        [&](const syntax::Expr& child) {
            found = found || (!is_one_of<syntax::Lambda>(child) && returns_inside(child));
        },
        [&](const syntax::Block& block) { found = found || returns_early(block); });
    return found;
}

bool returns_early(const syntax::Block& block) {
    return std::ranges::any_of(block, [](const syntax::Stmt& stmt) {
        return is_one_of<syntax::Return, syntax::Guard>(stmt) || returns_inside(stmt);
    });
}

}  // namespace

Locals locals_assigned(const syntax::Stmt& stmt, const syntax::Symbols& symbols) {
    return assigned_in(stmt, symbols);
}

Locals locals_assigned(const syntax::Block& block, const syntax::Symbols& symbols) {
    return assigned_in(block, symbols);
}

bool assigns_anything(const syntax::Expr& expr) {
    if (is_one_of<syntax::Lambda>(expr)) return false;
    bool found = false;
    const auto look = [&](const syntax::Stmt& stmt) {
        found = found || is_one_of<syntax::Bind, syntax::Destructure>(stmt);
    };
    syntax::for_each_child(
        expr, [&](const syntax::Expr& child) { found = found || assigns_anything(child); },
        [&](const syntax::Block& block) { syntax::for_each_stmt(block, look); });
    return found;
}

Locals locals_leaked(const syntax::Block& body, const syntax::Symbols& symbols) {
    Locals locals;
    for (const syntax::Stmt& stmt : body) {
        add_bound(stmt, symbols, locals);
        if (const auto* loop = std::get_if<syntax::While>(&stmt.node)) {
            locals.merge(locals_leaked(loop->body, symbols));
        }
    }
    return locals;
}

bool uses_previous_value(const syntax::Stmt& stmt) { return holds_bare_match(stmt); }

bool only_returns(const syntax::Block& block) {
    if (block.empty() || !is_one_of<syntax::Return>(block.back())) return false;
    bool jumps = false;
    syntax::for_each_stmt(block, [&](const syntax::Stmt& stmt) {
        jumps = jumps || is_one_of<syntax::Break, syntax::Continue>(stmt);
    });
    return !jumps;
}

bool is_loop_tail(const syntax::Block& body) {
    return !body.empty() &&
           is_one_of<syntax::While, syntax::ForEach, syntax::ForRange>(body.back()) &&
           !returns_early(body);
}

}  // namespace ilo2cpp::lower
