// How a struct tells the runtime its ilo name and fields. In the struct's namespace:
//
//   constexpr auto describe_(const Item*) {
//       return ilo::record("item", ilo::field("sku", &Item::sku), ilo::field("qty", &Item::qty));
//   }
//
// That may stand after the code that uses the struct. So only bodies that the compiler instantiates
// at the end of the unit may look at it: not constexpr ones, and none that deduce their result.
#ifndef ILO_CORE_RECORD_HPP
#define ILO_CORE_RECORD_HPP

#include <cstddef>
#include <string_view>
#include <utility>

#include <ilo/core/forms.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

template <class Struct, class T>
struct Member {
    using Type = T;

    std::string_view name;
    T Struct::* pointer;
};

template <std::size_t At, class M>
struct NumberedMember {
    M member;
};

template <class Indexes, class... Members>
struct Description;

template <std::size_t... Is, class... Members>
struct Description<std::index_sequence<Is...>, Members...> : NumberedMember<Is, Members>... {
    using Indexes = std::index_sequence<Is...>;
    static constexpr std::size_t size = sizeof...(Is);

    std::string_view name;
    std::string_view names[size + 1];  // one spare, as a record may have no field

    // The position of a field, or `size`.
    [[nodiscard]] constexpr std::size_t find(std::string_view wanted) const {
        std::size_t i = 0;
        while (i < size && names[i] != wanted) ++i;
        return i;
    }

    // The position of the field that is number `rank` in the order of names.
    [[nodiscard]] constexpr std::size_t ranked(std::size_t rank) const {
        std::size_t i = 0;
        while ((std::size_t{0} + ... + (names[Is] < names[i] ? 1 : 0)) != rank) ++i;
        return i;
    }
};

}  // namespace types

template <class Struct, class T>
constexpr types::Member<Struct, T> field(const char* name, T Struct::* pointer) {
    return {name, pointer};
}

template <class... Members>
constexpr types::Description<std::index_sequence_for<Members...>, Members...> record(
    const char* name, Members... members) {
    return {{members}..., name, {members.name..., {}}};
}

namespace detail {

template <class Struct>
inline constexpr auto description = describe_(static_cast<const Struct*>(nullptr));

template <class Struct>
using FieldIndexes = typename decltype(description<Struct>)::Indexes;

template <std::size_t At, class M>
constexpr const M& member(const types::NumberedMember<At, M>& numbered) {
    return numbered.member;
}

// Calls `visit(name, field)` for each field, in declared order. The record may be const.
template <class Struct, class Visit>
void for_each_field(Struct& record, Visit visit) {
    using Plain = std::remove_const_t<Struct>;
    [&]<std::size_t... Is>(std::index_sequence<Is...>) {
        (visit(description<Plain>.names[Is],
               record.*detail::member<Is>(description<Plain>).pointer),
         ...);
    }(FieldIndexes<Plain>());
}

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_RECORD_HPP
