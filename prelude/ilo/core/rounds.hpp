// A counted loop whose indexes are tested once, before it starts.
#ifndef ILO_CORE_ROUNDS_HPP
#define ILO_CORE_ROUNDS_HPP

#include <cstddef>
#include <cstdint>

#include <ilo/core/int.hpp>
#include <ilo/core/list.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

// The indexes that a list has, for a loop that adds `shift` to its counter to get one.
struct Indexes {
    std::size_t size = 0;
    std::int64_t shift = 0;
    detail::Where where;
};

// Counts as far as every index is in range. If the loop should go on from there, it faults.
class Rounds {
public:
    struct End {};

    struct Iterator {
        const Rounds* rounds;
        std::int64_t position;

        Int operator*() const noexcept { return position; }
        void operator++() noexcept { ++position; }
        [[gnu::always_inline]] bool operator!=(End /*end*/) const {
            if (position < rounds->last_) return true;
            if (!rounds->cut_short_) return false;
            const Indexes missed = rounds->missed_;
            detail::fail_index(errc::argument, Int(rounds->last_ + missed.shift), missed.size,
                               missed.where);
        }
    };

    explicit Rounds(Iota all) noexcept
        : first_(all.begin().position),
          last_(all.end().position < first_ ? first_ : all.end().position) {}

    // No index is negative. Of two that are out of range in one round, the earlier is reported.
    [[gnu::always_inline]] void keep_within(const Indexes& indexes) noexcept {
        const std::int64_t beyond = static_cast<std::int64_t>(indexes.size) - indexes.shift;
        if (beyond < last_ && first_ < last_) [[unlikely]] {
            last_ = beyond < first_ ? first_ : beyond;
            missed_ = indexes;
            cut_short_ = true;
        }
    }

    [[nodiscard]] std::size_t size() const noexcept {
        return static_cast<std::size_t>(last_ - first_);
    }
    [[nodiscard]] Iterator begin() const noexcept { return {this, first_}; }
    [[nodiscard]] End end() const noexcept { return {}; }

private:
    std::int64_t first_;
    std::int64_t last_;
    bool cut_short_ = false;
    Indexes missed_;
};

}  // namespace types

template <class T>
inline types::Indexes indexes(const List<T>& list, Int shift = 0,
                              detail::Where where = detail::Where::current()) noexcept {
    return {list.size(), shift.value(), where};
}

template <class... All>
[[gnu::always_inline]] inline types::Rounds within(types::Iota count,
                                                   const All&... indexes) noexcept {
    types::Rounds rounds(count);
    (rounds.keep_within(indexes), ...);
    return rounds;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_ROUNDS_HPP
