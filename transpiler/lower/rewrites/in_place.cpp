#include <algorithm>
#include <cstddef>
#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/elements.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Whether it gives a changed copy of its first operand, and could change that instead.
bool changes_a_copy(const Expr& expr) {
    return expr.is<Arithmetic>() || in_place_form(expr) != Operation::none;
}

// The innermost first operand of a chain of updates: `xs` for `append(append(xs, 1), 2)`.
Expr& base_of(Expr& value) {
    return changes_a_copy(value) ? base_of(operands_of(value)[0]) : value;
}

bool may_add_key(const Expr& place) {
    return any_expr(place, [](const Expr& step) {
        const Apply* edit = step.as(Operation::edit);
        return edit != nullptr && edit->arguments.front().type.is(Kind::map);
    });
}

// `fmt("{},{}", s, x)` is `s + fmt(",{}", x)`, which can grow s where it stands.
void split_format(Expr& value, const Expr& text) {
    Apply* format = value.as(Operation::fmt);
    if (format == nullptr || format->arguments.size() < 2) return;
    std::vector<Expr>& arguments = format->arguments;
    std::string& pattern = arguments[0].as<Text>()->value;
    if (!pattern.starts_with("{}") || !text.type.is(Kind::text) || !same_expr(arguments[1], text)) {
        return;
    }
    pattern.erase(0, 2);
    arguments.erase(arguments.begin() + 1);
    Expr rest = arguments.size() == 1 ? std::move(arguments[0]) : std::move(value);
    value = make_arithmetic(ArithmeticOp::add, text, std::move(rest));
}

// `cat([s, x], ",")` is `s + "," + x`.
void split_join(Expr& value, const Expr& text) {
    Apply* join = value.as(Operation::cat);
    auto* list = join != nullptr ? join->arguments.front().as<Collection>() : nullptr;
    if (list == nullptr) return;
    std::vector<Expr>& pieces = list->elements;
    const Expr& separator = join->arguments.back();
    if (pieces.size() < 2 || !same_expr(pieces[0], text) || !separator.is<Text>()) return;
    Expr start = text;
    if (!separator.text()->empty()) start = make_arithmetic(ArithmeticOp::add, text, separator);
    pieces.erase(pieces.begin());
    Expr rest = pieces.size() == 1 ? std::move(pieces[0]) : std::move(value);
    value = make_arithmetic(ArithmeticOp::add, std::move(start), std::move(rest));
}

void split_off_text(Expr& value, const Expr& text) {
    split_format(value, text);
    split_join(value, text);
}

// A fold's callback gets its accumulator to keep.
void split_folded_texts(const Function& function, Expr& expr) {
    Apply* fold = expr.as(Operation::fld);
    if (fold == nullptr) return;
    Lambda& callback = *fold->arguments.back().as<Lambda>();
    const Expr accumulator = make_read(function, callback.parameters.front());
    each_result(callback.body, [&](Expr& result) { split_off_text(result, accumulator); });
}

class Updater {
public:
    Updater(Function& function, VariableId root) : function_(&function), root_(root) {}

    // Writes `place = value`, where reading `place` is spelled `old`.
    void assign(const Expr& place, const Expr& old, Expr value) {
        if (same_expr(value, old)) return;
        split_off_text(value, old);
        if (value.is<Choose>() && !is_trivial(value.type) && reads(value, root_)) {
            assign_either(place, old, *value.as<Choose>());
        } else if (can_update(old, value)) {
            update(place, old, std::move(value));
        } else {
            block_.push_back(make_assignment(place, std::move(value)));
        }
    }

    Block finish() { return std::move(block_); }

private:
    [[nodiscard]] bool can_update(const Expr& old, const Expr& value) const {
        if (!changes_a_copy(value)) return false;
        const Expr& changed = operands_of(value)[0];
        if (same_expr(changed, old)) return true;
        // A later step of a chain must not see what an earlier one did.
        const auto sees_root = [&](const Expr& operand) {
            return &operand != &changed && reads(operand, root_);
        };
        return !is_scalar(value.type) && can_update(old, changed) && !any_operand(value, sees_root);
    }

    void assign_either(const Expr& place, const Expr& old, Choose& choice) {
        Updater then(*function_, root_);
        Updater otherwise(*function_, root_);
        then.assign(place, old, std::move(*choice.then));
        otherwise.assign(place, old, std::move(*choice.otherwise));
        block_.push_back(
            make_branch(std::move(*choice.condition), then.finish(), otherwise.finish()));
    }

