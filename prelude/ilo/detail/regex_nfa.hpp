// A Thompson NFA over chars, and Pike's simulation of it, in time proportional to the subject times
// the pattern. It matches what RE2 cannot, and unlike RE2 it can be stopped by a Deadline.
#ifndef ILO_DETAIL_REGEX_NFA_HPP
#define ILO_DETAIL_REGEX_NFA_HPP

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <ilo/detail/regex_tree.hpp>
#include <ilo/detail/regex_unicode.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

struct State {
    enum class Kind : std::uint8_t { chars, assertion, save, fork, accept };

    Kind kind;
    std::size_t next = 0;
    std::size_t operand = 0;  // The set, the slot, or the way that a fork takes second.
    Assertion assertion{};
    bool ascii_words = false;
};

class Nfa {
public:
    explicit Nfa(const Tree& tree) : sets_(tree.sets) {
        const std::size_t accept = add({State::Kind::accept});
        start_ = add_node(tree, tree.nodes[tree.root], accept);
        for (const CharSet& set : paced(sets_)) {
            ascii_members_.push_back(bytes_of(set));
            taken_bytes_ |= ascii_members_.back();
        }
        find_first_bytes();
    }

    [[nodiscard]] const std::vector<State>& states() const { return states_; }
    [[nodiscard]] std::size_t start() const { return start_; }

    [[nodiscard]] bool takes(const State& state, Char code) const {
        if (code < end_of_ascii) return ascii_members_[state.operand][code];
        return sets_[state.operand].contains(code);
    }

    [[nodiscard]] bool may_start_with(char byte) const { return first_bytes_[bit_for(byte)]; }

    // Whether the byte is a char that no match can hold.
    [[nodiscard]] bool is_barrier(char byte) const {
        return bit_for(byte) < end_of_ascii && !taken_bytes_[bit_for(byte)];
    }

private:
    // One bit for each ASCII char, and one for all others.
    using Bytes = std::bitset<end_of_ascii + 1>;

    static Char bit_for(char byte) {
        return std::min<Char>(static_cast<unsigned char>(byte), end_of_ascii);
    }

    static Bytes bytes_of(const CharSet& set) {
        Bytes bytes;
        const std::vector<Char>& edges = set.edges();
        for (std::size_t i = 0; i < edges.size() && edges[i] < end_of_ascii; i += 2) {
            const Char end = std::min(edges[i + 1], end_of_ascii);
            for (Char code = edges[i]; code < end; ++code) bytes[code] = true;
        }
        bytes[end_of_ascii] = set.meets(end_of_ascii, end_of_unicode);
        return bytes;
    }

    std::size_t add(State state) {
        spend(1);
        states_.push_back(state);
        return states_.size() - 1;
    }

    static State fork_of(std::size_t again, std::size_t onward, bool lazy) {
        return {State::Kind::fork, lazy ? onward : again, lazy ? again : onward};
    }

    std::size_t add_repetition(const Tree& tree, const Node& node, std::size_t next) {
        const Node& part = tree.nodes[node.parts[0]];
        std::size_t entry = next;
        std::size_t required = node.least;
        if (node.most == unbounded) {
            const std::size_t loop = add({State::Kind::fork});
            entry = add_node(tree, part, loop);
            states_[loop] = fork_of(entry, next, node.lazy);
            // As (x+)?, so that a round that takes nothing still leaves in its turn.
            if (required == 0)
                return part.may_be_empty ? add(fork_of(entry, next, node.lazy)) : loop;
            --required;
        } else {
            for (std::size_t i = node.least; i < node.most; ++i) {
                entry = add(fork_of(add_node(tree, part, entry), next, node.lazy));
            }
        }
        for (; required > 0; --required) entry = add_node(tree, part, entry);
        return entry;
    }

