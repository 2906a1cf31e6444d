// A simple loop counts an integer, runs every round to its end, and has no loop or lambda in it.

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/analyses/pushes.hpp"
#include "lower/analyses/whole_operations.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_simple(const Function& function, const Stmt& stmt) {
    const auto* loop = stmt.as<ForEach>();
    if (loop == nullptr || !loop->range.is(Operation::iota)) return false;
    bool nested = any_expr(loop->body, [](const Expr& expr) { return expr.is<Lambda>(); });
    each_own_stmt(loop->body, [&](const Stmt& inner) { nested = nested || inner.is_loop(); });
    return !nested && function.variables[loop->variable].natural && is_pure(loop->range) &&
           !exits_of(loop->body).jumps() && !written_in(loop->body).contains(loop->variable);
}

Expr make_integer(double value) { return {Kind::integer, Number{value}}; }

Expr shifted(Expr index, double shift) {
    if (shift == 0) return index;
    return make_arithmetic(shift < 0 ? ArithmeticOp::subtract : ArithmeticOp::add, std::move(index),
                           make_integer(std::abs(shift)));
}

// A new list that gains one element in each round, at the counter plus `shift`.
struct Growth {
    Stmt* push = nullptr;
    double shift = 0;
    std::vector<Expr*> latest;  // The reads of the element that the round before has pushed.
};

class SimpleLoop {
public:
    SimpleLoop(Function& function, std::span<const Stmt> before, ForEach& loop)
        : function_(&function),
          loop_(&loop),
          start_(integer_within(operands_of(loop.range)[0]).number()),
          written_(written_in(loop.body)) {
        find_growths(before);
        for (Stmt& stmt : loop.body) {
            // After another kind of effect, a fault could not come at the start of the round.
            const bool is_last = (effects_of(stmt) & ~effect::argument) != 0;
            for (Expr& operand : operands_of(stmt)) find_accesses(operand, stmt, is_last);
            if (is_last) break;
        }
    }

    // Only a loop that writes what it has read by index gains enough.
    [[nodiscard]] bool gains() const {
        const auto reads_in_place = [](const Expr& expr) { return expr.is(Operation::subscript); };
        const auto carries = [](const auto& entry) { return !entry.second.latest.empty(); };
        const bool indexes = !accesses_.empty() || std::ranges::any_of(growths_, carries) ||
                             any_expr(loop_->body, reads_in_place);
        return std::ranges::any_of(accesses_, [](const Expr* one) { return is_update(*one); }) ||
               (indexes && !growths_.empty() && is_bounded());
    }

    // Gives the statements that must come before it.
    Block rewrite() {
        tests_.insert(tests_.begin(), std::move(loop_->range));
        loop_->range = make_apply(Operation::within, view_of(Kind::number), std::move(tests_));
        Block before{bind_temporary(*function_, loop_->range)};
        function_->variables[*loop_->range.variable()].name = "rounds";
        const auto prepare = [&](Operation how, const Expr& list) {
            Stmt step = make_evaluation(make_apply(how, Kind::nil, operands(list, loop_->range)));
            const auto repeats = [&](const Stmt& other) {
                return same_expr(*value_of(other), *value_of(step));
            };
            if (std::ranges::none_of(before, repeats)) before.push_back(std::move(step));
        };
        for (const auto& [list, growth] : growths_) {
            if (!growth.latest.empty()) before.push_back(carry_latest(list, growth));
        }
        for (Expr* access : accesses_) {
            if (is_update(*access)) prepare(Operation::own_for, operands_of(*access)[0]);
            drop_check(*access->as<Apply>());
            access->effects = effect::none;
        }
        for (Stmt& stmt : loop_->body) {
            const Apply* set = stmt.evaluates(Operation::set);
            if (set != nullptr && std::ranges::count(accesses_, value_of(stmt)) > 0) {
                store(stmt, set->arguments[1]);
            }
        }
        Insertions carries;
        for (const auto& [list, growth] : growths_) {
            prepare(Operation::extend_for, make_read(*function_, list));
            Expr& pushed = operands_of(*value_of(*growth.push))[1];
            if (carried_.contains(list) && !pushed.reads(carried_.at(list))) {
                const Expr latest = make_read(*function_, carried_.at(list));
                carries[growth.push].push_back(
                    make_assignment(latest, std::exchange(pushed, latest)));
            }
            store(*growth.push, shifted(make_read(*function_, loop_->variable), growth.shift));
        }
        insert_all(loop_->body, std::move(carries));
        return before;
    }

private:
    // A variable can stay in a register, where the next round would wait for the store.
    Stmt carry_latest(VariableId list, const Growth& growth) {
        const Type element = function_->variables[list].type.parts[0];
        const VariableId latest =
            function_->variables.add({.name = "latest", .type = element, .temporary = true});
        carried_[list] = latest;
        for (Expr* read : growth.latest) *read = make_read(*function_, latest);
        const double last = growth.shift + *start_ - 1;
        return make_declaration(
            latest, make_apply(Operation::subscript, element,
                               operands(make_read(*function_, list), make_integer(last))));
    }

