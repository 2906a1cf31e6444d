// What is done to a boxed value, where it is neither hot nor a template.
#ifndef TOK_DETAIL_VALUES_IMPL_HPP
#define TOK_DETAIL_VALUES_IMPL_HPP

#include <charconv>
#include <cmath>
#include <string_view>
#include <unordered_map>

#include <tok/core/builtins.hpp>
#include <tok/core/function.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

struct DeepCopy::Copies {
    std::unordered_map<const Object*, Object*> by_original;
};

ILO_INLINE DeepCopy::~DeepCopy() {
    active = nullptr;
    delete copies_;
}

ILO_INLINE void DeepCopy::remember(const Object* original, Object* copy) {
    if (copies_ == nullptr) copies_ = new Copies;
    copies_->by_original.emplace(original, copy);
}

ILO_INLINE Object* DeepCopy::copy_of(Object* original) {
    Object* known = original->clone == nullptr ? original : nullptr;
    if (copies_ != nullptr) {
        const auto found = copies_->by_original.find(original);
        if (found != copies_->by_original.end()) known = found->second;
    }
    if (known == nullptr) {
        const StackGuard guard(nowhere);
        return original->clone(original);
    }
    ilo::detail::retain(known);
    return known;
}

ILO_INLINE Text kind_name(Kind kind) {
    constexpr std::string_view names[] = {"nil", "int",   "float",    "bool",    "str",   "array",
                                          "map", "tuple", "function", "channel", "handle"};
    return ilo::detail::trusted_text(names[static_cast<std::size_t>(kind)]);
}

ILO_INLINE void fault_kind(std::string_view wanted, Kind got, Where where) {
    fault(str("expected ", ilo::detail::trusted_text(wanted), ", got ", kind_name(got)), where);
}

ILO_INLINE void fault_call(const Value& callee, std::size_t count, Where where) {
    if (!callee.is(Kind::function)) fault_kind("a function to call", callee.kind(), where);
    fault(str("the function cannot take ", count, " argument", Text(count == 1 ? "" : "s")), where);
}

ILO_INLINE void put_float(TextBuilder& out, double number) {
    if (std::isnan(number)) return out.put_bytes("NaN");
    if (std::signbit(number)) out.put('-');
    if (std::isinf(number)) return out.put_bytes("Inf");
    const ilo::detail::Decimal decimal = ilo::detail::shortest_decimal(number);
    ilo::detail::put_decimal(out, decimal);
    if (decimal.size <= decimal.point) out.put_bytes(".0");
}

ILO_INLINE void put_opaque(TextBuilder& out, Kind kind) {
    out.put('<');
    out.put_text(kind_name(kind));
    out.put('>');
}

ILO_INLINE void put_boxed(TextBuilder& out, const Value& value) {
    const StackGuard guard(nowhere);
    switch (value.kind()) {
        case Kind::nil:
            return put(out, nil);
        case Kind::integer:
            return put(out, value.integer());
        case Kind::real:
            return put(out, value.real());
        case Kind::boolean:
            return put(out, value.boolean());
        case Kind::text:
            return put(out, value.text());
        case Kind::array:
            return put(out, value.shared<Array<Value>>());
        case Kind::tuple:
            return put_elements(out, value.shared<Array<Value>>(), '(', ')');
        case Kind::map:
            return put(out, value.shared<Map<Value>>());
        default:
            return put_opaque(out, value.kind());
    }
}

ILO_INLINE Value join_printed(const Value& a, const Value& b) { return str(a, b); }

ILO_INLINE bool same_object(const Object* a, const Object* b, Kind kind) noexcept {
    if (a == b || kind != Kind::function) return a == b;
    const int declaration = static_cast<const Callable*>(a)->declaration;
    return declaration != 0 && declaration == static_cast<const Callable*>(b)->declaration;
}

ILO_INLINE bool equal_values(const Value& a, const Value& b) {
    const StackGuard guard(nowhere);
    switch (a.kind()) {
        case Kind::nil:
            return b.is(Kind::nil);
        case Kind::integer:
            return equal(a.integer(), b);
        case Kind::real:
            return equal(a.real(), b);
        case Kind::boolean:
            return equal(a.boolean(), b);
        case Kind::text:
            return equal(a.text(), b);
        case Kind::map:
            return equal(a.shared<Map<Value>>(), b);
        case Kind::array:
        case Kind::tuple:
            return a.kind() == b.kind() &&
                   equal_arrays(a.shared<Array<Value>>(), b.shared<Array<Value>>());
        default:
            return a.kind() == b.kind() && same_object(a.object(), b.object(), a.kind());
    }
}

ILO_INLINE std::uint64_t hash_value(const Value& value, int depth) {
    if (value.is_number()) return hash_of(value.number(), depth);
    if (value.is(Kind::text)) return hash_of(value.text(), depth);
    if (value.is(Kind::map)) return hash_of(value.shared<Map<Value>>(), depth);
    return value.is_sequence() ? hash_of(value.shared<Array<Value>>(), depth) : 0;
}

ILO_INLINE Int length_of(const Value& value) {
    if (value.is_sequence()) return value.elements().size();
    if (value.is(Kind::map)) return table_of(value).entries().size();
    return value.is(Kind::text) ? len(value.text()) : 0;
}

ILO_INLINE Text wide_char_at(const Text& text, Index index) {
    std::size_t position = 0;
    if (!index.find(len(text).bits(), position)) return {};
    const std::size_t offset = ilo::detail::char_offset(text, Int(position).value());
    return Text(ilo::detail::char_cell(text.data() + offset));
}

