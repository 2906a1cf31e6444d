#include "source/nearest.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace ilo2cpp::source {
namespace {

constexpr std::size_t longest_compared = 64;

// Swapping two neighbours counts as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> old(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, replaced});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

void Nearest::offer(std::string_view candidate) {
    const std::size_t longer = std::max(candidate.size(), wanted_.size());
    const std::size_t shorter = std::min(candidate.size(), wanted_.size());
    if (longer > longest_compared || longer - shorter > distance_ || candidate == wanted_) return;
    const std::size_t distance = edit_distance(wanted_, candidate);
    // Ties go by spelling, so that the order of a hash table never shows.
    const bool wins_tie = distance == distance_ && !settled_ && candidate < best_;
    if (distance >= distance_ && !wins_tie) return;
    best_ = candidate;
    distance_ = distance;
    settled_ = false;
}

std::string Nearest::suggestion() const {
    return best_.empty() ? "" : "did you mean '" + best_ + "'?";
}

}  // namespace ilo2cpp::source
