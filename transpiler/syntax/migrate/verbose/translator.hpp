#pragma once

#include <string>
#include <vector>

#include <unordered_map>
#include "syntax/migrate/build.hpp"
#include "syntax/symbols.hpp"
#include "syntax/verbose_tree.hpp"

namespace ilo2cpp::syntax::verbose {

// Turns one verified body into the tree of all dialects. Use it through translate.hpp.
class Translator {
public:
    // `source` is the text of the function, whose names no temporary may take.
    Translator(const Symbols& symbols, const Namespace& names, std::string_view source)
        : symbols_(symbols), names_(names), fresh_(source, Dialect::verbose) {}

    syntax::Block body(const Block& statements) { return block(statements, {Position::value}); }

    // Adds to `before` the statements that must run first.
    syntax::Expr expression(const Expr& expr, syntax::Block& before);

    // Gives an expression a name, in a statement added to `before`, and leaves that in its place.
    void hoist(syntax::Expr& value, const std::string& hint, syntax::Block& before);

    std::string fresh(const std::string& hint) { return fresh_.make(hint); }

private:
    struct Destination {
        Position position;
        std::string list{};  // When set, a value is appended to this variable.
    };
    struct Operand {
        const Expr* expr;
        std::string hint;
    };

    syntax::Block block(const Block& statements, const Destination& last);
    void statement(const Stmt& stmt, const Destination& destination, syntax::Block& out);
    void let(const Let& let, Span span, syntax::Block& out);
    std::string declare(const Identifier& name);
    void loop(const For& loop, Span span, const Destination& each, syntax::Block& out);
    void collect(const For& loop, Span span, const std::string& list, syntax::Block& out);
    syntax::Block match(const Match& match, Span span, const Destination& destination);
    syntax::Block arms(const Match& match, std::size_t first, const syntax::Expr& subject,
                       Span span, const Destination& destination);
    syntax::Expr log(const Log& log, Span span, syntax::Block& out);
    static void deliver(syntax::Expr value, const Destination& destination, syntax::Block& out);

    std::vector<syntax::Expr> operands(const std::vector<Operand>& written, syntax::Block& before);
    static std::vector<Operand> operands_of(const Pairs& pairs);
    syntax::Expr apply(const Apply& apply, Span span, syntax::Block& before);
    syntax::Expr binary(const Binary& binary, Span span, syntax::Block& before);
    syntax::Expr with(const With& with, Span span, syntax::Block& before);

    const Symbols& symbols_;
    const Namespace& names_;
    build::FreshNames fresh_;
    std::unordered_map<SymbolId, std::string> renamed_;  // The locals whose names had to change.
};

}  // namespace ilo2cpp::syntax::verbose
