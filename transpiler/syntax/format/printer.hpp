#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/format/format.hpp"
#include "syntax/parse/arities.hpp"

namespace ilo2cpp::syntax {

// The formatter. It mirrors the parser: an expression gets parentheses wherever the parser would
// read it differently without. Use it through format.hpp.
class Printer {
public:
    Printer(const Symbols& symbols, Layout layout, Dialect dialect)
        : symbols_(symbols), layout_(layout), dialect_(dialect) {}

    std::string program(const Program& program);

private:
    // The rules of the grammar, from the one that takes most to the one that takes least.
    enum class Rule { expression, coalesce, with, wrapped, core, slot, operand, atom };

    struct Place {
        Rule rule = Rule::expression;
        bool followed = false;  // By something that could start an operand.
        bool counted = false;   // It must pass the two-item test of an operator before it.
        bool splits = false;    // The minus of a number here would be read as an operator.
        bool in_long_pipe = false;
    };

    // An item of a block, a record, a match or a list.
    struct Line {
        std::string text;
        const Comments* comments;
    };

    // print_declarations.cpp
    std::string declaration(const Declaration& declaration);
    std::string function(const Function& function);
    std::string record(const Record& record);
    std::string tool(const Tool& tool) const;
    std::string signature(const std::vector<TypedName>& parameters, const Type& result) const;

    // print_statements.cpp
    std::string block(const Block& block);
    std::string statements(const Block& block);
    std::string statement(const Stmt& stmt);
    std::string opening(const Expr& expr, bool followed);
    std::string binding(const Bind& bind);
    std::string guard(const Guard& guard);
    std::string branches(const Conditional& conditional);
    std::string match(const Match& match);
    std::string arm(const Arm& arm, Comments& comments);
    std::string lambda(const Lambda& lambda);
    std::string lines(const std::vector<Line>& items, std::string_view separator) const;
    std::string braces(const std::string& inner) const;
    std::string line_break() const;

    // print_expressions.cpp
    std::string expression(const Expr& expr, Place place);
    std::string parenthesised(const Expr& expr);
    bool fits(const Expr& expr, Place place) const;
    bool fits(const Call& call, bool unwrapped, Place place) const;
    bool fits(const Binary& binary, Place place) const;
    std::string unparenthesised(const Expr& expr, Place place);
    std::string unary(const Unary& unary, Place place);
    std::string prefix(const Binary& binary, Place place);
    std::string infix(const Binary& binary, Place place);
    std::string coalesce(const Binary& binary, Place place);
    std::string left_side(const Expr& expr, Rule rule, bool followed);
    std::string ternary(const Ternary& ternary);
    std::string step(const Expr& object, bool safe, std::string_view name);
    std::string fields(const std::vector<FieldValue>& fields);
    void add_operand(std::string& text, const Expr& operand, Place place,
                     bool after_optional = true);

    // print_calls.cpp
    std::string call(const Call& call, std::string_view bang, Place place);
    std::string arguments(std::string text, const Call& call, std::size_t count, Place place);
    std::string list(const List& list);
    std::string list_on_a_line(const List& list);
    const Arity* arity_of(std::string_view name) const;
    bool may_take_arguments(const Name& name) const;

    bool spaced() const { return layout_ == Layout::expanded; }

    // What expanded code aims to keep a list, a lambda or a pipe within.
    static constexpr std::size_t width = 80;

    const Symbols& symbols_;
    Layout layout_;
    Dialect dialect_;
    const Features& features_ = features_of(dialect_);
    Arities arities_;
    bool broken_ = false;  // Each statement gets a line.
    std::size_t indent_ = 0;
    int brackets_ = 0;  // Open brackets of any kind, outside which a header may be seen.
    int groups_ = 0;    // Open ( and [, within which a line break parts nothing.
};

// Joins two pieces, with a blank only where they would otherwise run into one token.
std::string glue(std::string left, std::string_view right);

std::string spell(const Number& number);

bool holds_comments(const Block& block);
bool holds_comments(const Expr& expr);

// Sets a variable for as long as it lives.
template <typename T>
class [[nodiscard]] Setting {
public:
    Setting(T& variable, T value) : variable_(variable), outer_(variable) { variable = value; }
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;
    ~Setting() { variable_ = outer_; }

private:
    T& variable_;
    T outer_;
};

}  // namespace ilo2cpp::syntax
