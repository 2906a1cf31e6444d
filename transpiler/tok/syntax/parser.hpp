#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "tok/syntax/lexer.hpp"
#include "tok/syntax/tree.hpp"

namespace ilo2cpp::tok {

// A file as a block. Throws SyntaxError.
Node parse(std::string_view text, source::FileId file);

class Parser {
public:
    explicit Parser(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

    Node file();

private:
    struct Context {
        bool skips_newlines = false;
        bool in_elements = false;  // `a -b` is two of them.
        bool takes_pipes = true;
    };
    static constexpr Context in_statements{false, false, true};
    static constexpr Context in_list{true, true, true};
    static constexpr Context in_brackets{true, false, true};
    static constexpr Context in_arms{false, true, true};

    // Sets the context, and counts a level of nesting, for as long as it lives.
    class Within {
    public:
        Within(Parser& parser, Context context);
        Within(const Within&) = delete;
        Within& operator=(const Within&) = delete;
        ~Within();

    private:
        Parser& parser_;
        Context outer_;
    };

    // parser.cpp
    const Token& peek();
    [[nodiscard]] const Token& ahead(std::size_t count) const;
    const Token& next();
    bool is(std::string_view symbol);
    [[nodiscard]] bool is_ahead(std::size_t count, std::string_view symbol) const;
    bool touches(std::string_view symbol);
    bool accept(std::string_view symbol);
    void expect(std::string_view symbol);
    [[noreturn]] void unexpected(source::Code code, std::string_view wanted);
    bool skip_separators();
    [[nodiscard]] bool starts_expression(std::size_t count) const;
    [[nodiscard]] Node finish(Node node) const;

    template <class... Parts>
    [[nodiscard]] Node make(Form form, Span start, Parts... parts) const {
        Node node{.form = form, .span = start};
        (node.parts.push_back(std::move(parts)), ...);
        return finish(std::move(node));
    }

    // parse_statements.cpp
    void statements(Node& into);
    Node block();
    Node statement();
    Node action();
    Node new_name();
    [[nodiscard]] bool at_destructuring() const;
    Node destructuring();
    std::string annotation();
    Node function(Form form, Role role, Span start);
    void parameters(Function& function);
    Node loop();
    Node arms(Node into);
    Node select_head();

    // parse_expressions.cpp
    Node expression();
    bool starts_element();
    [[nodiscard]] bool has_operand() const;
    Node conditional(Node condition);
    Node pipe(Node value);
    Node binary(int lowest);
    Node operators_after(Node left, int lowest);
    Node unary();
    Node postfix(Node left);
    Node member(Node receiver);
    void elements(Node& into, std::string_view close);
    Node primary();
    Node word();
    Node integer(bool negative);
    Node jump();
    Node string();
    [[nodiscard]] bool at_map() const;
    Node map(Node into);
    Node entry();

    std::vector<Token> tokens_;
    std::size_t at_ = 0;
    Span last_;
    Context context_;
    int depth_ = 0;
};

}  // namespace ilo2cpp::tok
