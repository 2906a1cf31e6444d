// Definitions for ilo/regex.hpp.
#ifndef ILO_DETAIL_REGEX_IMPL_HPP
#define ILO_DETAIL_REGEX_IMPL_HPP

#include <algorithm>
#include <charconv>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include <ilo/detail/regex_syntax.hpp>
#include <ilo/regex.hpp>

namespace ilo::inline v1 {
namespace detail {

// One pattern, as a small program for ASCII subjects, and on demand as one for any subject.
class CompiledRegex {
public:
    CompiledRegex(Text pattern, Where where) : pattern_(std::move(pattern)) {
        compile(ascii_, true, where);
    }

    const RE2& program_for(const Text& subject, Where where) const {
        if (!cell_of(subject).wide() || is_ascii(subject)) return *ascii_;
        const std::lock_guard lock(mutex_);
        if (!wide_ || !wide_->ok()) compile(wide_, false, where);
        return *wide_;
    }

private:
    void compile(std::optional<RE2>& program, bool ascii_subjects, Where where) const {
        std::string reason;
        try {
            RE2::Options options(RE2::Quiet);
            options.set_max_mem(std::int64_t{64} << 20);
            program.emplace(regex_syntax::Translator(pattern_, ascii_subjects).translate(),
                            options);
            if (program->ok()) return;
            // What follows the colon quotes the translation, not the pattern.
            reason = program->error().substr(0, program->error().find(':'));
        } catch (const regex_syntax::SyntaxError& error) {
            reason = error.reason;
        }
        fail_with(errc::argument, {"invalid regex \"", pattern_, "\": ", reason}, where);
    }

    Text pattern_;
    std::optional<RE2> ascii_;
    mutable std::optional<RE2> wide_;
    mutable std::mutex mutex_;
};

// Steps through the matches in one subject.
class Matches {
public:
    Matches(const Regex& regex, const Text& subject, Where where)
        : subject_(subject),
          program_(
              static_cast<const Holder<std::unique_ptr<CompiledRegex>>*>(Access::state(regex).get())
                  ->value->program_for(subject, where)),
          count_(static_cast<std::size_t>(program_.NumberOfCapturingGroups())) {
        if (count_ >= std::size(few_)) many_.resize(count_ + 1);
    }

    [[nodiscard]] std::size_t group_count() const { return count_; }

    // Finding the groups is the slow part, so those above `last_group` are not looked for.
    bool next(std::size_t last_group) {
        const re2::StringPiece text(subject_.data(), subject_.size());
        for (std::size_t from = end_; from <= text.size();) {
            if (!program_.Match(text, from, text.size(), RE2::UNANCHORED, groups(),
                                static_cast<int>(last_group + 1)))
                break;
            start_ = static_cast<std::size_t>(groups()->data() - text.data());
            const bool repeats_end = groups()->empty() && started_ && start_ == end_;
            // RE2 finds \B between the bytes of a char too.
            const bool inside_char = start_ < text.size() && (text[start_] & 0xc0) == 0x80;
            if (repeats_end || inside_char) {
                from = start_ + 1;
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
        const auto& names = program_.NamedCapturingGroups();
        const auto found = names.find(std::string(name));
        if (found == names.end()) return std::nullopt;
        return static_cast<std::size_t>(found->second);
    }

private:
    re2::StringPiece* groups() { return many_.empty() ? few_ : many_.data(); }

    const Text& subject_;
    const RE2& program_;
    std::size_t count_;
    re2::StringPiece few_[8];
    std::vector<re2::StringPiece> many_;
    std::size_t start_ = 0;
    std::size_t end_ = 0;
    bool started_ = false;
};

// A piece of a replacement: some text, and then perhaps a group.
struct ReplacementPiece {
    std::string_view text;
    std::optional<std::size_t> group;
};

inline std::vector<ReplacementPiece> replacement_pieces(std::string_view rest,
                                                        const Matches& matches) {
    constexpr std::string_view name_letters =
        "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    std::vector<ReplacementPiece> pieces;
    for (std::size_t dollar = rest.find('$'); dollar != rest.npos; dollar = rest.find('$')) {
        const std::string_view after = rest.substr(dollar + 1);
        const bool braced = after.starts_with('{') && after.find('}') != after.npos;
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
    constexpr std::size_t most_remembered = 256;
    thread_local std::unordered_map<Text, Owner> remembered;
    auto found = remembered.find(pattern);
    if (found == remembered.end()) {
        if (remembered.size() == most_remembered) remembered.clear();
        Owner compiled(detail::hold(std::make_unique<detail::CompiledRegex>(pattern, where)));
        found = remembered.emplace(pattern, std::move(compiled)).first;
    }
    state_ = found->second;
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
    const std::vector<detail::ReplacementPiece> pieces =
        detail::replacement_pieces(replacement, matches);
    std::size_t last_group = 0;
    for (const auto& piece : pieces) last_group = std::max(last_group, piece.group.value_or(0));

    detail::TextBuilder out;
    std::size_t copied = 0;
    while (matches.next(last_group)) {
        out.put_bytes(subject.view().substr(copied, matches.start() - copied));
        copied = matches.end();
        for (const auto& [text, group] : pieces) {
            out.put_bytes(text);
            if (group && !matches.group(*group).empty()) out.put_bytes(matches.group(*group));
        }
    }
    out.put_bytes(subject.view().substr(copied));
    return out.finish();
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_REGEX_IMPL_HPP
