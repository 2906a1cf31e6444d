// Definitions for ilo/core/convert.hpp.
#ifndef ILO_DETAIL_CONVERT_IMPL_HPP
#define ILO_DETAIL_CONVERT_IMPL_HPP

#include <ilo/core/convert.hpp>
#include <ilo/core/dynamic.hpp>
#include <ilo/core/format.hpp>
#include <ilo/detail/record_blocks.hpp>

namespace ilo::inline v1::inline r2::detail {

// As in `items[2].price`. Of a very deep path, only the end.
inline void put_path(TextBuilder& out, const Site& site, int steps = 32) {
    if (site.parent == nullptr) return;
    if (steps == 0) {
        out.put_bytes("..");
        return;
    }
    put_path(out, *site.parent, steps - 1);
    if (!site.name.empty()) {
        if (site.parent->parent != nullptr) out.put('.');
        out.put_bytes(site.name);
        return;
    }
    out.put('[');
    out.put_value(site.key != nullptr ? *site.key : Value(site.index));
    out.put(']');
}

[[noreturn]] inline void fail_at(const Site& site, std::string_view before_path,
                                 std::string_view after_path) {
    TextBuilder message;
    if (site.function != nullptr) {
        message.put_bytes(site.function);
        message.put_bytes(": ");
    }
    message.put_bytes(before_path);
    put_path(message, site);
    message.put_bytes(after_path);
    fail(site.reason, message.view(), site.where);
}

ILO_INLINE void fail_misfit(std::string_view wanted, std::string_view got, const Site& site) {
    const Text expected = "expected " + trusted_text(wanted);
    fail_at(site, site.parent != nullptr ? expected + " at " : expected,
            ", got " + trusted_text(got));
}

ILO_INLINE void fail_misfit(Kind wanted, Kind got, const Site& site) {
    fail_misfit(wanted == Kind::ok ? "a result" : kind_name(wanted), kind_name(got), site);
}

ILO_INLINE void require_kind(const Value& value, Kind kind, const Site& site) {
    if (value.kind() != kind && !(kind == Kind::ok && value.is_err())) {
        fail_misfit(kind, value.kind(), site);
    }
}

inline Value box_part_at(const Parts& all, std::size_t i) {
    return all.box(static_cast<const char*>(all.first) + i * all.stride);
}

[[gnu::noinline]] ILO_INLINE Value box_list(const Parts& elements, std::size_t count) {
    List<Value> list;
    list.reserve(count);
    for (const std::size_t i : paced(count)) list.push_back(box_part_at(elements, i));
    return list;
}

[[gnu::noinline]] ILO_INLINE Value box_map(const Parts& keys, const Parts& values,
                                           std::size_t count) {
    Map<Value, Value> map;
    for (std::size_t i = 0; i < count; ++i) {
        spend(1);
        map.set(box_part_at(keys, i), box_part_at(values, i));
    }
    return map;
}

[[gnu::noinline]] ILO_INLINE Value box_side(Kind side, const Parts& payload) {
    return box_result(side, box_part_at(payload, 0));
}

[[gnu::noinline]] ILO_INLINE Value start_record(std::string_view type_name, std::size_t size) {
    enter_part();
    return empty_record(trusted_text(type_name), size, size);
}

[[gnu::noinline]] ILO_INLINE void add_field(Value& record, std::string_view name,
                                            const Parts& part) {
    push_field(record, trusted_text(name), box_part_at(part, 0));
}

[[gnu::noinline]] ILO_INLINE void convert_list(ListState& to, const ElementType& type,
                                               const ListState& from, std::size_t stride,
                                               ConvertPart convert_part, const Site& site) {
    own_list(to, from.size, type);
    for (const std::size_t i : paced(from.size)) {
        char* const place = to.block->begin() + i * type.size;
        convert_part(place, static_cast<const char*>(from.data) + i * stride, site.element(i));
        to.block->end = place + type.size;
        ++to.size;
    }
}

[[gnu::noinline]] ILO_INLINE void assign_field(void* to, ConvertPart assign_part,
                                               const Value& record, std::string_view name,
                                               bool optional, const Site& site) {
    enter_part(site.where);
    const Site inner = site.field(name);
    assign_part(to, &require_field(record, optional, inner), inner);
}

ILO_INLINE const Value* require_length(const Value& list, std::size_t size, const Site& site) {
    const List<Value>& elements = list_of(list);
    if (elements.size() != size) {
        fail_misfit("a list of " + str(size), "one of " + str(elements.size()), site);
    }
    return elements.data();
}

ILO_INLINE const Value& require_field(const Value& record, bool optional, const Site& field_site) {
    if (const Value* const found = find_field(record, trusted_text(field_site.name))) return *found;
    if (!optional) fail_at(field_site, "missing field ", "");
    static const Lasting<Value> missing;
    return missing.value;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_CONVERT_IMPL_HPP
