#include <algorithm>
#include <cstddef>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/elements.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_arithmetic(const Expr& expr) { return expr.op >= Op::add && expr.op <= Op::divide; }

// The member function that does in place what the routine does to a copy.
const Routine* in_place_form(const Expr& expr) {
    if (!expr.is(Op::routine)) return nullptr;
    if (expr.calls(runtime::append)) return &runtime::push_back;
    if (expr.calls(runtime::put) || expr.calls(runtime::replace)) return &runtime::set;
    return expr.calls(runtime::erase) ? &runtime::remove : nullptr;
}

// The innermost first operand of a chain of updates: `xs` for `append(append(xs, 1), 2)`.
const Expr& base_of(const Expr& value) {
    const bool updates = is_arithmetic(value) || in_place_form(value) != nullptr;
    return updates ? base_of(value.operands[0]) : value;
}

bool may_add_key(const Expr& place) {
    return any_expr(place, [](const Expr& step) {
        return step.calls(runtime::edit) && step.operands[0].type.is(Kind::map);
    });
}

// `format("{},{}", s, x)` is `s + format(",{}", x)`, which can grow s where it stands.
void split_format(Expr& value, const Expr& text) {
    if (value.routine.name != "ilo::format" || value.operands.size() < 2) return;
    std::string& pattern = value.operands[0].text;
    if (!pattern.starts_with("{}") || !text.type.is(Kind::text) ||
        !same_expr(value.operands[1], text)) {
        return;
    }
    pattern.erase(0, 2);
    value.operands.erase(value.operands.begin() + 1);
    Expr rest = value.operands.size() == 1 ? std::move(value.operands[0]) : std::move(value);
    value = make(Op::add, Kind::text, operands(text, std::move(rest)));
}

// `join({s, x}, ",")` is `s + "," + x`.
void split_join(Expr& value, const Expr& text) {
    if (value.routine.name != "ilo::join" || !value.operands[0].is(Op::list)) return;
    std::vector<Expr>& pieces = value.operands[0].operands;
    const Expr& separator = value.operands[1];
    if (value.operands[0].type != list_of(Kind::text) || pieces.size() < 2 ||
        !same_expr(pieces[0], text) || !separator.is(Op::text)) {
        return;
    }
    Expr start = text;
    if (!separator.text.empty()) start = make(Op::add, Kind::text, operands(text, separator));
    pieces.erase(pieces.begin());
    Expr rest = pieces.size() == 1 ? std::move(pieces[0]) : std::move(value);
    value = make(Op::add, Kind::text, operands(std::move(start), std::move(rest)));
}

void split_off_text(Expr& value, const Expr& text) {
    split_format(value, text);
    split_join(value, text);
}

// A fold's callback gets its accumulator to keep.
void split_folded_texts(const Function& function, Expr& fold) {
    if (fold.routine.name != "ilo::fold") return;
    Expr& callback = fold.operands.back();
    const Expr accumulator = make_read(function, callback.parameters[0]);
    for (Stmt& stmt : callback.body) {
        each_own_stmt(stmt, [&](Stmt& inner) {
            if (inner.is(Action::give)) split_off_text(inner.operands[0], accumulator);
        });
    }
}

class Updater {
public:
    Updater(Function& function, VariableId root) : function_(&function), root_(root) {}

    // Writes `place = value`, where reading `place` is spelled `old`.
    void assign(const Expr& place, const Expr& old, Expr value) {
        if (same_expr(value, old)) return;
        split_off_text(value, old);
        if (value.is(Op::choose) && !is_trivial(value.type) && reads(value, root_)) {
            assign_either(place, old, std::move(value));
        } else if (can_update(old, value)) {
            update(place, old, std::move(value));
        } else {
            block_.push_back(make_assignment(place, std::move(value)));
        }
    }

    Block finish() { return std::move(block_); }

private:
    [[nodiscard]] bool can_update(const Expr& old, const Expr& value) const {
        if (!is_arithmetic(value) && in_place_form(value) == nullptr) return false;
        if (same_expr(value.operands[0], old)) return true;
        // A later step of a chain must not see what an earlier one did.
        const auto sees_root = [&](const Expr& operand) { return reads(operand, root_); };
        return !is_scalar(value.type) && can_update(old, value.operands[0]) &&
               std::none_of(value.operands.begin() + 1, value.operands.end(), sees_root);
    }

    void assign_either(const Expr& place, const Expr& old, Expr choice) {
        Updater then(*function_, root_);
        Updater otherwise(*function_, root_);
        then.assign(place, old, std::move(choice.operands[1]));
        otherwise.assign(place, old, std::move(choice.operands[2]));
        block_.push_back(
            make_branch(std::move(choice.operands[0]), then.finish(), otherwise.finish()));
    }

