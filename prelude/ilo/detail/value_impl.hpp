// Definitions for Values: boxing, records, equality and the dynamic operators.
#ifndef ILO_DETAIL_VALUE_IMPL_HPP
#define ILO_DETAIL_VALUE_IMPL_HPP

#include <utility>

#include <ilo/core/compare.hpp>
#include <ilo/core/dynamic.hpp>
#include <ilo/core/format.hpp>
#include <ilo/detail/merge_sort.hpp>
#include <ilo/detail/record_blocks.hpp>

namespace ilo::inline v1::inline r2 {

ILO_INLINE Value::Value(List<Value> list) : Value(Kind::list, 0, detail::hold(std::move(list))) {}

ILO_INLINE Value::Value(Map<Value, Value> map)
    : Value(Kind::map, 0, detail::hold(std::move(map))) {}

ILO_INLINE const Text& Value::type_name(detail::Where where) const {
    if (!is_record()) detail::fail_kind(errc::field, "type_name", "a record", kind(), where);
    return detail::record_of(*this).shape->type_name;
}

ILO_INLINE const List<Field>& Value::fields(detail::Where where) const {
    if (!is_record()) detail::fail_kind(errc::field, "fields", "a record", kind(), where);
    // Threads that share the record may each make the list; the first to finish keeps it.
    detail::Shared** const kept = &detail::record_of(*this).fields;
    detail::Shared* known = __atomic_load_n(kept, __ATOMIC_ACQUIRE);
    if (known == nullptr) {
        detail::Shared* const made = detail::hold(detail::copy_fields(*this));
        if (__atomic_compare_exchange_n(kept, &known, made, false, __ATOMIC_ACQ_REL,
                                        __ATOMIC_ACQUIRE)) {
            known = made;
        } else {
            detail::release(made);
        }
    }
    return static_cast<detail::Holder<List<Field>>*>(known)->value;
}

ILO_INLINE Value make_record(Text type_name, std::initializer_list<Field> fields) {
    Value record = detail::empty_record(std::move(type_name), fields.size(), fields.size());
    for (const Field& part : fields) detail::push_field(record, part.name, part.value);
    return record;
}

namespace detail {

inline Value copy_record(Record& old) {
    spend(old.size());
    Record* const copy = new_record(old.shape);
    copy_elements<Value>(copy->values(), old.values(), old.size());
    return Value(Kind::record, 0, copy);
}

inline Value with_new_field(Record& old, const Text& name, Value value) {
    Value record = empty_record(old.shape->type_name, old.size() + 1, old.shape->declared);
    std::size_t place = old.size();
    while (place > old.shape->declared && name < old.name(place - 1)) --place;
    for (const std::size_t i : paced(place)) push_field(record, old.name(i), old.values()[i]);
    push_field(record, name, std::move(value));
    for (const std::size_t i : paced(old.size() - place)) {
        push_field(record, old.name(place + i), old.values()[place + i]);
    }
    return record;
}

}  // namespace detail

ILO_INLINE Value with(Value record, const Text& name, Value value, detail::Where where) {
    require_record(record, where);
    const Value* const found = detail::find_field(record, name);
    if (found == nullptr) {
        return detail::with_new_field(detail::record_of(record), name, std::move(value));
    }
    const std::ptrdiff_t place = found - detail::record_of(record).values();
    if (!detail::is_unique(detail::block_of(record))) {
        record = detail::copy_record(detail::record_of(record));
    }
    detail::forget_fields(detail::record_of(record));
    detail::record_of(record).values()[place] = std::move(value);
    return record;
}

namespace detail {

ILO_INLINE List<Field> copy_fields(const Value& record) {
    Record& own = record_of(record);
    List<Field> fields;
    fields.reserve(own.size());
    for (const std::size_t i : paced(own.size())) fields.push_back({own.name(i), own.values()[i]});
    return fields;
}

ILO_INLINE Value box_result(Kind side, Value payload) {
    return Value(side, 0, hold(std::move(payload)));
}

ILO_INLINE Value json_object(List<Field> fields) {
    bool sorted = true;
    for (std::size_t i = 1; i < fields.size() && sorted; ++i) {
        spend(1);
        sorted = fields[i - 1].name < fields[i].name;
    }

    // Fields can be moved as bytes, and are sorted as such.
    struct [[gnu::may_alias]] FieldBytes {
        Cell name;
        Cell value;
    };
    Field* const items = fields.edit_all();
    if (!sorted) {
        merge_sort(reinterpret_cast<FieldBytes*>(items), fields.size(),
                   [](const auto& a, const auto& b) { return text_before(a.name, b.name); });
    }
    Value record = empty_record("json", fields.size(), 0);
    for (const std::size_t i : paced(fields.size())) {
        if (i + 1 != fields.size() && items[i].name == items[i + 1].name) continue;
        push_field(record, std::move(items[i].name), std::move(items[i].value));
    }
    return record;
}

ILO_INLINE const Value* find_field(const Value& record, const Text& name) noexcept {
    constexpr std::size_t few = 12;
    if (!record.is_record()) return nullptr;
    Record& own = record_of(record);
    std::size_t low = own.size() <= few ? own.size() : own.shape->declared;
    for (std::size_t i = 0; i < low; ++i) {
        if (name == own.name(i)) return own.values() + i;
    }
    for (std::size_t high = own.size(); low < high;) {
        const std::size_t middle = (low + high) / 2;
        const auto side = name <=> own.name(middle);
        if (side == 0) return own.values() + middle;
        if (side < 0) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return nullptr;
}

ILO_INLINE std::string_view kind_name(Kind kind) noexcept {
    constexpr const char* names[] = {"nil",   "a number", "a bool", "text",   "a list",
                                     "a map", "a record", "an Ok",  "an Err", "a function"};
    return names[static_cast<int>(kind)];
}

ILO_INLINE void fail_kind(errc reason, std::string_view user, std::string_view wanted, Kind got,
                          Where where) {
    fail_with(reason, {user, " needs ", wanted, ", got ", kind_name(got)}, where);
}

ILO_INLINE void fail_field(const Value& record, const Text& name, Where where) {
    if (record.is_record()) {
        fail_with(errc::field, {"no field '", name, "' in record ", record.type_name()}, where);
    }
    fail_with(errc::field, {"cannot read field '", name, "' of ", kind_name(record.kind())}, where);
}

ILO_INLINE void fail_unwrap(const Value& failure, Where where) {
    if (failure.is_nil()) fail(errc::unwrap, "panic-unwrap: expected value, got nil", where);
    fail_with(errc::unwrap, {"panic-unwrap: ", printed(payload_of(failure))}, where);
}

[[noreturn]] inline void fail_operands(const char* verb, const Value& a, const Value& b,
                                       Where where) {
    fail_with(errc::type, {"cannot ", verb, " ", kind_name(a.kind()), " and ", kind_name(b.kind())},
              where);
}

ILO_INLINE void join_values(Value& a, const Value& b, Where where) {
    if (a.is_text() && b.is_text()) {
        Access::state(a) += text_of(b);
    } else if (a.is_list() && b.is_list()) {
        const List<Value> more = list_of(b);
        edit_held<List<Value>>(a) += more;
    } else {
        fail_operands("add", a, b, where);
    }
}

ILO_INLINE std::partial_ordering order_texts(const Value& a, const Value& b, Where where) {
    if (!a.is_text() || !b.is_text()) fail_operands("compare", a, b, where);
    return text_of(a) <=> text_of(b);
}

ILO_INLINE Value call_boxed(const Value& function, const Value* args, std::size_t count,
                            Where where) {
    if (!function.is_function()) {
        fail_with(errc::not_callable, {"cannot call ", kind_name(function.kind())}, where);
    }
    Closure* const closure = closure_of(function);
    if (closure->arity != count) {
        fail_with(errc::type,
                  {printed(function), " takes ", str(closure->arity),
                   closure->arity == 1 ? " argument, got " : " arguments, got ", str(count)},
                  where);
    }
    guard_stack(where);
    return reinterpret_cast<Value (*)(Closure*, const Value*)>(closure->invoke)(closure, args);
}

ILO_INLINE bool is_truthy(const Value& value) noexcept {
    switch (value.kind()) {
        case Kind::nil:
            return false;
        case Kind::number:
            return number_of(value) != 0;
        case Kind::boolean:
            return bool_of(value);
        case Kind::text:
            return !text_of(value).empty();
        case Kind::list:
            return !list_of(value).empty();
        default:
            return true;
    }
}

inline bool equal_lists(const List<Value>& a, const List<Value>& b, Equality mode) {
    if (a.size() != b.size()) return false;
    const Value* other = b.data();
    for (const Value& element : paced(a)) {
        if (!equal_values(element, *other++, mode)) return false;
    }
    return true;
}

inline bool equal_maps(const Map<Value, Value>& a, const Map<Value, Value>& b, Equality mode) {
    if (a.size() != b.size()) return false;
    for (const auto& [key, part] : paced(a.unsorted(), a.size())) {
        const Value* const other = b.get_if(key);
        if (other == nullptr || !equal_values(part, *other, mode)) return false;
    }
    return true;
}

inline bool equal_records(const Value& a, const Value& b, Equality mode) {
    Record& own = record_of(a);
    if (a.type_name() != b.type_name() || own.size() != record_of(b).size()) return false;
    for (const std::size_t i : paced(own.size())) {
        const Value* const other = find_field(b, own.name(i));
        if (other == nullptr || !equal_values(own.values()[i], *other, mode)) return false;
        check_steps();
    }
    return true;
}

ILO_INLINE bool equal_values(const Value& a, const Value& b, Equality mode) {
    if (a.kind() != b.kind()) return false;
    if (a.kind() > Kind::text) enter_part();
    switch (a.kind()) {
        case Kind::nil:
            return true;
        case Kind::number:
            return mode == Equality::exact
                       ? number_of(a) == number_of(b)
                       : equal_numbers<Equality::tolerant>(number_of(a), number_of(b));
        case Kind::boolean:
            return bool_of(a) == bool_of(b);
        case Kind::text:
            return text_of(a) == text_of(b);
        case Kind::list:
            return equal_lists(list_of(a), list_of(b), mode);
        case Kind::map:
            return equal_maps(map_of(a), map_of(b), mode);
        case Kind::record:
            return equal_records(a, b, mode);
        case Kind::ok:
        case Kind::err:
            return equal_values(payload_of(a), payload_of(b), mode);
        default:
            return false;
    }
}

ILO_INLINE bool identical(const Value& a, const Value& b) {
    return equal_values(a, b, Equality::exact);
}

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_VALUE_IMPL_HPP
