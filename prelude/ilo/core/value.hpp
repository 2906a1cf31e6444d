// Value: the box that holds any ilo value, for what is not known before the program runs.
#ifndef ILO_CORE_VALUE_HPP
#define ILO_CORE_VALUE_HPP

#include <bit>
#include <cstddef>
#include <initializer_list>
#include <iosfwd>
#include <utility>

#include <ilo/core/forms.hpp>
#include <ilo/core/list.hpp>
#include <ilo/core/text.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {
struct Field;
}  // namespace types

using types::Field;

namespace detail {

constexpr Word kind_tag(Kind kind) noexcept {
    const Word counted = kind > Kind::text ? counted_bit : 0;
    return counted | not_text_bit | static_cast<Word>(kind) << tag_shift;
}

template <class T>
Value box(const T& value);
template <class Callable>
Value box_callable(Text name, Callable callable);

bool identical(const Value& a, const Value& b);
Text printed(const Value& value);

}  // namespace detail

namespace types {

class Value {
public:
    using Kind = types::Kind;

    Value() noexcept : Value(Kind::nil, 0, nullptr) {}
    Value(Text text) noexcept : state_(std::move(text)) {}
    Value(List<Value> list);
    Value(Map<Value, Value> map);

    template <detail::Number N>
    Value(N number) noexcept
        : Value(Kind::number, std::bit_cast<detail::Word>(static_cast<double>(number)), nullptr) {}

    template <std::same_as<bool> Truth>
    Value(Truth truth) noexcept : Value(Kind::boolean, truth ? 1 : 0, nullptr) {}

    // Any other representation or standard container, converted at every depth.
    template <class T>
        requires(detail::form<T> != detail::Form::value &&
                 detail::form<T> != detail::Form::number &&
                 detail::form<T> != detail::Form::boolean &&
                 detail::form<T> != detail::Form::foreign)
    Value(const T& value) : Value(detail::box(value)) {}

    // For the runtime: takes over a block.
    explicit Value(Kind which, detail::Word bits, detail::Shared* block) noexcept
        : state_(
              detail::Cell{{bits, std::bit_cast<detail::Word>(block), detail::kind_tag(which)}}) {}

    // Boxes a callable whose parameters are all Value.
    template <class Callable>
    [[nodiscard]] static Value function(Text name, Callable callable) {
        return detail::box_callable(std::move(name), std::move(callable));
    }
    template <class Callable>
    [[nodiscard]] static Value function(Callable callable) {
        return detail::box_callable(Text(), std::move(callable));
    }

    [[nodiscard]] Kind kind() const noexcept {
        return is_text() ? Kind::text : static_cast<Kind>(detail::cell_of(state_).short_size());
    }
    [[nodiscard]] bool is_text() const noexcept { return (tag() & detail::not_text_bit) == 0; }
    [[nodiscard]] bool is_nil() const noexcept { return is(Kind::nil); }
    [[nodiscard]] bool is_number() const noexcept { return is(Kind::number); }
    [[nodiscard]] bool is_bool() const noexcept { return is(Kind::boolean); }
    [[nodiscard]] bool is_list() const noexcept { return is(Kind::list); }
    [[nodiscard]] bool is_map() const noexcept { return is(Kind::map); }
    [[nodiscard]] bool is_record() const noexcept { return is(Kind::record); }
    [[nodiscard]] bool is_ok() const noexcept { return is(Kind::ok); }
    [[nodiscard]] bool is_err() const noexcept { return is(Kind::err); }
    [[nodiscard]] bool is_function() const noexcept { return is(Kind::function); }

    // What an Ok or an Err holds.
    [[nodiscard]] const Value& payload(detail::Where where = detail::Where::current()) const&;
    [[nodiscard]] Value payload(detail::Where where = detail::Where::current()) const&& {
        return payload(where);
    }

    // Of a record. The fields are in the order in which they print.
    [[nodiscard]] const Text& type_name(detail::Where where = detail::Where::current()) const;
    [[nodiscard]] const List<Field>& fields(detail::Where where = detail::Where::current()) const;

