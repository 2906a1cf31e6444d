#include <algorithm>
#include <utility>
#include <vector>

#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// An `mhas` that the expression is sure to evaluate, where `mget` would tell as much as cheaply.
Expr* find_key_test(Expr& expr) {
    if (const Apply* test = expr.as(Operation::mhas)) {
        const Type& value = test->arguments[0].type.parts[1];
        const bool cheap =
            value.is(Kind::number) || value.is(Kind::boolean) || value.is(Kind::text);
        const bool plain = is_path(test->arguments[0]) && is_path(test->arguments[1]);
        return cheap && plain ? &expr : nullptr;
    }
    const bool leads = expr.is<Not>() || is_conditional(expr);
    return leads ? find_key_test(operands_of(expr)[0]) : nullptr;
}

class Lookups {
public:
    explicit Lookups(const Expr& test) : map_(operands_of(test)[0]), key_(operands_of(test)[1]) {}

    // Gathers those that run before the map or the key changes. Says whether neither has.
    bool gather(std::span<Stmt> stmts) {
        for (Stmt& stmt : stmts) {
            const Variables written = written_in(stmt);
            const bool changes = reads_any(map_, written) || reads_any(key_, written);
            if (changes && stmt.is_loop()) return false;
            for (Expr& operand : operands_of(stmt)) gather(operand);
            for (Block& block : blocks_of(stmt)) gather(block);
            if (changes) return false;
        }
        return true;
    }

    [[nodiscard]] const std::vector<Expr*>& found() const { return found_; }

private:
    void gather(Expr& expr) {
        const Children<Expr> operands = operands_of(expr);
        for (Expr& operand : operands) gather(operand);
        const bool looks_up = expr.is(Operation::mget) || expr.is(Operation::mget_or);
        if (looks_up && same_expr(operands[0], map_) && same_expr(operands[1], key_)) {
            found_.push_back(&expr);
        }
    }

    Expr map_;
    Expr key_;
    std::vector<Expr*> found_;  // Inner ones first.
};

// `rest` starts with the statement that holds the test.
std::optional<Stmt> look_up_once(Function& function, std::span<Stmt> rest) {
    constexpr std::size_t furthest = 8;
    Expr* value = rest.front().is_loop() ? nullptr : value_of(rest.front());
    Expr* test = value != nullptr ? find_key_test(*value) : nullptr;
    if (test == nullptr) return std::nullopt;
    Lookups lookups(*test);
    lookups.gather(rest.first(std::min(rest.size(), furthest)));
    if (lookups.found().empty()) return std::nullopt;

    test->type = optional_of(operands_of(*test)[0].type.parts[1]);
    test->as<Apply>()->operation = Operation::mget;
    Stmt declaration = bind_temporary(function, *test);
    const Expr entry = std::exchange(*test, make_present(*test));
    for (Expr* lookup : lookups.found()) {
        *lookup = lookup->is(Operation::mget)
                      ? entry
                      : make_apply(Operation::optional_or, lookup->type,
                                   operands(entry, std::move(operands_of(*lookup)[2])));
    }
    return declaration;
}

}  // namespace

void share_lookups(Function& function) {
    Insertions insertions;
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            if (auto declaration = look_up_once(function, std::span(block).subspan(i))) {
                insertions[&block[i]].push_back(std::move(*declaration));
            }
        }
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
