// Value: the box for whatever inference could not pin to one type.
#ifndef TOK_CORE_VALUE_HPP
#define TOK_CORE_VALUE_HPP

#include <bit>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

#include <tok/core/reference.hpp>

namespace tok::inline v1::inline r2 {
namespace types {

// It holds only containers of Values: inference gives that type to any that may end up here.
class Value {
public:
    Value() noexcept : Value(Kind::nil, 0) {}
    Value(Nil /*nil*/) noexcept : Value() {}
    Value(Int number) noexcept : Value(Kind::integer, number.bits()) {}
    template <detail::Whole T>
    Value(T number) noexcept : Value(Int(number)) {}
    Value(double number) noexcept : Value(Kind::real, std::bit_cast<Word>(number)) {}
    Value(Number number) noexcept
        : Value(number.is_real() ? Value(number.real()) : Value(number.integer())) {}
    template <std::same_as<bool> T>
    Value(T truth) noexcept : Value(Kind::boolean, truth ? 1 : 0) {}
    Value(Text text) noexcept : cell_(std::move(text)) {}
    template <std::size_t size>
    [[gnu::always_inline]] Value(const char (&literal)[size]) : cell_(literal) {}
    template <class T>
    Value(const Maybe<T>& maybe) : Value(maybe.has_value() ? Value(*maybe) : Value()) {}
    template <class... T>
    Value(const std::tuple<T...>& tuple)
        : Value(std::apply([](const T&... parts) { return tuple_of({Value(parts)...}); }, tuple)) {}
    template <class T>
        requires(T::fits_value)
    Value(T shared) noexcept : Value(detail::kind_of<T>, std::move(shared).reference()) {}
    Value(Kind held, detail::Reference reference) noexcept : cell_(boxed(held, reference.take())) {}

    [[gnu::always_inline]] Value(const Value& other)
        : cell_(other.is_object() ? boxed(other.kind(), detail::share(other.object()))
                                  : other.cell_) {}
    Value(Value&&) noexcept = default;
    [[gnu::always_inline]] Value& operator=(Value other) noexcept {
        cell_ = std::move(other.cell_);
        return *this;
    }
    [[gnu::always_inline]] ~Value() = default;

    static Value tuple_of(std::vector<Value> parts);

    [[nodiscard]] Kind kind() const noexcept {
        return is(Kind::text) ? Kind::text : static_cast<Kind>(cell().tag() & 0x1f);
    }
    [[nodiscard, gnu::always_inline]] bool is(Kind wanted) const noexcept {
        if (wanted == Kind::text) return (cell().words[2] & ilo::detail::not_text_bit) == 0;
        return cell().words[2] == tag_of(wanted);
    }
    [[nodiscard]] bool is_number() const noexcept { return is(Kind::integer) || is(Kind::real); }
    [[nodiscard]] bool is_sequence() const noexcept { return is(Kind::array) || is(Kind::tuple); }

    // Each of these is for a Value that is known to be of that kind.
    [[nodiscard]] Int integer() const noexcept { return cell().words[0]; }
    [[nodiscard]] double real() const noexcept { return std::bit_cast<double>(cell().words[0]); }
    [[nodiscard]] double number() const noexcept {
        return is(Kind::real) ? real() : to_float(integer());
    }
    [[nodiscard]] bool boolean() const noexcept { return cell().words[0] != 0; }
    [[nodiscard]] const Text& text() const noexcept { return cell_; }
    [[nodiscard]] Text& text() noexcept { return cell_; }
    [[nodiscard]] detail::Object* object() const noexcept {
        return static_cast<detail::Object*>(cell().block());
    }
    [[nodiscard]] std::vector<Value>& elements() const noexcept {
        return detail::content_of<std::vector<Value>>(object());
    }
    template <class Shared>
    [[nodiscard]] Shared shared() const {
        return Shared(detail::Reference(detail::share(object())));
    }

    [[nodiscard]] Value value_or(const Value& otherwise) const {
        return is(Kind::nil) ? otherwise : *this;
    }

    Value operator[](const Located<Value>& key) const;
    void set(const Value& key, Value element, Where where = Where::current()) const;

private:
    using Word = ilo::detail::Word;

    Value(Kind held, Word payload) noexcept
        : cell_(ilo::detail::Cell{{payload, 0, tag_of(held)}}) {}

    static constexpr Word tag_of(Kind held) noexcept {
        return ilo::detail::not_text_bit | static_cast<Word>(held) << ilo::detail::tag_shift |
               (held > Kind::text ? ilo::detail::counted_bit : 0);
    }
    static Text boxed(Kind held, ilo::detail::Shared* owned) noexcept {
        return Text(ilo::detail::Cell{{0, std::bit_cast<Word>(owned), tag_of(held)}});
    }
    [[nodiscard, gnu::always_inline]] const ilo::detail::Cell& cell() const noexcept {
        return ilo::detail::cell_of(cell_);
    }
    [[nodiscard]] bool is_object() const noexcept { return cell().counted() && !is(Kind::text); }

    Text cell_;  // A text leaves tags free for the other kinds, and counts their blocks as its own.
};

}  // namespace types

template <class T>
[[nodiscard]] inline Kind kind(const T& value) noexcept {
    if constexpr (detail::Is<T, Kind::value>) {
        return value.kind();
    } else if constexpr (detail::Is<T, Kind::number>) {
        return value.is_real() ? Kind::real : Kind::integer;
    } else if constexpr (detail::Is<T, Kind::maybe>) {
        return value.has_value() ? tok::kind(*value) : Kind::nil;
    } else {
        return detail::kind_of<T>;
    }
}

template <class T>
[[nodiscard]] inline bool is_nil(const T& value) noexcept {
    return tok::kind(value) == Kind::nil;
}

namespace detail {

Text kind_name(Kind kind);

[[noreturn, gnu::cold]] void fault_kind(std::string_view wanted, Kind got, Where where);

}  // namespace detail

// The value as a T, or a fault. An int will do for a float, and a tuple for an array.
template <class T>
[[nodiscard]] inline T as(const Value& value, Where where = Where::current()) {
    constexpr Kind wanted = detail::kind_of<T>;
    const bool fits = value.is(wanted) || (wanted == Kind::real && value.is(Kind::integer)) ||
                      (wanted == Kind::array && value.is(Kind::tuple));
    if (!fits) detail::fault_kind(detail::kind_name(wanted), value.kind(), where);
    if constexpr (wanted == Kind::nil) {
        return nil;
    } else if constexpr (wanted == Kind::integer) {
        return value.integer();
    } else if constexpr (wanted == Kind::real) {
        return value.number();
    } else if constexpr (wanted == Kind::boolean) {
        return value.boolean();
    } else if constexpr (wanted == Kind::text) {
        return value.text();
    } else {
        return value.shared<T>();
    }
}

// Checks a value against an annotation such as "[(i f)]". Where ints must become floats, the
// result is a copy.
Value conform(const Value& value, std::string_view annotation, Where where = Where::current());

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_VALUE_HPP