    void update(const Expr& place, const Expr& old, Expr value) {
        assign(place, old, std::exchange(operands_of(value)[0], place));
        const Operation in_place = in_place_form(value);
        if (in_place == Operation::set && updates_element(place, old, access_of(value))) {
            Expr& stored = access_of(value).last;
            const Expr element = base_of(stored);
            assign(edit_of(place, element), element, std::move(stored));
            return;
        }
        if (!is_path(place)) read_before_editing(place, value);
        auto* arithmetic = value.as<Arithmetic>();
        if (arithmetic == nullptr) {
            apply(in_place, std::move(value.as<Apply>()->arguments));
        } else if (is_short_list(place, *arithmetic->right)) {
            for (Expr& element : arithmetic->right->as<Collection>()->elements) {
                apply(Operation::push_back, operands(place, std::move(element)));
            }
        } else {
            block_.emplace_back(Assign{place, std::move(*arithmetic->right), arithmetic->op});
        }
    }

    void apply(Operation update, std::vector<Expr> arguments) {
        block_.push_back(make_evaluation(make_apply(update, Kind::nil, std::move(arguments))));
    }

    // `xs += [a, b]` need not build the short list.
    [[nodiscard]] bool is_short_list(const Expr& place, const Expr& added) const {
        constexpr std::size_t longest = 4;
        const std::size_t size = added.is<Collection>() ? operands_of(added).size() : 0;
        return size == 1 || (size > 1 && size <= longest && is_path(place) && !reads(added, root_));
    }

    // `set(key, f(at(old, key)))`, where nothing can tell that the key is checked first.
    [[nodiscard]] bool updates_element(const Expr& place, const Expr& old,
                                       const ElementAccess& set) const {
        Expr& element = base_of(set.last);
        const bool in_map = old.type.is(Kind::map);
        if (!looks_up(element, old, set.key)) return false;
        // The key and the default are evaluated after `place`.
        if (may_add_key(place) &&
            (reads(set.key, root_) || reads(access_of(element).last, root_))) {
            return false;
        }
        return can_update(element, set.last) && is_pure(set.key) &&
               !(in_map && reads(set.key, root_)) &&
               (in_map || !order_matters(effects_of(set.last), effect::argument));
    }

    // `edit` may add a key, or give the container a new buffer.
    void read_before_editing(const Expr& place, Expr& value) {
        const Children<Expr> all = operands_of(value);
        for (std::size_t i = 1; i < all.size(); ++i) {
            if (reads(all[i], root_) && (may_add_key(place) || !is_scalar(all[i].type))) {
                block_.push_back(bind_temporary(*function_, all[i]));
            }
        }
    }

    Function* function_;
    VariableId root_;
    Block block_;
};

// `c = mget(m, k); m = mset(m, k, optional_or(c, 0) + 1)` looks the key up once as one statement.
bool forward_lookup(Stmt& lookup, Stmt& store, const Mentions& mentions) {
    auto* assignment = store.as<Assign>();
    if (lookup.initial() == nullptr || assignment == nullptr) return false;
    const VariableId found = *lookup.declared();
    if (mentions[found] != 1 || in_place_form(assignment->value) != Operation::set) return false;
    const ElementAccess set = access_of(assignment->value);
    if (!same_expr(set.container, assignment->place)) return false;
    Expr& base = base_of(set.last);
    Expr element = *lookup.initial();
    Apply* get = element.as(Operation::mget);
    const Apply* defaulted = base.as(Operation::optional_or);
    if (get != nullptr && defaulted != nullptr && defaulted->arguments.front().reads(found) &&
        base.type == set.container.type.parts.back()) {
        get->arguments.push_back(defaulted->arguments.back());
        element = make_apply(Operation::mget_or, base.type, std::move(get->arguments));
    } else if (!base.reads(found)) {
        return false;
    }
    if (&base == &set.last || !looks_up(element, set.container, set.key) ||
        order_matters(effects_of(element), effects_of(assignment->value))) {
        return false;
    }
    base = std::move(element);
    store.comments.insert(store.comments.begin(), lookup.comments.begin(), lookup.comments.end());
    return true;
}

}  // namespace

void update_in_place(Function& function) {
    forward_rows(function);
    each_expr(function.body, [&](Expr& expr) { split_folded_texts(function, expr); });
    const Mentions mentions = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        Block updated;
        for (std::size_t i = 0; i < block.size(); ++i) {
            Stmt& stmt = block[i];
            if (i + 1 < block.size() && forward_lookup(stmt, block[i + 1], mentions)) continue;
            auto* assignment = stmt.as<Assign>();
            if (assignment == nullptr || assignment->compound || !is_path(assignment->place)) {
                updated.push_back(std::move(stmt));
                continue;
            }
            Updater updater(function, *root_of(assignment->place));
            updater.assign(assignment->place, assignment->place, std::move(assignment->value));
            append_for(updated, stmt, updater.finish());
        }
        take_elements(updated);
        block = std::move(updated);
    });
    take_changed_elements(function);
    release_entries(function);
    tidy(function);
}

}  // namespace ilo2cpp::lower
