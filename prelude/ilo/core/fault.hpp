// Faults: the errors that an ilo program cannot catch, and its host can.
#ifndef ILO_CORE_FAULT_HPP
#define ILO_CORE_FAULT_HPP

#include <cstdint>
#include <exception>
#include <initializer_list>
#include <source_location>
#include <string_view>

#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2 {

// Each value is the number in the fault's code: `zero_divisor` is ILO-R003.
enum class errc {
    unbound = 1,
    not_callable = 2,
    zero_divisor = 3,
    type = 4,
    field = 5,
    index = 6,
    loop = 7,
    update = 8,
    argument = 9,
    internal = 10,
    no_function = 12,
    stack = 15,
    deadline = 16,
    resource = 17,
    unwrap = 26,
    tool = 99,
};

namespace detail {
using Where = std::source_location;
}  // namespace detail

namespace types {

class Fault : public std::exception {
public:
    Fault(errc reason, std::string_view message, detail::Where where = detail::Where::current());

    [[nodiscard]] const char* what() const noexcept override {
        return message_.get() != nullptr ? reinterpret_cast<const char*>(message_.get() + 1) : "";
    }
    [[nodiscard]] std::string_view code() const noexcept { return {code_, sizeof code_ - 1}; }
    [[nodiscard]] errc reason() const noexcept { return reason_; }
    [[nodiscard]] std::string_view file() const noexcept { return where_.file_name(); }
    [[nodiscard]] std::uint_least32_t line() const noexcept { return where_.line(); }

private:
    Owner message_;  // the characters follow the block
    errc reason_;
    detail::Where where_;
    char code_[9] = "ILO-R000";
};

}  // namespace types

using types::Fault;

[[noreturn, gnu::cold]] void fail(errc reason, std::string_view message,
                                  detail::Where where = detail::Where::current());

// Marks a place that inference has shown no run can reach.
[[noreturn, gnu::cold]] void unreachable(detail::Where where = detail::Where::current());

namespace detail {

// Faults with the pieces joined into one message.
[[noreturn, gnu::cold]] void fail_with(errc reason, std::initializer_list<std::string_view> pieces,
                                       Where where);

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_FAULT_HPP
