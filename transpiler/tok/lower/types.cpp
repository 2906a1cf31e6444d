#include "tok/lower/types.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace ilo2cpp::tok {
namespace {

constexpr int deepest_type = 7;
constexpr int largest_type = 48;

struct Spelling {
    std::string_view type;
    std::string_view label;
};

// In the order of Kind.
constexpr auto spellings = std::to_array<Spelling>({
    {"tok::Nil", "nil"},
    {"tok::Nil", "nil"},
    {"bool", "bool"},
    {"tok::Int", "int"},
    {"double", "float"},
    {"tok::Text", "text"},
    {"tok::Number", "number"},
    {"tok::Maybe", "maybe"},
    {"std::tuple", "tuple"},
    {"tok::Array", "array"},
    {"tok::Map", "map"},
    {"tok::Function", "function"},
    {"tok::Channel", "channel"},
    {"tok::Handle", "handle"},
    {"tok::Value", "any"},
});

const Spelling& spelling(Kind kind) { return spellings[static_cast<std::size_t>(kind)]; }

}  // namespace

Type or_nil(const Type& type) {
    const bool stays = type.kind <= Kind::nil || type.is(Kind::maybe) || type.is(Kind::any);
    return stays ? type : Type(Kind::maybe, {type});
}

Type Types::make_cell(Kind kind, std::size_t parts, const Type& initial) {
    cells_.push_back({cells_.size(), kind, std::vector(parts, initial)});
    return type_of(cells_.size() - 1);
}

Type Types::boxed_cell(Kind kind) {
    if (!boxed_cells_.contains(kind)) boxed_cells_[kind] = make_cell(kind, 1, Kind::any);
    return boxed_cells_[kind];
}

Type Types::type_of(std::size_t cell) const {
    Type type(cells_[cell].kind);
    type.cell = cell;
    return type;
}

std::size_t Types::root(std::size_t cell) const {
    while (cells_[cell].parent != cell) {
        cell = cells_[cell].parent = cells_[cells_[cell].parent].parent;
    }
    return cell;
}

const std::vector<Type>& Types::parts(const Type& type) const {
    return cells_[root(type.cell)].parts;
}

const std::vector<Type>& Types::inside(const Type& type) const {
    return type.has_cell() ? parts(type) : type.parts;
}

void Types::unite(const Type& a, const Type& b) {
    const std::size_t kept = root(a.cell);
    const std::size_t merged = root(b.cell);
    if (kept == merged) return;
    changed_ = true;
    cells_[merged].parent = kept;
    const std::vector<Type> others = cells_[merged].parts;
    for (std::size_t i = 0; i < others.size(); ++i) widen_part(a, i, others[i]);
}

Type Types::join(const Type& a, const Type& b) {
    if (a.is(Kind::pending)) return b;
    if (b.is(Kind::pending)) return a;
    if (a.is(Kind::nil)) return or_nil(b);
    if (b.is(Kind::nil)) return or_nil(a);
    if (a.is(Kind::maybe) || b.is(Kind::maybe)) return or_nil(join(a.present(), b.present()));
    if (a.kind != b.kind && a.is_numeric() && b.is_numeric()) return Kind::number;
    if (a.kind != b.kind || inside(a).size() != inside(b).size()) {
        box(a);
        box(b);
        return Kind::any;
    }
    if (a.has_cell()) unite(a, b);
    Type joined = a;
    for (std::size_t i = 0; i < a.parts.size(); ++i) joined.parts[i] = join(a.parts[i], b.parts[i]);
    return joined;
}

void Types::widen(Type& slot, const Type& type) {
    Type joined = join(slot, type);
    if (same(joined, slot)) return;
    if (is_too_large(joined) && !joined.has_cell()) {
        box(joined);
        joined = Kind::any;
    }
    slot = std::move(joined);
    changed_ = true;
}

