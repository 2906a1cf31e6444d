#include <algorithm>
#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

void ask_if_empty(Expr& expr) {
    const bool equal = expr.is(CompareOp::equal);
    if (!equal && !expr.is(CompareOp::not_equal) && !expr.is(CompareOp::greater)) return;
    Compare& test = *expr.as<Compare>();
    Apply* length = test.left->as(Operation::len);
    if (length == nullptr || test.right->number() != 0) return;
    const Expr& container = length->arguments.front();
    if (container.type.is(Kind::value) || !is_path(container)) return;
    Expr empty = make_apply(Operation::empty, Kind::boolean, std::move(length->arguments));
    expr = equal ? std::move(empty) : make_not(std::move(empty));
}

// The map itself knows how many keys and values it has, and whether a text is among its keys.
void ask_the_map(Expr& expr) {
    const bool searches = expr.is(Operation::has);
    if (!searches && !expr.is(Operation::len)) return;
    Apply& question = *expr.as<Apply>();
    Expr& list = question.arguments.front();
    const bool of_keys = list.is(Operation::mkeys);
    if (!of_keys && !list.is(Operation::mvals)) return;
    if (searches) {
        const bool texts =
            list.type.parts[0].is(Kind::text) && question.arguments.back().type.is(Kind::text);
        if (!of_keys || !texts) return;
        question.operation = Operation::mhas;
    }
    list = std::move(list.as<Apply>()->arguments.front());
}

// `+xs [v]` need not build the short list.
void append_one(Expr& expr) {
    auto* sum = expr.as<Arithmetic>();
    auto* added = sum != nullptr ? sum->right->as<Collection>() : nullptr;
    if (added == nullptr || added->elements.size() != 1 || !is_path(*sum->left)) return;
    expr = make_apply(Operation::append, expr.type,
                      operands(std::move(*sum->left), std::move(added->elements.front())));
}

// Compilers branch to choose between two doubles, and data can make that branch a guess.
void count_truth(Expr& expr) {
    auto* choice = expr.as<Choose>();
    if (choice == nullptr || !expr.type.is(Kind::number)) return;
    const auto is = [](const Expr& side, double value) {
        return same_expr(side, make_number(value));
    };
    const bool plain = is(*choice->then, 1) && is(*choice->otherwise, 0);
    if (!plain && !(is(*choice->then, 0) && is(*choice->otherwise, 1))) return;
    Expr holds = plain ? std::move(*choice->condition) : make_not(std::move(*choice->condition));
    expr = make_apply(Operation::indicator, Kind::number, operands(std::move(holds)));
}

std::size_t count_chars(const std::string& text) {
    const auto continues = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
    };
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues));
}

// The start of a text, compared with a literal of just that length.
void test_prefix(Expr& expr) {
    const bool equal = expr.is(CompareOp::equal);
    if (!equal && !expr.is(CompareOp::not_equal)) return;
    Compare& test = *expr.as<Compare>();
    const std::string* prefix = test.right->text();
    const Children<Expr> parts = operands_of(*test.left);
    const bool from_start =
        test.left->is(Operation::take) || (test.left->is(Operation::slc) && parts[1].number() == 0);
    if (prefix == nullptr || !from_start || prefix->find('\0') != std::string::npos) return;
    const std::size_t length = count_chars(*prefix);
    if (length == 0 || parts[parts.size() - 1].number() != static_cast<double>(length)) return;
    Expr starts = make_apply(Operation::starts_with, Kind::boolean,
                             operands(std::move(parts[0]), std::move(*test.right)));
    expr = equal ? std::move(starts) : make_not(std::move(starts));
}

// `has ["a" "b"] s` needs no list.
void compare_in_turn(Expr& expr) {
    constexpr std::size_t most = 5;
    Apply* search = expr.as(Operation::has);
    auto* list = search != nullptr ? search->arguments[0].as<Collection>() : nullptr;
    if (list == nullptr || list->elements.empty() || list->elements.size() > most) return;
    const Expr& wanted = search->arguments[1];
    const auto is_word = [](const Expr& element) { return element.is<Text>(); };
    if (!wanted.type.is(Kind::text) || !is_path(wanted) ||
        !std::ranges::all_of(list->elements, is_word)) {
        return;
    }
    Expr any = make_bool(false);
    for (Expr& word : list->elements) {
        any = make_or(std::move(any), make_compare(CompareOp::equal, wanted, std::move(word)));
    }
    expr = std::move(any);
}

// `cat [a b] "-"` is `fmt "{}-{}" a b`, where it cannot matter which piece is made first.
void format_pieces(Expr& expr) {
    Apply* join = expr.as(Operation::cat);
    auto* list = join != nullptr ? join->arguments[0].as<Collection>() : nullptr;
    const std::string* separator = list != nullptr ? join->arguments[1].text() : nullptr;
    const auto is_plain = [](const std::string& text) {
        return text.find_first_of(std::string_view("{}\0", 3)) == std::string::npos;
    };
    if (separator == nullptr || !is_plain(*separator)) return;
    Effects so_far = effect::none;
    for (const Expr& piece : list->elements) {
        if (!piece.type.is(Kind::text) || order_matters(so_far, effects_of(piece))) return;
        so_far |= effects_of(piece);
    }
    std::string pattern;
    std::vector<Expr> arguments(1);
    for (Expr& piece : list->elements) {
        if (&piece != list->elements.data()) pattern += *separator;
        const bool literal = piece.is<Text>() && is_plain(*piece.text());
        pattern += literal ? *piece.text() : "{}";
        if (!literal) arguments.push_back(std::move(piece));
    }
    arguments.front() = make_text(std::move(pattern));
    expr = arguments.size() == 1 ? std::move(arguments.front())
                                 : make_apply(Operation::fmt, Kind::text, std::move(arguments));
}

// A chain of `mset` on the empty map, with keys that are plainly distinct.
bool is_map_literal(const Expr& map, std::vector<const Expr*>& keys) {
    const Apply* put = map.as(Operation::mset);
    if (put == nullptr) return is_empty_collection(map);
    const Expr& rest = put->arguments[0];
    const Expr& key = put->arguments[1];
    const bool alone = keys.empty() && rest.is<Collection>() && key.type.is(Kind::text);
    const auto repeats = [&](const Expr* other) { return same_expr(*other, key); };
    if (!alone && (!key.is<Text>() || std::ranges::any_of(keys, repeats))) return false;
    keys.push_back(&key);
    return is_map_literal(rest, keys);
}

Expr as_map_literal(Expr map) {
    if (map.is<Collection>()) return map;
    std::vector<Expr>& arguments = map.as<Apply>()->arguments;
    Expr literal = as_map_literal(std::move(arguments.front()));
    arguments.erase(arguments.begin());
    literal.as<Collection>()->elements.push_back(
        make_collection({Kind::tuple, map.type.parts}, std::move(arguments)));
    return literal;
}

}  // namespace

void use_idioms(Function& function) {
    each_expr(function.body, ask_the_map);
    each_expr(function.body, [](Expr& expr) {
        ask_if_empty(expr);
        append_one(expr);
        count_truth(expr);
        test_prefix(expr);
        compare_in_turn(expr);
        format_pieces(expr);
        std::vector<const Expr*> keys;
        if (expr.is(Operation::mset) && is_map_literal(expr, keys)) {
            expr = as_map_literal(std::move(expr));
        }
    });
}

}  // namespace ilo2cpp::lower
