#include "lower/analyses/places.hpp"

#include <algorithm>
#include <span>

#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t shared_member = 61;  // This bit stands for every later member too.
constexpr std::uint64_t error_bit = std::uint64_t{1} << 62U;
constexpr std::uint64_t presence_bit = std::uint64_t{1} << 63U;
constexpr std::uint64_t all_bits = ~std::uint64_t{0};

// The members of a variable and those of its payload have the same bits.
std::uint64_t bits_of(const Place& place) {
    std::span<const PathStep> path = place.path;
    const bool in_payload = !path.empty() && path[0].to == PathStep::To::payload;
    if (in_payload) path = path.subspan(1);
    const PathStep::To first = path.empty() ? PathStep::To::element : path[0].to;
    if (first == PathStep::To::member) {
        return std::uint64_t{1} << std::min(path[0].index, shared_member);
    }
    if (in_payload) return ~(error_bit | presence_bit);
    if (first == PathStep::To::error) return error_bit;
    return first == PathStep::To::presence ? presence_bit : all_bits;
}

PathStep step_of(const Expr& projection) {
    const auto* select = projection.as<Select>();
    if (select == nullptr) return {PathStep::To::element};
    if (select->selector == Selector::payload) return {PathStep::To::payload};
    if (select->selector == Selector::error) return {PathStep::To::error};
    return {PathStep::To::member, select->index};
}

}  // namespace

const Expr* projected_from(const Expr& expr) {
    if (const auto* select = expr.as<Select>()) return &*select->object;
    if (const auto* conversion = expr.as<Convert>()) {
        const Type& from = conversion->operand->type;
        const bool unwraps = from.is(Kind::optional) && from.parts[0] == expr.type;
        return unwraps ? &*conversion->operand : nullptr;
    }
    const Passing passing = passing_of(expr, 0);
    if (passing != Passing::borrowed && passing != Passing::opened && passing != Passing::indexed) {
        return nullptr;
    }
    const Expr& container = expr.as<Apply>()->arguments.front();
    return passing != Passing::indexed || container.type.is(Kind::list) ? &container : nullptr;
}

bool passes_on(const Expr& expr) {
    const bool unboxes = expr.is<Convert>() && expr.as<Convert>()->operand->type.is(Kind::value);
    return unboxes || projected_from(expr) != nullptr || expr.is<Choose>() ||
           passing_of(expr, 0) == Passing::forwarded;
}

std::optional<Place> place_of(const Expr& expr) {
    if (const auto variable = expr.variable()) return Place{*variable};
    const Expr* from = projected_from(expr);
    std::optional<Place> place = from != nullptr ? place_of(*from) : std::nullopt;
    if (place) place->path.push_back(step_of(expr));
    return place;
}

std::optional<VariableId> root_of(const Expr& expr) {
    const Expr* from = projected_from(expr);
    return from != nullptr ? root_of(*from) : expr.variable();
}

bool is_path(const Expr& expr) {
    const auto* select = expr.as<Select>();
    return select != nullptr ? is_path(*select->object) : expr.is<Read>();
}

bool PlaceSet::is_exact(const Place& place) {
    if (place.path.size() != 1) return place.path.empty();
    return place.path[0].to == PathStep::To::member && place.path[0].index < shared_member;
}

bool PlaceSet::overlap(const Place& a, const Place& b) {
    return a.variable == b.variable && (bits_of(a) & bits_of(b)) != 0;
}

bool PlaceSet::overlaps(const Place& place) const {
    const auto found = parts_.find(place.variable);
    return found != parts_.end() && (found->second & bits_of(place)) != 0;
}

void PlaceSet::add(const Place& place) { parts_[place.variable] |= bits_of(place); }

void PlaceSet::remove(const Place& place) {
    const auto found = parts_.find(place.variable);
    if (found == parts_.end() || !is_exact(place)) return;
    found->second &= ~bits_of(place);
    if (found->second == 0) parts_.erase(found);
}

bool PlaceSet::merge(const PlaceSet& other) {
    bool grew = false;
    for (const auto& [variable, bits] : other.parts_) {
        std::uint64_t& own = parts_[variable];
        grew = grew || (bits & ~own) != 0;
        own |= bits;
    }
    return grew;
}

bool is_update(const Expr& expr) {
    const Passing passing = passing_of(expr, 0);
    return passing == Passing::changed || passing == Passing::opened;
}

std::optional<VariableId> written_by(const Stmt& stmt) {
    if (const auto* assignment = stmt.as<Assign>()) return root_of(assignment->place);
    const Expr* value = value_of(stmt);
    if (value == nullptr) return std::nullopt;
    if (const auto* call = value->as<Call>(); call != nullptr && call->changes) {
        return root_of(call->arguments[*call->changes]);
    }
    // Taking a value out of its container leaves a hole there.
    if (value->is<Move>() || value->is(Operation::unwrap)) value = &operands_of(*value)[0];
    return is_update(*value) ? root_of(value->as<Apply>()->arguments.front()) : std::nullopt;
}

Variables written_in(const Stmt& stmt) {
    Variables written;
    each_own_stmt(stmt, [&](const Stmt& inner) {
        if (const auto variable = written_by(inner)) written.insert(*variable);
    });
    return written;
}

Variables written_in(const Block& block) {
    Variables written;
    for (const Stmt& stmt : block) written.merge(written_in(stmt));
    return written;
}

std::optional<Place> overwritten_by(const Stmt& stmt) {
    if (const auto* declare = stmt.as<Declare>()) return Place{declare->variable};
    const auto* assignment = stmt.as<Assign>();
    if (assignment == nullptr || assignment->compound) return std::nullopt;
    std::optional<Place> place = place_of(assignment->place);
    return place && PlaceSet::is_exact(*place) ? place : std::nullopt;
}

}  // namespace ilo2cpp::lower
