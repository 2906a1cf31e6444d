#include "lower/type.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "lower/named_types.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t largest_type = 32;

// They vary from one widening of a record to another, as the parts of other types do.
std::vector<Type> widened_fields(const Type& record) {
    std::vector<Type> types;
    if (!is_widened(record)) return types;
    for (const Field& field : record.named->fields) types.push_back(field.type);
    return types;
}

std::size_t size_of(const Type& type);

std::size_t size_of(const std::vector<Type>& parts) {
    std::size_t size = 0;
    for (const Type& part : parts) {
        // A wide record or tuple of plain parts is no sign of runaway growth.
        const bool plain = part.parts.empty() && !is_widened(part) && parts.size() > 2;
        size += plain ? 0 : size_of(part);
    }
    return size;
}

std::size_t size_of(const Type& type) {
    return 1 + size_of(type.parts) + size_of(widened_fields(type));
}

bool same_constructor(const Type& a, const Type& b) {
    return a.kind == b.kind && a.named == b.named && a.parts.size() == b.parts.size();
}

bool same_parameters(const Type& a, const Type& b) {
    return same_constructor(a, b) &&
           std::equal(a.parts.begin(), a.parts.end() - 1, b.parts.begin());
}

Type join_parts(Type a, const Type& b) {
    for (std::size_t i = 0; i < a.parts.size(); ++i) a.parts[i] = join(a.parts[i], b.parts[i]);
    return a;
}

Type join_records(const Type& a, const Type& b) {
    std::vector<Type> fields;
    fields.reserve(a.named->fields.size());
    for (std::size_t i = 0; i < a.named->fields.size(); ++i) {
        fields.push_back(join(field_type(a, i), field_type(b, i)));
    }
    return record_with(*a.named->declared, std::move(fields));
}

// Calls `visit` on the type and all that it holds, entering each declared record once.
template <class Visit>
bool any_held(const Type& type, std::set<const NamedType*>& seen, const Visit& visit) {
    if (visit(type)) return true;
    const auto holds = [&](const Type& part) { return any_held(part, seen, visit); };
    if (!type.parts.empty()) return std::ranges::any_of(type.parts, holds);
    if (!type.is(Kind::record) || !seen.insert(type.named).second) return false;
    return std::ranges::any_of(type.named->fields, holds, &Field::type);
}

template <class Visit>
bool any_held(const Type& type, const Visit& visit) {
    std::set<const NamedType*> seen;
    return any_held(type, seen, visit);
}

std::string describe(const Type& type, bool exactly);

std::string describe_parts(const std::vector<Type>& parts, bool exactly) {
    std::string text;
    for (const Type& part : parts) {
        const bool bare = part.parts.empty() || part.is(Kind::tuple);
        text += bare ? " " + describe(part, exactly) : " (" + describe(part, exactly) + ")";
    }
    return text;
}

std::string describe(const Type& type, bool exactly) {
    const std::string parts = describe_parts(type.parts, exactly);
    switch (type.kind) {
        case Kind::never:
            return exactly ? "never" : "nil";
        case Kind::nil:
            return "nil";
        case Kind::boolean:
            return "b";
        case Kind::number:
            return "n";
        case Kind::integer:
            return exactly ? "int" : "n";
        case Kind::generic:
            return exactly ? "N" : "n";
        case Kind::text:
            return "t";
        case Kind::list:
            return "L" + parts;
        case Kind::tuple:
            return fmt::format("[{}]", parts.substr(1));
        case Kind::map:
            return "M" + parts;
        case Kind::optional:
            return "O" + parts;
        case Kind::result:
            return "R" + parts;
        case Kind::function:
            return "F" + parts;
        case Kind::record:
            if (!is_widened(type)) return type.named->name;
            return fmt::format("{}{{{}}}", type.named->name,
                               describe_parts(widened_fields(type), exactly).substr(1));
        case Kind::view:
            return "view" + parts;
        case Kind::joiner:
            return "joiner";
        case Kind::word_index:
            return "word-index";
        case Kind::regex:
            return "regex";
        case Kind::value:
            break;
    }
    return "_";
}

}  // namespace

Type list_of(Type element) { return {Kind::list, {std::move(element)}}; }

Type view_of(Type element) { return {Kind::view, {std::move(element)}}; }

Type map_of(Type key, Type value) {
    const bool plain = key.is(Kind::number) || key.is(Kind::text) || key.is(Kind::never);
    return {Kind::map, {plain ? std::move(key) : Kind::value, std::move(value)}};
}

Type result_of(Type ok, Type err) { return {Kind::result, {std::move(ok), std::move(err)}}; }

Type optional_of(Type payload) {
    if (payload.is(Kind::never)) return Kind::nil;
    if (may_be_nil(payload)) return payload;
    return {Kind::optional, {std::move(payload)}};
}

Type record_of(const NamedType& record) {
    Type type = Kind::record;
    type.named = &record;
    return type;
}