    // Some list that exists already limits the rounds, and with them the room that is taken.
    [[nodiscard]] bool is_bounded() const {
        return !tests_.empty() || integer_within(operands_of(loop_->range)[1]).is(Operation::len);
    }

    // Whether the loop uses the list's variable only to read and write elements of that list.
    [[nodiscard]] bool is_only_indexed(const Expr& list, std::size_t other_reads = 0) const {
        std::size_t indexed = other_reads;
        each_expr(loop_->body, [&](const Expr& expr) {
            const bool indexes = indexes_list(expr) || expr.is(Operation::subscript);
            if (indexes && same_expr(operands_of(expr)[0], list)) ++indexed;
        });
        return indexed == count_reads(loop_->body, *root_of(list));
    }

    void find_growths(std::span<const Stmt> before) {
        for (Stmt& stmt : loop_->body) {
            const std::optional<VariableId> list = pushed_list(stmt);
            const auto size = list ? literal_size(before, *list) : std::nullopt;
            if (!size || !start_ || !is_trivial(function_->variables[*list].type.parts[0]))
                continue;
            Growth growth{&stmt, static_cast<double>(*size) - *start_};
            // It has its final size from the start, so each index must be proved.
            std::vector<Expr*> earlier;
            for (Stmt* reader = loop_->body.data(); reader <= &stmt; ++reader) {
                each_expr(*reader, [&](Expr& expr) {
                    if (!expr.is(Operation::at) || !operands_of(expr)[0].reads(*list)) return;
                    const double back = steps_back(operands_of(expr)[1], growth.shift);
                    if (back > static_cast<double>(*size) || back < 1) return;
                    (back == 1 ? growth.latest : earlier).push_back(&expr);
                });
            }
            const std::size_t proved = earlier.size() + growth.latest.size();
            if (proved + 1 != count_reads(loop_->body, *list)) continue;
            growths_[*list] = std::move(growth);
            accesses_.insert(accesses_.end(), earlier.begin(), earlier.end());
        }
    }

    // How far an index lies before the place of the round's push. 0 if that is not known.
    [[nodiscard]] double steps_back(const Expr& checked, double push_shift) const {
        if (checked.is<CheckIndex>() && checked.as<CheckIndex>()->index->number() == -1) return 1;
        const std::optional<Expr> shift = shift_of(checked);
        return push_shift - (shift ? shift->number() : std::nullopt).value_or(push_shift);
    }

    [[nodiscard]] bool is_steady(const Expr& expr) const {
        const auto varies = [&](const Expr& part) {
            const auto variable = part.variable();
            return variable && (variable == loop_->variable || written_.contains(*variable) ||
                                is_declared_inside(*variable));
        };
        return !any_expr(expr, varies);
    }

    [[nodiscard]] bool is_declared_inside(VariableId variable) const {
        bool inside = false;
        each_own_stmt(loop_->body,
                      [&](const Stmt& stmt) { inside |= stmt.declared() == variable; });
        return inside;
    }

    [[nodiscard]] bool is_natural(const Expr& integer) const {
        if (const auto variable = integer.variable())
            return function_->variables[*variable].natural;
        if (const auto literal = integer.number()) return *literal >= 0;
        const auto is_signed = [&](const Expr& side) { return !is_natural(side); };
        return (integer.is(ArithmeticOp::add) || integer.is(ArithmeticOp::multiply)) &&
               !any_operand(integer, is_signed);
    }