ILO_INLINE Value element_of(const Value& container, const Value& key, Where where) {
    if (container.is(Kind::nil)) fault(detail::value_is_nil, where);
    if (container.is_sequence()) return container.shared<Array<Value>>()[key];
    if (container.is(Kind::map)) return container.shared<Map<Value>>()[str(key)];
    if (container.is(Kind::text) && key.is(Kind::integer)) return char_at(container.text(), key);
    return nil;
}

ILO_INLINE void store_in(const Value& container, const Value& key, Value element, Where where) {
    if (container.is(Kind::map)) return table_of(container).set(str(key), std::move(element));
    if (!container.is(Kind::array)) {
        fault_kind("an array or a map to write to", container.kind(), where);
    }
    container.shared<Array<Value>>().set(key, std::move(element));
}

ILO_INLINE Items::Items(const Value& source, Where where) : source_(source) {
    if (source.is(Kind::text)) {
        source_ = collect<Value>(chars(source.text()));
    } else if (!source.is_sequence() && !source.is(Kind::map)) {
        fault_kind("something to loop over", source.kind(), where);
    }
}

// Takes one whole annotation from the front of `text`.
inline std::string_view take_annotation(std::string_view& text) {
    std::size_t size = 0;
    int open = 0;
    do {
        const char letter = text[size++];
        open += int{letter == '[' || letter == '{' || letter == '('};
        open -= int{letter == ']' || letter == '}' || letter == ')'};
    } while (open > 0);
    const std::string_view first = text.substr(0, size);
    text.remove_prefix(std::min(size + 1, text.size()));
    return first;
}

inline bool is_unchanged(const Value& before, const Value& after) {
    return before.kind() == after.kind() &&
           (before.kind() <= Kind::text || before.object() == after.object());
}

inline Value conform_parts(const Value& value, std::string_view inner, Where where) {
    const Items items(value, where);
    const Map<Value> entries;
    std::vector<Value> elements;
    bool changed = false;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (inner.empty()) fault("the tuple is longer than its annotation", where);
        const std::string_view wanted = value.is(Kind::tuple) ? take_annotation(inner) : inner;
        const Value& part = elements.emplace_back(conform(items.item(i), wanted, where));
        changed = changed || !is_unchanged(items.item(i), part);
        if (value.is(Kind::map)) entries.set(items.key(i).text(), part);
    }
    if (value.is(Kind::tuple) && !inner.empty()) {
        fault("the tuple is shorter than its annotation", where);
    }
    if (!changed) return value;
    if (value.is(Kind::map)) return entries;
    return {value.kind(), Array<Value>::from(std::move(elements)).reference()};
}

}  // namespace detail

ILO_INLINE Value types::Value::tuple_of(std::vector<Value> parts) {
    return {Kind::tuple, Array<Value>::from(std::move(parts)).reference()};
}

ILO_INLINE Array<Value> Call::arguments_from(std::size_t first) const {
    const std::span<const Value> rest = arguments.subspan(std::min(first, arguments.size()));
    return Array<Value>::from({rest.begin(), rest.end()});
}

ILO_INLINE Value conform(const Value& value, std::string_view annotation, Where where) {
    constexpr std::string_view first_letters = "Nifbs[{(";  // In the order of Kind.
    if (annotation == "a") return value;
    if (annotation == "f") return as<double>(value, where);
    const auto wanted = static_cast<Kind>(first_letters.find(annotation.front()));
    if (!value.is(wanted)) detail::fault_kind(detail::kind_name(wanted), value.kind(), where);
    if (wanted <= Kind::text) return value;
    return detail::conform_parts(value, annotation.substr(1, annotation.size() - 2), where);
}

ILO_INLINE bool is_failure(const Value& result) {
    return result.is(Kind::tuple) ? !is_nil(result[1]) : truthy(result);
}

ILO_INLINE Value success_of(const Value& result) {
    return result.is(Kind::tuple) ? result[0] : Value();
}

ILO_INLINE Int to_int(const Value& value) {
    if (value.is(Kind::integer) || value.is(Kind::boolean)) return value.integer();
    if (value.is(Kind::real)) return to_int(value.real());
    if (!value.is(Kind::text)) return 0;
    const Text trimmed = trim(value.text());
    std::string_view digits = trimmed;
    if (digits.starts_with('+') && !digits.starts_with("+-")) digits.remove_prefix(1);
    std::int64_t number = 0;
    const char* const end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, number).ptr == end ? number : 0;
}

ILO_INLINE double to_float(const Value& value) {
    if (value.is(Kind::text)) return ilo::detail::read_number(trim(value.text())).value_or(0);
    return value.is(Kind::real) ? value.real() : to_float(to_int(value));
}

ILO_INLINE Text slice(const Text& text, Int first, Int last) {
    const Int end = detail::clamped(last, len(text).bits());
    const Int begin = detail::clamped(first, end.bits());
    return ilo::detail::slice_of(text, begin.value(), end.value());
}

ILO_INLINE Value slice(const Value& sequence, Int first, Int last, Where where) {
    if (sequence.is(Kind::text)) return slice(sequence.text(), first, last);
    return slice<Value>(as<Array<Value>>(sequence, where), first, last);
}

ILO_INLINE Value rev(const Value& sequence, Where where) {
    if (sequence.is(Kind::text)) return rev(sequence.text());
    return rev<Value>(as<Array<Value>>(sequence, where));
}

ILO_INLINE void push(const Value& array, Value element, Where where) {
    if (!array.is(Kind::array)) detail::fault_kind("an array to push to", array.kind(), where);
    array.elements().push_back(std::move(element));
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_DETAIL_VALUES_IMPL_HPP