Type record_with(const NamedType& record, std::vector<Type> fields) {
    bool wider = false;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        fields[i] = join(fields[i], record.fields[i].type);
        wider = wider || fields[i] != record.fields[i].type;
    }
    if (!wider) return record_of(record);
    if (record.recursive) return Kind::value;
    return record_of(record.table->widen(record, std::move(fields)));
}

const Type& field_type(const Type& record, std::size_t index) {
    return record.named->fields[index].type;
}

bool is_widened(const Type& type) { return type.named != nullptr && type.named->is_widened(); }

Type element_type(const Type& sequence) {
    Type element;
    for (const Type& part : sequence.parts) element = join(element, part);
    return element;
}

Type present_type(const Type& type) {
    if (type.is(Kind::nil)) return Kind::never;
    return type.is(Kind::optional) ? type.parts[0] : type;
}

Type join(const Type& a, const Type& b) {
    if (b.is(Kind::never) || a == b) return a;
    if (a.is(Kind::never)) return b;
    if (a.is(Kind::value) || b.is(Kind::value)) return Kind::value;
    if (is_numeric(a) && is_numeric(b)) return Kind::number;
    if (may_be_nil(a) || may_be_nil(b)) return optional_of(join(present_type(a), present_type(b)));
    if (a.is(Kind::record) && b.is(Kind::record) && a.named->declared == b.named->declared) {
        return join_records(a, b);
    }
    if (a.is(Kind::function)) return same_parameters(a, b) ? join_parts(a, b) : Kind::value;
    if (same_constructor(a, b)) return join_parts(a, b);
    if (is_sequence(a) && is_sequence(b)) return list_of(join(element_type(a), element_type(b)));
    return Kind::value;
}

Type bounded(Type type) {
    if (size_of(type) <= largest_type) return type;
    if (type.is(Kind::list)) return list_of(Kind::value);
    if (type.is(Kind::map)) return map_of(type.parts[0], Kind::value);
    return Kind::value;
}

Type fill_holes(const Type& type, const Type& model) {
    if (type.is(Kind::never)) return mentions(model, Kind::value) ? type : model;
    if (model.is(Kind::optional) && !type.is(Kind::optional)) {
        return fill_holes(type, model.parts[0]);
    }
    if (!same_constructor(type, model)) return type;
    Type filled = type;
    for (std::size_t i = 0; i < type.parts.size(); ++i) {
        filled.parts[i] = fill_holes(type.parts[i], model.parts[i]);
    }
    return filled;
}

bool fits(const Type& from, const Type& to) { return join(from, to) == to; }

bool fits_unboxed(const Type& from, const Type& to) {
    if (from == to) return true;
    if (!fits(from, to)) return false;
    if (!mentions(to, Kind::value)) return true;
    if (from.is(Kind::nil)) return to.is(Kind::optional);
    if (to.is(Kind::optional)) return fits_unboxed(present_type(from), to.parts[0]);
    if (is_widened(from)) {
        return std::ranges::equal(widened_fields(from), widened_fields(to), fits_unboxed);
    }
    return same_constructor(from, to) && std::ranges::equal(from.parts, to.parts, fits_unboxed);
}

bool same_shape(const Type& a, const Type& b) {
    if (a.is(Kind::never) || b.is(Kind::never)) return true;
    return same_constructor(a, b) && std::ranges::equal(a.parts, b.parts, same_shape);
}

bool mentions(const Type& type, Kind kind) {
    const auto in_part = [&](const Type& part) { return mentions(part, kind); };
    if (is_widened(type) && std::ranges::any_of(type.named->fields, in_part, &Field::type)) {
        return true;
    }
    return type.is(kind) || std::ranges::any_of(type.parts, in_part);
}

std::vector<Type> functions_in(const Type& type) {
    std::vector<Type> found;
    any_held(type, [&](const Type& held) {
        if (held.is(Kind::function)) found.push_back(held);
        return false;
    });
    return found;
}

bool is_sequence(const Type& type) { return type.is(Kind::list) || type.is(Kind::tuple); }

bool is_numeric(const Type& type) { return type.is(Kind::number) || is_whole(type); }

bool is_whole(const Type& type) { return type.is(Kind::integer) || type.is(Kind::generic); }

bool is_scalar(const Type& type) {
    return is_numeric(type) || type.is(Kind::boolean) || type.is(Kind::nil);
}

bool is_trivial(const Type& type) {
    const auto counted = [](const Type& held) {
        return held.is(Kind::text) || held.is(Kind::function) || held.is(Kind::regex);
    };
    return !holds_container(type) && !any_held(type, counted);
}

bool holds_container(const Type& type) {
    return any_held(type, [](const Type& held) {
        return held.is(Kind::list) || held.is(Kind::map) || held.is(Kind::value) ||
               held.is(Kind::view) || held.is(Kind::joiner) ||
               (held.is(Kind::record) && held.named->recursive);
    });
}

bool may_be_nil(const Type& type) {
    return type.is(Kind::nil) || type.is(Kind::optional) || type.is(Kind::value);
}

std::string describe(const Type& type) { return describe(type, false); }

std::string describe_exactly(const Type& type) { return describe(type, true); }

}  // namespace ilo2cpp::lower
