// Definitions for ilo/regex.hpp.
#ifndef ILO_DETAIL_REGEX_IMPL_HPP
#define ILO_DETAIL_REGEX_IMPL_HPP

#include <algorithm>
#include <charconv>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <ilo/detail/per_thread.hpp>
#include <ilo/detail/regex_compiled.hpp>
#include <ilo/detail/scratch.hpp>
#include <ilo/regex.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Steps through the matches in one subject.
class Matches {
public:
    Matches(const Regex& regex, const Text& subject, Where where)
        : subject_(subject),
          program_(patterns::compiled_in(Access::state(regex)).program_for(subject, where)),
          count_(program_.group_count),
          where_(where),
          has_deadline_(std::isfinite(seconds_to_deadline())) {
        if (count_ >= std::size(few_)) many_.resize(count_ + 1);
    }

    [[nodiscard]] std::size_t group_count() const { return count_; }

    // Finding the groups is the slow part, so those above `last_group` are not looked for.
    bool next(std::size_t last_group) {
        const std::string_view text = subject_;
        for (std::size_t from = end_; from <= text.size();) {
            if (!(has_deadline_ ? search_in_windows(from, last_group)
                                : search(from, text.size(), last_group, true))) {
                break;
            }
            start_ = static_cast<std::size_t>(groups()->data() - text.data());
            const bool repeats_end = groups()->empty() && started_ && start_ == end_;
            // RE2 finds \B between the bytes of a char too.
            const bool inside_char = start_ < text.size() && patterns::continues_char(text[start_]);
            if (repeats_end || inside_char) {
                from = start_ + 1;
                while (from < text.size() && patterns::continues_char(text[from])) ++from;
                continue;
            }
            end_ = start_ + groups()->size();
            started_ = true;
            return true;
        }
        return false;
    }

    [[nodiscard]] std::size_t start() const { return start_; }
    [[nodiscard]] std::size_t end() const { return end_; }

    std::string_view group(std::size_t number) {
        return {groups()[number].data(), groups()[number].size()};
    }

    // Adds the groups that took part, or the whole match if the pattern has none.
    void append_to(List<Text>& texts) {
        for (std::size_t number = count_ > 0 ? 1 : 0; number <= count_; ++number) {
            const std::string_view part = group(number);
            if (part.data() == nullptr) continue;
            texts.push_back(subtext(
                subject_, static_cast<std::size_t>(part.data() - subject_.data()), part.size()));
        }
    }

    // By number or name.
    [[nodiscard]] std::optional<std::size_t> find_group(std::string_view name) const {
        std::size_t number = 0;
        const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
        if (error == std::errc{} && end == name.data() + name.size()) {
            return number <= count_ ? std::optional(number) : std::nullopt;
        }
        if (name.size() > patterns::most_pattern_bytes) return std::nullopt;
        const auto& names = program_.group_numbers;
        const auto found = names.find(std::string(name));
        if (found == names.end()) return std::nullopt;
        return found->second;
    }

private:
    re2::StringPiece* groups() { return many_.empty() ? few_ : many_.data(); }

    bool search(std::size_t from, std::size_t end, std::size_t last_group, bool may_use_re2) {
        const re2::StringPiece text(subject_.data(), subject_.size());
        if (program_.re2 && may_use_re2) {
            return program_.re2->Match(text, from, end, RE2::UNANCHORED, groups(),
                                       static_cast<int>(last_group + 1));
        }
        if (!vm_) vm_ = std::make_unique<patterns::PikeVm>(program_.nfa, subject_);
        const auto offsets = vm_->search(from, end, last_group);
        for (std::size_t number = 0; number < offsets.size() / 2; ++number) {
            const std::size_t start = offsets[2 * number];
            groups()[number] = start == patterns::PikeVm::unset
                                   ? re2::StringPiece()
                                   : text.substr(start, offsets[2 * number + 1] - start);
        }
        return !offsets.empty();
    }

    // How many bytes RE2 gets through at its slowest before the Deadline, or just after it.
    [[nodiscard]] std::size_t affordable_bytes() const {
        constexpr double tolerated_seconds = 0.03;
        constexpr double seconds_per_step = 40e-9;
        const double seconds = seconds_to_deadline();
        if (seconds <= 0) poll_deadline(where_);
        const std::size_t steps_per_byte = program_.nfa.states().size() * (1 + count_ / 16);
        return static_cast<std::size_t>((seconds + tolerated_seconds) / seconds_per_step) /
               steps_per_byte;
    }

    // The last barrier within reach, else the first beyond it.
    [[nodiscard]] std::size_t end_of_window(std::size_t from, std::size_t reach) const {
        const std::string_view text = subject_;
        if (text.size() - from <= reach) return text.size();
        for (const std::size_t back : paced(reach)) {
            if (program_.nfa.is_barrier(text[from + reach - back])) return from + reach - back;
        }
        for (const std::size_t ahead : paced(text.size() - from - reach)) {
            if (program_.nfa.is_barrier(text[from + reach + ahead])) return from + reach + ahead;
        }
        return text.size();
    }