void Types::widen_part(const Type& type, std::size_t part, const Type& with) {
    // Joining may merge or box this very cell, so the part is read again until it holds still.
    Type widened = with;
    Type before;
    do {
        before = parts(type)[part];
        widened = join(before, widened);
    } while (!same(before, parts(type)[part]));
    if (same(widened, before)) return;
    cells_[root(type.cell)].parts[part] = std::move(widened);
    changed_ = true;
    if (is_too_large(type)) box(type);
}

void Types::widen_element(const Type& type, const Type& with) {
    widen_part(type, parts(type).size() - 1, with);
}

void Types::box(const Type& type) {
    for (const Type& part : type.parts) box(part);
    if (!type.has_cell()) return;
    std::vector<Type>& held = cells_[root(type.cell)].parts;
    if (std::ranges::all_of(held, [](const Type& part) { return part.is(Kind::any); })) return;
    changed_ = true;
    for (const Type& part : std::exchange(held, std::vector(held.size(), Type(Kind::any)))) {
        box(part);
    }
}

bool Types::same(const Type& a, const Type& b) const {
    if (a.kind != b.kind) return false;
    if (a.has_cell()) return root(a.cell) == root(b.cell);
    return std::ranges::equal(a.parts, b.parts,
                              [this](const Type& x, const Type& y) { return same(x, y); });
}

bool Types::same_shape(const Type& a, const Type& b) const {
    if (a.kind != b.kind) return false;
    if (a.has_cell()) return parts(a).size() == parts(b).size();
    return std::ranges::equal(a.parts, b.parts,
                              [this](const Type& x, const Type& y) { return same_shape(x, y); });
}

bool Types::fits(const Type& type, int depth, int& budget) const {
    if (depth == 0 || --budget < 0) return false;
    const int below = type.is(Kind::maybe) ? depth : depth - 1;
    return std::ranges::all_of(inside(type),
                               [&](const Type& part) { return fits(part, below, budget); });
}

bool Types::is_too_large(const Type& type) const {
    int budget = largest_type;
    return !fits(type, deepest_type, budget);
}

bool Types::mentions(const Type& type, Kind kind) const {
    if (type.is(kind) || is_too_large(type)) return true;
    return std::ranges::any_of(inside(type),
                               [&](const Type& part) { return mentions(part, kind); });
}

std::string Types::spell(const Type& type) const {
    std::string name(spelling(type.kind).type);
    // A cell that is too large is boxed before the last round, so this name is never printed.
    if (inside(type).empty() || (type.has_cell() && is_too_large(type))) return name;
    const bool is_function = type.is(Kind::function);
    std::string list;
    for (std::size_t i = 0; i + (is_function ? 1 : 0) < inside(type).size(); ++i) {
        list += (i == 0 ? "" : ", ") + spell(inside(type)[i]);
    }
    return name + '<' + (is_function ? spell(element(type)) + '(' + list + ')' : list) + '>';
}

std::string Types::label(const Type& type) const {
    std::string word(spelling(type.kind).label);
    if (type.is(Kind::maybe)) return word + '_' + label(type.present());
    const bool shows_element = type.is(Kind::array) || type.is(Kind::map);
    return shows_element ? std::string(spelling(element(type).kind).label) + '_' + word : word;
}

void Types::box_large_cells() {
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        if (is_too_large(type_of(cell))) box(type_of(cell));
    }
}

void Types::settle_inputs() {
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        const Type type = type_of(cell);
        const bool has_result = type.is(Kind::function) || type.is(Kind::handle);
        for (std::size_t i = 0; i + (has_result ? 1 : 0) < parts(type).size(); ++i) {
            if (parts(type)[i].is(Kind::pending)) widen_part(type, i, Kind::any);
        }
    }
}

void Types::settle_results() {
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        if (element(type_of(cell)).is(Kind::pending)) widen_element(type_of(cell), Kind::nil);
    }
}

}  // namespace ilo2cpp::tok