    // Deep and exact. ilo's own `=`, which has a tolerance, is `equal`.
    friend bool operator==(const Value& a, const Value& b) { return detail::identical(a, b); }

    template <class Traits, std::same_as<Value> Self>
    friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream,
                                                        const Self& value) {
        return stream << detail::printed(value);
    }

private:
    friend detail::Access;

    [[nodiscard]] detail::Word tag() const noexcept { return detail::cell_of(state_).words[2]; }
    [[nodiscard]] bool is(Kind which) const noexcept { return tag() == detail::kind_tag(which); }

    Text state_;  // holds the other kinds too, since they are copied and freed alike
};

struct Field {
    Text name;
    Value value;
};

}  // namespace types

// A dynamic record, with its fields in declared order.
Value make_record(Text type_name, std::initializer_list<Field> fields);

namespace detail {

// The names of a dynamic record, which many records may share. They follow it in its block.
struct RecordShape : Shared {
    Text type_name;
    std::size_t size = 0;
    std::size_t declared = 0;  // the names after these are sorted

    [[nodiscard]] Text* names() noexcept { return reinterpret_cast<Text*>(this + 1); }
};

// A value for each name follows it in its block.
struct Record : Shared {
    RecordShape* shape = nullptr;
    Shared* fields = nullptr;  // what `Value::fields` gives; made when first needed, atomically

    [[nodiscard]] std::size_t size() const noexcept { return shape->size; }
    [[nodiscard]] const Text& name(std::size_t i) const noexcept { return shape->names()[i]; }
    [[nodiscard]] Value* values() noexcept { return reinterpret_cast<Value*>(this + 1); }
};

// A copy, which unlike `Value::fields` does not stay with the record.
List<Field> copy_fields(const Value& record);

// A record named `json`. The fields may come in any order; of two with one name, the last wins.
Value json_object(List<Field> fields);

Value box_result(Kind side, Value payload);

// "a number", "nil": for messages.
std::string_view kind_name(Kind kind) noexcept;

// Faults with "`user` needs `wanted`, got a list".
[[noreturn, gnu::cold]] void fail_kind(errc reason, std::string_view user, std::string_view wanted,
                                       Kind got, Where where);

// These read a Value whose kind is known.
inline const Text& text_of(const Value& value) noexcept { return Access::state(value); }

inline double number_of(const Value& value) noexcept {
    return std::bit_cast<double>(cell_of(text_of(value)).words[0]);
}

inline bool bool_of(const Value& value) noexcept { return cell_of(text_of(value)).words[0] != 0; }

inline Shared* block_of(const Value& value) noexcept { return cell_of(text_of(value)).block(); }

template <class T>
inline const T& held(const Value& value) noexcept {
    return static_cast<const Holder<T>*>(block_of(value))->value;
}

inline const List<Value>& list_of(const Value& value) noexcept { return held<List<Value>>(value); }
inline Record& record_of(const Value& value) noexcept {
    return *static_cast<Record*>(block_of(value));
}
inline const Value& payload_of(const Value& value) noexcept { return held<Value>(value); }

// The contents of a list or map, to be changed in place.
template <class T>
T& edit_held(Value& value) {
    if (!is_unique(block_of(value))) value = Value(value.kind(), 0, detail::hold(held<T>(value)));
    return static_cast<Holder<T>*>(block_of(value))->value;
}

// The text, list or map in a value, which lets go of it so that it can change in place.
template <class T>
// NOLINTNEXTLINE(performance-unnecessary-value-param): its count is what makes it the only owner
T take_held(Value value) noexcept {
    if constexpr (std::is_same_v<T, Text>) {
        return std::move(Access::state(value));
    } else {
        if (!is_unique(block_of(value))) return held<T>(value);
        return std::move(static_cast<Holder<T>*>(block_of(value))->value);
    }
}

}  // namespace detail

inline const Value& Value::payload(detail::Where where) const& {
    if (!is_ok() && !is_err()) detail::fail_kind(errc::type, "payload", "a result", kind(), where);
    return detail::payload_of(*this);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_VALUE_HPP
