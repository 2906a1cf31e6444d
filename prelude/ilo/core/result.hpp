// Result: a value or an error, used as std::expected is.
#ifndef ILO_CORE_RESULT_HPP
#define ILO_CORE_RESULT_HPP

#include <type_traits>
#include <utility>

#include <ilo/core/forms.hpp>
#include <ilo/core/value.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// R026, for an Err or nil.
[[noreturn, gnu::cold]] void fail_unwrap(const Value& failure, Where where);

template <class T>
[[noreturn, gnu::cold, gnu::noinline]] void fail_unwrap_error(const T& error, Where where) {
    fail_unwrap(box_result(Kind::err, error), where);
}

}  // namespace detail

namespace types {

template <class T, class E>
class Result {
public:
    using value_type = T;
    using error_type = E;

    Result() = default;

    template <class U>
        requires std::is_convertible_v<U, T>
    Result(Ok<U> side) : value_(detail::make<T>(std::move(side.value))) {}

    template <class U>
        requires std::is_convertible_v<U, E>
    Result(Err<U> side) : error_(detail::make<E>(std::move(side.value))), has_value_(false) {}

    ILO_DETAIL_OPTIONAL_READS_BEGIN
    Result(const Result&) noexcept = default;
    Result(Result&&) noexcept = default;
    ILO_DETAIL_OPTIONAL_READS_END
    // By value, because `other` may live inside the value that it replaces.
    Result& operator=(Result other) noexcept {
        value_ = std::move(other.value_);
        error_ = std::move(other.error_);
        has_value_ = other.has_value_;
        return *this;
    }
    ~Result() = default;

    [[nodiscard]] bool has_value() const noexcept { return has_value_; }
    explicit operator bool() const noexcept { return has_value_; }

    // Unchecked.
    const T& operator*() const& noexcept { return value_; }
    T& operator*() & noexcept { return value_; }
    T operator*() && noexcept { return std::move(value_); }
    const T* operator->() const noexcept { return &value_; }
    T* operator->() noexcept { return &value_; }
    [[nodiscard]] const E& error() const& noexcept { return error_; }
    [[nodiscard]] E& error() & noexcept { return error_; }
    [[nodiscard]] E error() && noexcept { return std::move(error_); }

    // An error is a fault.
    const T& value(detail::Where where = detail::Where::current()) const& {
        if (!has_value_) detail::fail_unwrap_error(error_, where);
        return value_;
    }
    T& value(detail::Where where = detail::Where::current()) & {
        if (!has_value_) detail::fail_unwrap_error(error_, where);
        return value_;
    }
    T value(detail::Where where = detail::Where::current()) && { return std::move(value(where)); }

    [[nodiscard]] T value_or(T fallback) const { return has_value_ ? value_ : fallback; }

    friend bool operator==(const Result& a, const Result& b) {
        if (a.has_value_ != b.has_value_) return false;
        return a.has_value_ ? a.value_ == b.value_ : a.error_ == b.error_;
    }

private:
    // Not a union. GCC loses track of which side one holds: it warns of uninitialised bytes, and
    // version 12 can mistake a read of one side for a read of the other.
    T value_{};
    E error_{};
    bool has_value_ = true;
};

}  // namespace types

template <class T>
[[nodiscard]] inline types::Ok<detail::Stored<T>> ok(T&& value) {
    return {detail::make<detail::Stored<T>>(std::forward<T>(value))};
}

template <class E>
[[nodiscard]] inline types::Err<detail::Stored<E>> err(E&& error) {
    return {detail::make<detail::Stored<E>>(std::forward<E>(error))};
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_RESULT_HPP
