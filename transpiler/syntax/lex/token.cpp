#include "syntax/lex/token.hpp"

#include <algorithm>
#include <array>

namespace ilo2cpp::syntax {
namespace {

struct Operator {
    BinaryOp op;
    Tok token;
    std::string_view spelling;
    int precedence;
};

// In the order of BinaryOp.
constexpr auto operators = std::to_array<Operator>({
    {BinaryOp::add, Tok::plus, "+", 5},
    {BinaryOp::subtract, Tok::minus, "-", 5},
    {BinaryOp::multiply, Tok::star, "*", 6},
    {BinaryOp::divide, Tok::slash, "/", 6},
    {BinaryOp::append, Tok::append, "+=", 5},
    {BinaryOp::equal, Tok::equal, "=", 3},
    {BinaryOp::not_equal, Tok::not_equal, "!=", 3},
    {BinaryOp::less, Tok::less, "<", 4},
    {BinaryOp::less_equal, Tok::less_equal, "<=", 4},
    {BinaryOp::greater, Tok::greater, ">", 4},
    {BinaryOp::greater_equal, Tok::greater_equal, ">=", 4},
    {BinaryOp::logical_and, Tok::ampersand, "&", 2},
    {BinaryOp::logical_or, Tok::bar, "|", 1},
    {BinaryOp::coalesce, Tok::coalesce, "??", 0},
});

}  // namespace

std::optional<BinaryOp> binary_operator(Tok kind) {
    if (kind < Tok::plus || kind > Tok::coalesce) return std::nullopt;
    return std::ranges::find(operators, kind, &Operator::token)->op;
}

std::string_view spelling(BinaryOp op) { return operators[static_cast<std::size_t>(op)].spelling; }

std::string_view spelling(UnaryOp op) {
    constexpr std::array<std::string_view, 4> spellings{"-", "!", "~", "^"};
    return spellings[static_cast<std::size_t>(op)];
}

int precedence(BinaryOp op) { return operators[static_cast<std::size_t>(op)].precedence; }

bool is_comparison(BinaryOp op) { return op >= BinaryOp::equal && op <= BinaryOp::greater_equal; }

bool is_test(const Expr& expr) {
    const auto* binary = std::get_if<Binary>(&expr.node);
    return binary != nullptr && (is_comparison(binary->op) || binary->op == BinaryOp::logical_and ||
                                 binary->op == BinaryOp::logical_or);
}

bool is_opener(Tok kind) {
    return kind == Tok::open_paren || kind == Tok::open_bracket || kind == Tok::open_brace;
}

bool is_closer(Tok kind) {
    return kind == Tok::close_paren || kind == Tok::close_bracket || kind == Tok::close_brace;
}

bool starts_type(Tok kind) {
    return kind == Tok::name || kind == Tok::type_letter || kind == Tok::underscore ||
           kind == Tok::open_paren;
}

}  // namespace ilo2cpp::syntax
