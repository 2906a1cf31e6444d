// A pattern that is ready for matching, and those that a thread remembers.
#ifndef ILO_DETAIL_REGEX_COMPILED_HPP
#define ILO_DETAIL_REGEX_COMPILED_HPP

#if !__has_include(<re2/re2.h>)
#error "ilo's regex builtins need RE2: install the package libre2-dev"
#endif

#include <re2/re2.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <ilo/core.hpp>
#include <ilo/detail/regex_nfa.hpp>
#include <ilo/detail/regex_re2.hpp>
#include <ilo/detail/regex_syntax.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

struct Program {
    explicit Program(const Tree& tree)
        : nfa(tree), group_count(tree.group_count), group_numbers(tree.group_numbers) {
        Re2Writer writer(tree);
        const std::optional<std::string> translation = writer.write();
        if (!translation) return;
        constexpr std::size_t bytes_per_instruction = 100;
        const MemoryCharge charge(writer.instructions() * bytes_per_instruction);
        // Nearly all of this is for the states that RE2 caches while it matches.
        const std::size_t mebibytes = std::min<std::size_t>(8 + writer.instructions() / 500, 64);
        RE2::Options options(RE2::Quiet);
        options.set_max_mem(static_cast<std::int64_t>(mebibytes << 20));
        re2.emplace(*translation, options);
        if (!re2->ok()) re2.reset();
        expect_delay();
    }

    Nfa nfa;
    std::optional<RE2> re2;
    std::size_t group_count;
    std::map<std::string, std::size_t> group_numbers;
};

// One pattern, as a small program for ASCII subjects, and on demand as one for any subject.
class CompiledRegex {
public:
    CompiledRegex(std::string_view pattern, Where where)
        : ascii_(parse(pattern, true, where)), pattern_(pattern) {}
    CompiledRegex(const CompiledRegex&) = delete;
    CompiledRegex& operator=(const CompiledRegex&) = delete;
    ~CompiledRegex() { delete wide_.load(); }

    [[nodiscard]] std::string_view pattern() const { return pattern_; }
    [[nodiscard]] std::size_t weight() const {
        return pattern_.size() + ascii_.nfa.states().size();
    }

    // Threads may race to compile, for a lock could be held for good in the child of a fork.
    const Program& program_for(const Text& subject, Where where) const {
        if (!cell_of(subject).wide() || is_ascii(subject)) return ascii_;
        const Program* known = wide_.load();
        if (known != nullptr) return *known;
        auto made = std::make_unique<const Program>(parse(pattern_, false, where));
        return wide_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
    }

private:
    static Tree parse(std::string_view pattern, bool ascii_subjects, Where where) {
        try {
            return Parser(pattern, ascii_subjects).parse();
        } catch (const SyntaxError& error) {
            constexpr std::size_t most_quoted = 1000;
            fail_with(errc::argument,
                      {"invalid regex \"", Text::lossy(pattern.substr(0, most_quoted)),
                       pattern.size() > most_quoted ? "...\": " : "\": ", error.reason},
                      where);
        }
    }

    Program ascii_;
    std::string pattern_;
    mutable std::atomic<const Program*> wide_ = nullptr;
};

inline types::Owner compile(std::string_view pattern, Where where) {
    return types::Owner(hold(std::make_unique<CompiledRegex>(pattern, where)));
}

inline const CompiledRegex& compiled_in(const types::Owner& owner) {
    return *static_cast<const Holder<std::unique_ptr<CompiledRegex>>*>(owner.get())->value;
}

// When it is full it forgets a pattern at random. Forgetting the oldest would miss every time for a
// program that goes round one pattern too many.
class Cache {
public:
    types::Owner get(std::string_view pattern, Where where) {
        if (pattern.size() <= most_pattern_bytes) {
            count_bytes(pattern.size());
            const auto found = by_pattern_.find(pattern);
            if (found != by_pattern_.end()) return found->second;
        }
        types::Owner owner = compile(pattern, where);
        const CompiledRegex& compiled = compiled_in(owner);
        while (members_.size() == most_patterns || weight_ > most_weight) forget_one();
        // With the room at hand, nothing can fail between the two insertions.
        if (members_.size() == members_.capacity()) members_.reserve(2 * members_.size() + 1);
        by_pattern_.emplace(compiled.pattern(), owner);
        members_.push_back(&compiled);
        weight_ += compiled.weight();
        return owner;
    }

private:
    static constexpr std::size_t most_patterns = 2048;
    static constexpr std::size_t most_weight = 500'000;

    void forget_one() {
        random_ = random_ * 6364136223846793005U + 1;
        std::swap(members_[(random_ >> 32) % members_.size()], members_.back());
        weight_ -= members_.back()->weight();
        by_pattern_.erase(by_pattern_.find(members_.back()->pattern()));
        members_.pop_back();
    }

    std::unordered_map<std::string_view, types::Owner> by_pattern_;  // Keys view their values.
    std::vector<const CompiledRegex*> members_;
    std::size_t weight_ = 0;
    std::uint64_t random_ = 0;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_COMPILED_HPP