    // Gives the state from which the node is matched, and then `next`.
    std::size_t add_node(const Tree& tree, const Node& node, std::size_t next) {
        guard_stack({});
        const auto add_part = [&](std::size_t place, std::size_t after) {
            return add_node(tree, tree.nodes[node.parts[place]], after);
        };
        std::size_t entry = next;
        switch (node.kind) {
            case Node::Kind::chars:
                return add({State::Kind::chars, next, node.number});
            case Node::Kind::assertion:
                return add({State::Kind::assertion, next, 0, node.assertion, node.ascii_words});
            case Node::Kind::group:
                entry = add_part(0, add({State::Kind::save, next, 2 * node.number + 1}));
                return add({State::Kind::save, entry, 2 * node.number});
            case Node::Kind::repetition:
                return add_repetition(tree, node, next);
            case Node::Kind::sequence:
                for (std::size_t place = node.parts.size(); place-- > 0;)
                    entry = add_part(place, entry);
                break;
            case Node::Kind::alternation:
                entry = add_part(node.parts.size() - 1, next);
                for (std::size_t place = node.parts.size() - 1; place-- > 0;) {
                    entry = add({State::Kind::fork, add_part(place, next), entry});
                }
                break;
        }
        return entry;
    }

    void find_first_bytes() {
        std::vector<bool> seen(states_.size());
        for (std::vector<std::size_t> pending{start_}; !pending.empty();) {
            const std::size_t index = pending.back();
            pending.pop_back();
            if (seen[index]) continue;
            seen[index] = true;
            const State& state = states_[index];
            if (state.kind == State::Kind::accept) {
                first_bytes_.set();
            } else if (state.kind == State::Kind::chars) {
                first_bytes_ |= ascii_members_[state.operand];
            } else {
                pending.push_back(state.next);
                if (state.kind == State::Kind::fork) pending.push_back(state.operand);
            }
        }
    }

    std::vector<CharSet> sets_;
    std::vector<Bytes> ascii_members_;
    std::vector<State> states_;
    std::size_t start_ = 0;
    Bytes first_bytes_;
    Bytes taken_bytes_;
};

class PikeVm {
public:
    static constexpr std::size_t unset = SIZE_MAX;

    PikeVm(const Nfa& nfa, std::string_view subject)
        : nfa_(nfa), subject_(subject), visited_in_(nfa.states().size()) {}

    // Finds the first match within [from, end], while assertions see the whole subject. Gives the
    // start and end of the match and of each group up to `last_group`, or nothing.
    std::span<const std::size_t> search(std::size_t from, std::size_t end, std::size_t last_group) {
        slots_.resize(2 * (last_group + 1));
        found_.clear();
        next_.clear();
        for (std::size_t at = from; found_.empty() || !next_.empty();) {
            if (next_.empty()) {
                at = skip_to_candidate(at, end);
                ++round_;
            }
            if (found_.empty()) {
                std::ranges::fill(slots_, unset);
                slots_[0] = at;
                follow(nfa_.start(), at);
            }
            std::size_t after = at;
            const Char code = at < end ? next_char(subject_, after) : end_of_unicode;
            step(code, at, after);
            if (at == end) break;
            at = after;
        }
        return found_;
    }

private:
    // A way not yet taken, or a slot to put back on the way there.
    struct Pending {
        std::size_t state_or_slot;
        std::size_t old_value;
        bool is_slot;
    };

    [[nodiscard]] std::size_t skip_to_candidate(std::size_t at, std::size_t end) const {
        for (; at < end && (!nfa_.may_start_with(subject_[at]) || continues_char(subject_[at]));
             ++at) {
            spend(1);
        }
        return at;
    }

    [[nodiscard]] bool is_word_at(std::size_t at, bool ascii) const {
        if (at == subject_.size()) return false;
        const Char code = next_char(subject_, at);
        if (code >= end_of_ascii) return !ascii && word_chars().contains(code);
        return (code | 0x20) - 'a' < 26 || code - '0' < 10 || code == '_';
    }

