#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "syntax/lex/lexer.hpp"
#include "syntax/parse/arities.hpp"
#include "syntax/parse/parse.hpp"
#include "syntax/parse/token_reader.hpp"
#include "syntax/scopes.hpp"

namespace ilo2cpp::syntax {

// The parser of 0.12 and classic ilo: recursive descent that never backtracks. Use it through
// parse.hpp. Each group of members is defined in the file named above it.
class Parser : TokenReader {
public:
    Parser(std::string_view text, Lexed lexed, Dialect dialect);

    Parsed run() &&;

private:
    // What ends a run of statements.
    enum class Within { function, braced_function, lambda, block, arm };

    // parse_declarations.cpp
    void declaration(Declaration& declaration);
    void function(Declaration& declaration);
    Record record();
    Alias alias();
    Tool tool();
    Use use();
    std::vector<TypedName> parameters();
    TypedName typed_name(std::string_view wanted);
    Type result_type(const Identifier& owner);
    Type type();
    bool type_follows() const;
    Identifier identifier(std::string_view wanted);
    void bind_parameters(const std::vector<TypedName>& parameters);
    void recover(SyntaxError error, std::size_t start, bool left_over);

    // parse_statements.cpp
    Block block();
    Block statements(Within within);
    // These add each statement as it is read, so that a syntax error leaves those before it.
    void block(Within within, Block& body);
    void statements(Within within, Block& body);
    bool statements_end(std::size_t index, Within within) const;
    Stmt statement(Within within);
    Stmt::Node statement_node(Within within);
    Stmt::Node binding();
    Stmt::Node conditional_binding(Identifier name, Expr condition);
    Stmt::Node destructuring();
    Stmt::Node loop();
    Stmt::Node guarded(Expr condition, bool test);
    Conditional conditional(Expr condition);
    Expr match(Span start, std::optional<Box<Expr>> subject);
    Pattern pattern();

    // parse_expressions.cpp
    Expr expression();
    Expr wrapped_core();
    Expr core();
    Expr infix(Expr left, int least);
    Expr prefix(bool stacked = false);
    Expr minus(Span start);
    Expr operand();
    Expr query();
    Expr atom();
    Expr steps(Expr object);
    Expr parenthesised();
    Expr lambda();
    Expr list();
    std::vector<FieldValue> field_values();

    // parse_calls.cpp
    Expr head();
    Expr slot();
    Expr argument(const Arity* callee, std::size_t position, std::size_t piped = 0);
    Expr nested_call(const Arity& arity);
    Expr greedy_call();
    Expr empty_call();
    Expr dollar_call();
    Expr pipe_stage(Expr piped);
    std::optional<Unwrap::Mode> bang();
    void take_all_arguments(Call& call, std::size_t piped);
    Call callee(const Token& name) const;

    const Arity* arity_of(std::string_view name) const;
    const Arity* nesting_name(std::size_t index) const;
    bool is_infix_after_name() const;

    // lookahead.cpp
    bool operand_follows(std::size_t ahead = 0) const;
    bool is_bang(std::size_t index) const;
    bool is_empty_call(std::size_t index) const;
    bool is_plain_name(std::size_t index) const;
    bool is_labelled(std::size_t index) const;
    bool is_whole_header(std::size_t index) const;
    bool is_destructuring() const;
    bool is_arm(std::size_t index) const;
    bool is_lambda() const;
    bool is_last_statement(Within within) const;
    bool is_double_minus() const;
    bool holds_directly(std::size_t opener, Tok kind) const;
    std::optional<std::size_t> after_item(std::size_t index, bool with_calls, int depth) const;
    bool has_two_items(std::size_t index, bool with_calls = false) const;

    // A local hides the name with an arity that it shares.
    struct Local {
        bool holds_function = false;  // As far as its binding shows.
    };

    Dialect dialect_;
    const Features& features_ = features_of(dialect_);
    Parsed parsed_;
    Scopes<Local> locals_;
    Arities arities_;
    std::size_t statement_start_ = 0;
    bool in_bare_list_ = false;  // In a list without commas, a name is no greedy call.
};

}  // namespace ilo2cpp::syntax