    // RE2 cannot be stopped, so the subject is cut at chars that no match can hold. A window that
    // is still too long is left to the NFA.
    bool search_in_windows(std::size_t from, std::size_t last_group) {
        for (; from <= subject_.size(); from = *window_end_ + 1) {
            const std::size_t reach = affordable_bytes();
            // Half, so that a window is not out of reach a moment later.
            if (!window_end_ || *window_end_ < from) window_end_ = end_of_window(from, reach / 2);
            if (search(from, *window_end_, last_group, *window_end_ - from <= reach)) return true;
        }
        return false;
    }

    const Text& subject_;
    const patterns::Program& program_;
    std::size_t count_;
    Where where_;
    bool has_deadline_;
    std::optional<std::size_t> window_end_;
    std::unique_ptr<patterns::PikeVm> vm_;
    re2::StringPiece few_[8];
    ScratchVector<re2::StringPiece> many_;
    std::size_t start_ = 0;
    std::size_t end_ = 0;
    bool started_ = false;
};

// A piece of a replacement: some text, and then perhaps a group.
struct ReplacementPiece {
    std::string_view text;
    std::optional<std::size_t> group;
};

inline ScratchVector<ReplacementPiece> replacement_pieces(std::string_view rest,
                                                          const Matches& matches) {
    constexpr std::string_view name_letters =
        "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const std::size_t after_last_brace = rest.size() - (rest.rfind('}') + 1);
    ScratchVector<ReplacementPiece> pieces;
    for (std::size_t dollar = rest.find('$'); dollar != rest.npos; dollar = rest.find('$')) {
        const std::string_view after = rest.substr(dollar + 1);
        spend(1);
        const bool braced = after.starts_with('{') && after.size() > after_last_brace;
        const std::string_view name = braced
                                          ? after.substr(1, after.find('}') - 1)
                                          : after.substr(0, after.find_first_not_of(name_letters));
        if (braced || !name.empty()) {
            pieces.push_back({rest.substr(0, dollar), matches.find_group(name)});
            rest = after.substr(name.size() + (braced ? 2 : 0));
        } else {
            pieces.push_back({rest.substr(0, dollar + 1), std::nullopt});
            rest = after.substr(after.starts_with('$') ? 1 : 0);
        }
    }
    pieces.push_back({rest, std::nullopt});
    return pieces;
}

}  // namespace detail

ILO_INLINE Regex::Regex(const Text& pattern, detail::Where where) {
    auto* const cache = detail::thread_instance<detail::patterns::Cache>();
    state_ =
        cache != nullptr ? cache->get(pattern, where) : detail::patterns::compile(pattern, where);
}

ILO_INLINE List<Text> regex_find(const Regex& pattern, const Text& subject, detail::Where where) {
    detail::Matches matches(pattern, subject, where);
    List<Text> found;
    while (matches.next(matches.group_count())) {
        found.reserve(matches.group_count());
        matches.append_to(found);
        if (matches.group_count() > 0) break;
    }
    return found;
}

ILO_INLINE List<List<Text>> regex_find_all(const Regex& pattern, const Text& subject,
                                           detail::Where where) {
    detail::Matches matches(pattern, subject, where);
    List<List<Text>> found;
    while (matches.next(matches.group_count())) {
        List<Text> groups;
        groups.reserve(std::max<std::size_t>(matches.group_count(), 1));
        matches.append_to(groups);
        found.push_back(std::move(groups));
    }
    return found;
}

ILO_INLINE List<Text> regex_find_first_groups(const Regex& pattern, const Text& subject,
                                              detail::Where where) {
    detail::Matches matches(pattern, subject, where);
    if (matches.group_count() > 1) {
        fail(errc::argument, "rgxall1 takes a pattern with at most one group; use rgxall", where);
    }
    List<Text> found;
    while (matches.next(matches.group_count())) matches.append_to(found);
    return found;
}

ILO_INLINE Text regex_replace(const Regex& pattern, const Text& replacement, const Text& subject,
                              detail::Where where) {
    detail::Matches matches(pattern, subject, where);
    const detail::ScratchVector<detail::ReplacementPiece> pieces =
        detail::replacement_pieces(replacement, matches);
    std::size_t last_group = 0;
    for (const auto& piece : pieces) last_group = std::max(last_group, piece.group.value_or(0));

    detail::TextBuilder out;
    std::size_t copied = 0;
    while (matches.next(last_group)) {
        out.put_bytes(subject.view().substr(copied, matches.start() - copied));
        copied = matches.end();
        for (const auto& [text, group] : detail::paced(pieces)) {
            out.put_bytes(text);
            if (group && !matches.group(*group).empty()) out.put_bytes(matches.group(*group));
        }
    }
    out.put_bytes(subject.view().substr(copied));
    return out.finish();
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_REGEX_IMPL_HPP