    void update(const Expr& place, const Expr& old, Expr value) {
        assign(place, old, std::exchange(value.operands[0], place));
        const Routine* method = in_place_form(value);
        if (method == &runtime::set && updates_element(place, old, value)) {
            const Expr element = base_of(value.operands[2]);
            assign(edit_of(place, element), element, std::move(value.operands[2]));
            return;
        }
        if (!is_path(place)) read_before_editing(place, value);
        if (appends_literal(place, value)) {
            for (Expr& element : value.operands[1].operands) {
                call(runtime::push_back, operands(place, std::move(element)));
            }
        } else if (method != nullptr) {
            call(*method, std::move(value.operands));
        } else {
            block_.push_back(make_assignment(place, std::move(value.operands[1])));
            block_.back().compound = value.op;
        }
    }

    void call(const Routine& method, std::vector<Expr> arguments) {
        Expr update = make_method(method, Kind::nil, std::move(arguments));
        block_.push_back(make_stmt(Action::evaluate, operands(std::move(update))));
    }

    // `xs += {a, b}` need not build the short list.
    [[nodiscard]] bool appends_literal(const Expr& place, const Expr& value) const {
        constexpr std::size_t longest = 4;
        if (!value.is(Op::add) || !value.operands[1].is(Op::list)) return false;
        const std::vector<Expr>& elements = value.operands[1].operands;
        if (elements.size() == 1) return true;
        return is_path(place) && elements.size() <= longest && !elements.empty() &&
               !reads(value.operands[1], root_);
    }

    // `set(key, f(at(old, key)))`, where nothing can tell that the key is checked first.
    [[nodiscard]] bool updates_element(const Expr& place, const Expr& old, const Expr& set) const {
        const Expr& key = set.operands[1];
        const Expr& value = set.operands[2];
        const Expr& element = base_of(value);
        const bool in_map = old.type.is(Kind::map);
        if (!looks_up(element, old, key)) return false;
        // The key and the default are evaluated after `place`.
        if (may_add_key(place) && (reads(key, root_) || reads(element.operands.back(), root_))) {
            return false;
        }
        return can_update(element, value) && is_pure(key) && !(in_map && reads(key, root_)) &&
               (in_map || !order_matters(effects_of(value), effect::argument));
    }

    // `edit` may add a key, or give the container a new buffer.
    void read_before_editing(const Expr& place, Expr& value) {
        for (std::size_t i = 1; i < value.operands.size(); ++i) {
            Expr& operand = value.operands[i];
            if (reads(operand, root_) && (may_add_key(place) || !is_scalar(operand.type))) {
                block_.push_back(bind_temporary(*function_, operand, {}));
            }
        }
    }

    Function* function_;
    VariableId root_;
    Block block_;
};

// `c = get(m, k); m = put(m, k, c.value_or(0) + 1)` looks the key up once as one statement.
bool forward_lookup(Stmt& lookup, Stmt& store, const std::vector<std::size_t>& mentions) {
    if (!lookup.is(Action::declare) || lookup.operands.empty()) return false;
    if (!store.is(Action::assign) || mentions[lookup.variable] != 1) return false;
    Expr& set = store.operands[1];
    if (in_place_form(set) != &runtime::set) return false;
    if (!same_expr(set.operands[0], store.operands[0])) return false;
    Expr* base = &set.operands[2];
    while (base != &base_of(*base)) base = base->operands.data();
    Expr element = lookup.operands[0];
    if (element.calls(runtime::get) && base->calls(runtime::optional_or) &&
        base->operands[0].reads(lookup.variable) && base->type == set.type.parts[1]) {
        element.operands.push_back(base->operands[1]);
        replace(element, make_routine(runtime::get_or, base->type, std::move(element.operands)));
    } else if (!base->reads(lookup.variable)) {
        return false;
    }
    if (base == &set.operands[2] || !looks_up(element, set.operands[0], set.operands[1]) ||
        order_matters(effects_of(element), effects_of(set))) {
        return false;
    }
    *base = std::move(element);
    store.comments.insert(store.comments.begin(), lookup.comments.begin(), lookup.comments.end());
    return true;
}

}  // namespace

void update_in_place(Function& function) {
    forward_rows(function);
    each_expr(function.body, [&](Expr& expr) { split_folded_texts(function, expr); });
    const std::vector<std::size_t> mentions = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        Block updated;
        for (std::size_t i = 0; i < block.size(); ++i) {
            Stmt& stmt = block[i];
            if (i + 1 < block.size() && forward_lookup(stmt, block[i + 1], mentions)) continue;
            if (!stmt.is(Action::assign) || stmt.compound || !is_path(stmt.operands[0])) {
                updated.push_back(std::move(stmt));
                continue;
            }
            Updater updater(function, written_by(stmt).value_or(0));
            updater.assign(stmt.operands[0], stmt.operands[0], std::move(stmt.operands[1]));
            append_for(updated, stmt, updater.finish());
        }
        take_elements(updated);
        block = std::move(updated);
    });
    release_entries(function);
}

}  // namespace ilo2cpp::lower
