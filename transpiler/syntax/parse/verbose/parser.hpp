#pragma once

#include <string_view>
#include <unordered_set>

#include "syntax/lex/lexer.hpp"
#include "syntax/parse/parse.hpp"
#include "syntax/parse/token_reader.hpp"
#include "syntax/verbose_tree.hpp"

namespace ilo2cpp::syntax::verbose {

// The parser of verbose ilo. Use it through `parse`. Its functions have empty bodies until
// `translate` gives them one, because named arguments need the signatures of imports.
class Parser : TokenReader {
public:
    Parser(std::string_view text, Lexed lexed);

    Parsed run() &&;

private:
    // Lines
    std::size_t indent() const;
    bool line_ends() const;
    bool is_deeper_line() const;
    void continue_line() { continued_ = at_; }
    bool start_line(std::size_t level);
    void end_line() const;
    bool take(Tok kind);
    bool take_word(std::string_view word);
    bool take_comma();
    void require(Tok kind, std::string_view wanted);
    [[noreturn]] void refuse(source::Code code, std::string_view wanted,
                             std::string suggestion = {}) const;
    Identifier name(std::string_view wanted);
    Identifier binder();

    // Declarations
    void find_functions_without_parameters();
    void declaration(Declaration& declaration);
    void function(Declaration& declaration);
    Dependency dependency();
    Test test(const Identifier& enclosing);
    Record record();
    Tool tool();
    void tool_option(Tool& tool);
    void signature(std::vector<TypedName>& parameters, Type& result);
    bool is_arrow() const;
    TypedName typed_name();
    Type type();

    // Statements
    Block block(std::size_t level);
    // Adds each statement as it is read, so that a syntax error leaves those before it.
    void block(std::size_t level, Block& statements);
    Stmt statement(std::size_t level);
    Stmt value_statement(std::size_t level);
    Expr heading();
    Match match(std::size_t level);
    Arm arm(std::size_t level);
    For loop(std::size_t level);
    Log log();

    // Expressions
    Expr expression();
    Expr operation(BinaryOp op);
    Expr primary();
    Expr atom();
    Expr bracketed();
    bool is_pair(std::size_t ahead = 0) const;
    bool takes_pairs(std::string_view callee) const;
    Pairs pairs();

    // A colon after an expression may end a pattern, and deeper lines may be arms.
    enum class Context { plain, subject, pattern };

    Parsed parsed_;
    File file_;
    std::vector<Declaration> imports_;
    std::unordered_set<std::string> modules_;
    std::unordered_set<std::string_view> parameterless_;
    std::unordered_set<std::string> variables_;  // Those bound so far in this function.
    std::size_t continued_ = 0;                  // The token that may start a line and yet go on.
    std::size_t level_ = 0;                      // Of the statement, or of the pairs below a name.
    int brackets_ = 0;
    Context context_ = Context::plain;
};

bool is_reserved(std::string_view word);

}  // namespace ilo2cpp::syntax::verbose
