// Definitions for ilo/ranges.hpp.
#ifndef ILO_DETAIL_RANGES_IMPL_HPP
#define ILO_DETAIL_RANGES_IMPL_HPP

#if !__has_include(<range/v3/range_fwd.hpp>)
#error "ilo's set builtins need range-v3: install the package librange-v3-dev"
#endif

#include <range/v3/algorithm/set_algorithm.hpp>
#include <range/v3/algorithm/sort.hpp>
#include <range/v3/algorithm/unique.hpp>
#include <range/v3/iterator/insert_iterators.hpp>
#include <utility>

#include <ilo/detail/scratch.hpp>
#include <ilo/ranges.hpp>

namespace ilo::inline v1::inline r2::detail {

struct SetMember {
    std::pair<int, Text> key;  // The rank of its kind, and its printed form.
    const Value* value;
};

// The algorithms keep to a deadline through their comparisons.
inline constexpr auto member_before = [](const SetMember& a, const SetMember& b) {
    spend(1);
    return a.key < b.key;
};

inline constexpr auto same_member = [](const SetMember& a, const SetMember& b) {
    spend(1);
    return a.key == b.key;
};

inline ScratchVector<SetMember> members_of(const List<Value>& list, Where where) {
    ScratchVector<SetMember> members;
    members.reserve(list.size());
    for (const Value& value : paced(list)) {
        const int rank = value.is_bool() ? 0 : value.is_number() ? 1 : 2;
        if (rank == 2 && !value.is_text()) {
            fail_kind(errc::argument, "a set", "bools, numbers or text", value.kind(), where);
        }
        members.push_back({{rank, printed(value)}, &value});
    }
    ::ranges::sort(members, member_before);
    members.erase(::ranges::unique(members, same_member), members.end());
    return members;
}

ILO_INLINE List<Value> combine_sets(const List<Value>& a, const List<Value>& b,
                                    SetOperation operation, Where where) {
    const ScratchVector<SetMember> first = members_of(a, where);
    const ScratchVector<SetMember> second = members_of(b, where);
    ScratchVector<SetMember> kept;
    const auto apply = [&](auto algorithm) {
        algorithm(first, second, ::ranges::back_inserter(kept), member_before);
    };
    if (operation == SetOperation::either) apply(::ranges::set_union);
    if (operation == SetOperation::both) apply(::ranges::set_intersection);
    if (operation == SetOperation::first_only) apply(::ranges::set_difference);
    List<Value> result;
    result.reserve(kept.size());
    for (const SetMember& each : paced(kept)) result.push_back(*each.value);
    return result;
}

ILO_INLINE std::size_t piece_size(double size, const char* builtin, Where where) {
    if (!(size >= 1) || size != std::floor(size) || std::isinf(size)) {
        fail_with(errc::argument, {builtin, " needs a whole size of at least 1, got ", str(size)},
                  where);
    }
    return static_cast<std::size_t>(truncate(size));
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_RANGES_IMPL_HPP