    [[nodiscard]] bool is_word_before(std::size_t at, bool ascii) const {
        if (at == 0) return false;
        while (continues_char(subject_[--at])) continue;
        return is_word_at(at, ascii);
    }

    [[nodiscard]] bool holds(const State& state, std::size_t at) const {
        const char before = at > 0 ? subject_[at - 1] : '\n';
        const char after = at < subject_.size() ? subject_[at] : '\n';
        const bool inside_crlf = before == '\r' && after == '\n' && at < subject_.size();
        const auto word_before = [&] { return is_word_before(at, state.ascii_words); };
        const auto word_after = [&] { return is_word_at(at, state.ascii_words); };
        switch (state.assertion) {
            case Assertion::text_start:
                return at == 0;
            case Assertion::text_end:
                return at == subject_.size();
            case Assertion::line_start:
                return before == '\n';
            case Assertion::line_end:
                return after == '\n';
            case Assertion::crlf_line_start:
                return (before == '\n' || before == '\r') && !inside_crlf;
            case Assertion::crlf_line_end:
                return (after == '\n' || after == '\r') && !inside_crlf;
            case Assertion::word_boundary:
                return word_before() != word_after();
            case Assertion::no_word_boundary:
                return word_before() == word_after();
            case Assertion::word_start:
                return !word_before() && word_after();
            case Assertion::word_end:
                return word_before() && !word_after();
            case Assertion::no_word_before:
                return !word_before();
            case Assertion::no_word_after:
                return !word_after();
        }
        return false;
    }

    // Goes the preferred way from a state until a char is needed, and notes the other ways.
    void descend(std::size_t index, std::size_t at) {
        while (std::exchange(visited_in_[index], round_) != round_) {
            count_steps(1);
            const State& state = nfa_.states()[index];
            if (state.kind == State::Kind::chars || state.kind == State::Kind::accept) {
                count_steps(slots_.size());
                next_.push_back(index);
                for (const std::size_t slot : slots_) next_.push_back(slot);
                return;
            }
            if (state.kind == State::Kind::assertion && !holds(state, at)) return;
            if (state.kind == State::Kind::fork) pending_.push_back({state.operand, 0, false});
            if (state.kind == State::Kind::save && state.operand < slots_.size()) {
                pending_.push_back({state.operand, std::exchange(slots_[state.operand], at), true});
            }
            index = state.next;
        }
    }

    // Adds a thread for each state that is reached from this one without a char, best first.
    void follow(std::size_t index, std::size_t at) {
        descend(index, at);
        while (check_steps(), !pending_.empty()) {
            const Pending last = pending_.back();
            pending_.pop_back();
            if (last.is_slot) {
                slots_[last.state_or_slot] = last.old_value;
            } else {
                descend(last.state_or_slot, at);
            }
        }
    }

    // Moves the threads over one char. One that accepts ends those that rank below it.
    void step(Char code, std::size_t at, std::size_t after) {
        current_.swap(next_);
        next_.clear();
        ++round_;
        for (std::size_t thread = 0; thread < current_.size(); thread += 1 + slots_.size()) {
            const State& state = nfa_.states()[current_[thread]];
            const std::size_t* const offsets = &current_[thread + 1];
            if (state.kind == State::Kind::accept) {
                found_.assign(offsets, offsets + slots_.size());
                found_[1] = at;
                return;
            }
            if (!nfa_.takes(state, code)) continue;
            std::copy_n(offsets, slots_.size(), slots_.begin());
            follow(state.next, after);
        }
    }

    const Nfa& nfa_;
    std::string_view subject_;
    ScratchVector<std::size_t> visited_in_;  // For each state, the last round that reached it.
    std::size_t round_ = 0;
    // The threads at this char and at the next, each as a state and then its slots.
    ScratchVector<std::size_t> current_;
    ScratchVector<std::size_t> next_;
    ScratchVector<std::size_t> slots_;
    ScratchVector<std::size_t> found_;
    ScratchVector<Pending> pending_;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_NFA_HPP
