#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "lower/effects.hpp"

namespace ilo2cpp::lower {

// How a function of the prelude takes an argument.
enum class Passing : std::uint8_t {
    loose,     // It reads it, and takes a literal too.
    exact,     // It reads it, and is chosen by its type.
    borrowed,  // As exact, and the result refers into it.
    kept,      // As exact, by value.
    updated,   // As kept, and changes it in place when it is the only owner.
    stored,    // By value, as a type that the other arguments settle.
};

// A function or a member function of the prelude, or of the standard library.
struct Routine {
    std::string_view name;
    Effects effects = effect::none;
    std::array<Passing, 3> passing{};
    std::string_view header;  // Empty for the core.

    [[nodiscard]] constexpr Passing takes(std::size_t index) const {
        return index < passing.size() ? passing.at(index) : Passing::loose;
    }
};

// The routines that the lowering introduces itself, or that its passes look for.
namespace runtime {

using enum Passing;

inline constexpr Routine truthy{"ilo::truthy"};
inline constexpr Routine equal{"ilo::equal"};
inline constexpr Routine divide{"ilo::divide", effect::zero_divisor};
inline constexpr Routine mod{"ilo::mod", effect::zero_divisor};
inline constexpr Routine quotient{"ilo::quotient", effect::none, {exact}};
inline constexpr Routine unwrap{"ilo::unwrap", effect::panic, {borrowed}};
inline constexpr Routine iota{"ilo::iota"};
inline constexpr Routine fail{"ilo::fail"};
inline constexpr Routine unreachable{"ilo::unreachable", effect::endless};
inline constexpr Routine check_stack{"ilo::check_stack", effect::endless};
inline constexpr Routine check_deadline{"ilo::check_deadline", effect::endless};
inline constexpr Routine keep_alive{"ilo::keep_alive", effect::endless};
inline constexpr Routine named{"ilo::named"};
inline constexpr Routine is_whole{"ilo::is_whole"};
inline constexpr Routine one_of{"ilo::one_of", effect::none, {exact}, "ilo/one_of.hpp"};
inline constexpr Routine joiner{"ilo::Joiner", effect::none, {}, "ilo/strings.hpp"};

inline constexpr Routine len{"ilo::len", effect::none, {exact}};
inline constexpr Routine at{"ilo::at", effect::argument, {borrowed}};
inline constexpr Routine element{"ilo::element", effect::index, {borrowed}};
inline constexpr Routine append{"ilo::append", effect::none, {updated, stored}};
inline constexpr Routine replace{"ilo::replace", effect::argument, {updated, loose, stored}};
inline constexpr Routine get{"ilo::get", effect::argument, {exact}};
inline constexpr Routine get_or{"ilo::get_or", effect::argument, {exact, loose, stored}};
inline constexpr Routine put{"ilo::put", effect::argument, {updated, loose, stored}};
inline constexpr Routine erase{"ilo::erase", effect::argument, {updated}};

// Operations on boxed values.
inline constexpr Routine add{"ilo::add", effect::type, {updated}};
inline constexpr Routine less{"ilo::less", effect::type};
inline constexpr Routine less_equal{"ilo::less_equal", effect::type};
inline constexpr Routine greater{"ilo::greater", effect::type};
inline constexpr Routine greater_equal{"ilo::greater_equal", effect::type};
inline constexpr Routine value_or{"ilo::value_or", effect::none, {exact, stored}};
inline constexpr Routine failed{"ilo::failed", effect::none, {exact}};
inline constexpr Routine unwrapped{"ilo::unwrapped", effect::none, {borrowed}};
inline constexpr Routine field{"ilo::field", effect::field, {borrowed}};
inline constexpr Routine try_field{"ilo::try_field", effect::none, {exact}};
inline constexpr Routine try_element{"ilo::try_element", effect::index, {exact}};
inline constexpr Routine with{"ilo::with", effect::update, {updated, loose, stored}};
inline constexpr Routine require_record{"ilo::require_record", effect::update, {exact}};
inline constexpr Routine make_record{"ilo::make_record"};
inline constexpr Routine call{"ilo::call", effect::all, {exact}};
inline constexpr Routine box_function{"ilo::Value::function"};

// Member functions: the object is the first argument.
inline constexpr Routine push_back{"push_back", effect::none, {exact, stored}};
inline constexpr Routine joined{"text", effect::none, {exact}};
inline constexpr Routine extract{"extract", effect::argument, {exact}};
inline constexpr Routine set{"set", effect::argument, {exact, loose, stored}};
inline constexpr Routine edit{"edit", effect::argument, {exact, loose, stored}};
inline constexpr Routine remove{"erase", effect::argument, {exact}};
inline constexpr Routine empty{"empty", effect::none, {exact}};
inline constexpr Routine optional_or{"value_or", effect::none, {exact}};
inline constexpr Routine payload{"payload", effect::none, {borrowed}};

}  // namespace runtime
}  // namespace ilo2cpp::lower
