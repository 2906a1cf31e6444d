#include "lower/named_types.hpp"

#include <algorithm>
#include <set>

namespace ilo2cpp::lower {
namespace {

// Whether `type` holds `target`; with `by_value`, other than behind a list, a map or a function.
bool holds_record(const Type& type, const NamedType& target, bool by_value,
                  std::set<const NamedType*>& seen) {
    if (type.named == &target) return true;
    const auto part_holds = [&](const Type& part) {
        return holds_record(part, target, by_value, seen);
    };
    if (type.is(Kind::record)) {
        return seen.insert(type.named).second &&
               std::ranges::any_of(type.named->fields, part_holds, &Field::type);
    }
    const bool in_place = type.is(Kind::optional) || type.is(Kind::result);
    return (in_place || !by_value) && std::ranges::any_of(type.parts, part_holds);
}

}  // namespace

std::optional<std::size_t> NamedType::find(std::string_view field) const {
    const auto found = std::ranges::find(fields, field, &Field::name);
    if (found == fields.end()) return std::nullopt;
    return static_cast<std::size_t>(found - fields.begin());
}

NamedType& NamedTypes::declare(source::FileId module, const std::string& name) {
    NamedType*& type = by_name_[{module, name}];
    if (type != nullptr) return *type;
    const auto origin = module == 0 ? NamedType::Origin::declared : NamedType::Origin::imported;
    declared_.push_back({.name = name, .module = module, .origin = origin, .table = this});
    type = &declared_.back();
    type->declared = type;
    return *type;
}

const NamedType& NamedTypes::widen(const NamedType& record, std::vector<Type> fields) {
    std::deque<NamedType>& known = widenings_[&record];
    for (const NamedType& wide : known) {
        if (std::ranges::equal(wide.fields, fields, {}, &Field::type)) return wide;
    }
    NamedType& wide = known.emplace_back(record);
    wide.origin = NamedType::Origin::widened;
    for (std::size_t i = 0; i < fields.size(); ++i) wide.fields[i].type = std::move(fields[i]);
    return wide;
}

void NamedTypes::find_cycles() {
    for (NamedType& record : declared_) {
        const auto holds_owner = [&](const Field& field, bool by_value) {
            std::set<const NamedType*> seen;
            return holds_record(field.type, record, by_value, seen);
        };
        for (Field& field : record.fields) {
            field.boxed = holds_owner(field, true);
            record.recursive = record.recursive || holds_owner(field, false);
        }
    }
}

}  // namespace ilo2cpp::lower
