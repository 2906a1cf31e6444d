#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "syntax/tree.hpp"

// Makes the nodes that stand in for what only an older dialect can write.
namespace ilo2cpp::syntax::build {

template <typename... Arguments>
Expr call(Span span, Builtin builtin, Arguments... arguments) {
    Call node{{std::string(info(builtin).name), span}, builtin};
    (node.arguments.push_back(std::move(arguments)), ...);
    return {span, std::move(node)};
}

inline Expr name(Span span, std::string text) { return {span, Name{std::move(text)}}; }

inline Expr text(Span span, std::string value) { return {span, Text{std::move(value)}}; }

inline Expr binary(BinaryOp op, Expr left, Expr right) {
    const Span span = left.span;
    return {span, Binary{op, std::move(left), std::move(right)}};
}

inline Stmt evaluate(Expr value) {
    const Span span = value.span;
    return {span, Evaluate{std::move(value)}};
}

inline Stmt bind(std::string variable, Expr value) {
    const Span span = value.span;
    return {span, Bind{{std::move(variable), span}, std::move(value)}};
}

inline Block block(Stmt only) {
    Block statements;
    statements.push_back(std::move(only));
    return statements;
}

// Puts the lines of `earlier` above those that `comments` has.
void prepend(const Comments& earlier, Comments& comments);

// Gives names that the source does not use: the one asked for, else with a number after it.
class FreshNames {
public:
    FreshNames(std::string_view source, Dialect dialect);

    std::string make(const std::string& wanted);

private:
    std::unordered_set<std::string_view> written_;
    std::unordered_set<std::string> made_;
    std::unordered_map<std::string, int> counts_;
};

}  // namespace ilo2cpp::syntax::build