    // What a checked index adds to the counter, if that is the same in every round and the sum is
    // never negative.
    [[nodiscard]] std::optional<Expr> shift_of(const Expr& checked) const {
        if (!checked.is<CheckIndex>()) return std::nullopt;
        const Expr& index = integer_within(*checked.as<CheckIndex>()->index);
        if (index.reads(loop_->variable)) return make_integer(0);
        const auto* sum = index.as<Arithmetic>();
        if (sum == nullptr || !index.type.is(Kind::integer)) return std::nullopt;
        const bool leads = sum->left->reads(loop_->variable);
        const Expr& other = leads ? *sum->right : *sum->left;
        if (sum->op == ArithmeticOp::subtract && leads && other.is<Number>()) {
            const bool stays_natural = *other.number() <= start_.value_or(0);
            return stays_natural ? std::optional(make_integer(0 - *other.number())) : std::nullopt;
        }
        const bool adds =
            sum->op == ArithmeticOp::add && (leads || sum->right->reads(loop_->variable));
        return adds && is_natural(other) && is_steady(other) ? std::optional(other) : std::nullopt;
    }

    void find_accesses(Expr& expr, const Stmt& stmt, bool only_reads) {
        if (only_reads && expr.is<Collection, Construct>()) return;
        for (Expr& operand : operands_of(expr)) {
            find_accesses(operand, stmt, only_reads);
            if (is_conditional(expr)) return;
        }
        const bool writes = expr.is(Operation::set) || expr.is(Operation::edit);
        if (!indexes_list(expr) || !(expr.is(Operation::at) || (writes && !only_reads))) return;
        const Expr& list = operands_of(expr)[0];
        std::optional<Expr> shift = shift_of(operands_of(expr)[1]);
        if (!shift || !is_path(list) || is_declared_inside(*root_of(list))) return;
        if (!is_steady(list) && !(is_trivial(list.type.parts[0]) && is_only_indexed(list))) return;
        accesses_.push_back(&expr);
        add_test(list, std::move(*shift), stmt.span);
    }

    void add_test(const Expr& list, Expr shift, source::Span span) {
        const Apply* end = integer_within(operands_of(loop_->range)[1]).as(Operation::len);
        const bool counts_it = end != nullptr && same_expr(end->arguments.front(), list);
        if (counts_it && shift.number().value_or(1) <= 0) return;
        Expr test =
            make_apply(Operation::indexes, Kind::nil,
                       shift.number() == 0 ? operands(list) : operands(list, std::move(shift)));
        test.span = span;
        const auto repeats = [&](const Expr& other) { return same_expr(other, test); };
        if (std::ranges::none_of(tests_, repeats)) tests_.push_back(std::move(test));
    }

    static void drop_check(Apply& access) {
        Expr& index = access.arguments[1];
        index = integer_within(*index.as<CheckIndex>()->index);
        if (access.operation == Operation::at) access.operation = Operation::subscript;
        if (access.operation == Operation::edit) access.operation = Operation::owned;
    }

    // Makes an assignment of a `set` or a push.
    static void store(Stmt& stmt, Expr index) {
        std::vector<Expr>& arguments = value_of(stmt)->as<Apply>()->arguments;
        Expr value = std::move(arguments.back());
        Type element = arguments.front().type.parts[0];
        Expr place = make_apply(Operation::owned, std::move(element),
                                operands(std::move(arguments.front()), std::move(index)));
        stmt.node = Assign{std::move(place), std::move(value)};
    }

    Function* function_;
    ForEach* loop_;
    std::optional<double> start_;
    Variables written_;
    std::map<VariableId, Growth> growths_;
    std::map<VariableId, VariableId> carried_;  // The variable for each list's latest element.
    std::vector<Expr*> accesses_;               // Those that will need no check.
    std::vector<Expr> tests_;                   // In the order of the checks that they stand for.
};

}  // namespace

void test_indexes_once(Function& function) {
    Insertions insertions;
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            if (!is_simple(function, block[i])) continue;
            SimpleLoop loop(function, std::span(block).first(i), *block[i].as<ForEach>());
            if (loop.gains()) insertions.emplace(&block[i], loop.rewrite());
        }
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
