// Definitions for ilo/core/convert.hpp.
#ifndef ILO_DETAIL_CONVERT_IMPL_HPP
#define ILO_DETAIL_CONVERT_IMPL_HPP

#include <ilo/core/convert.hpp>
#include <ilo/core/dynamic.hpp>
#include <ilo/core/format.hpp>

namespace ilo::inline v1::detail {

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
    static const Value missing;
    return missing;
}

}  // namespace ilo::inline v1::detail

#endif  // ILO_DETAIL_CONVERT_IMPL_HPP
