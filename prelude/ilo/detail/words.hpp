// Reading the words of a command line as values.
#ifndef ILO_DETAIL_WORDS_HPP
#define ILO_DETAIL_WORDS_HPP

#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include <ilo/program.hpp>

namespace ilo::inline v1::inline r2::detail {

using Pieces = List<std::string_view>;

inline bool is_between(std::string_view word, char open, char close) noexcept {
    return word.size() >= 2 && word.front() == open && word.back() == close;
}

inline std::string_view inside_of(std::string_view word) noexcept {
    return {word.data() + 1, word.size() - 2};
}

inline std::string_view without_blanks(std::string_view word) noexcept {
    constexpr std::string_view blanks = " \t\n\v\f\r";
    const std::size_t first = word.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return word.substr(first, word.find_last_not_of(blanks) + 1 - first);
}

inline Text word_as_text(std::string_view word) {
    return trusted_text(is_between(word, '"', '"') ? inside_of(word) : word);
}

// Splits at the commas outside brackets and quotes. Gives nothing if the brackets do not balance.
inline Pieces split_word(std::string_view word) {
    Pieces pieces;
    std::size_t start = 0;
    std::size_t depth = 0;
    for (std::size_t i = 0; i < word.size(); ++i) {
        if (word[i] == '"') {
            if (const std::size_t close = word.find('"', i + 1); close < word.size()) i = close;
        } else if (word[i] == '[') {
            ++depth;
        } else if (word[i] == ']') {
            if (depth-- == 0) return {};
        } else if (word[i] == ',' && depth == 0) {
            pieces.push_back(without_blanks(word.substr(start, i - start)));
            start = i + 1;
        }
    }
    if (depth != 0) return {};
    pieces.push_back(without_blanks(word.substr(start)));
    return pieces;
}

// The pieces of a word that is written as a list.
inline std::optional<Pieces> list_pieces(std::string_view word) {
    if (is_between(word, '[', ']')) {
        if (without_blanks(inside_of(word)).empty()) return Pieces();
        if (Pieces pieces = split_word(inside_of(word)); !pieces.empty()) return pieces;
    }
    if (is_between(word, '"', '"')) return std::nullopt;
    if (Pieces pieces = split_word(word); pieces.size() > 1) return pieces;
    return std::nullopt;
}

inline Value read_plain_word(std::string_view word) {
    if (word == "nil") return nil;
    if (word == "true" || word == "false") return word == "true";
    const std::optional<double> number = read_number(word);
    if (number && std::isfinite(*number)) return *number;
    return word_as_text(word);
}

inline const Entry* find_entry_named(std::initializer_list<Entry> entries, std::string_view name) {
    for (const Entry& candidate : entries) {
        if (name == candidate.name) return &candidate;
    }
    return nullptr;
}

inline std::size_t arity_of(const Entry& entry) noexcept {
    std::size_t count = 0;
    while (entry.shapes[count] != nullptr) ++count;
    return count;
}

inline Value box_entry(const Entry& entry) {
    const auto invoke = [](Closure* closure, const Value* args) {
        const Entry& callee = static_cast<ClosureOf<Entry>*>(closure)->callable;
        return callee.call(callee.function, args);
    };
    return Value(Kind::function, 0, make_closure(entry.name, arity_of(entry), +invoke, entry));
}

// Reads the argument with a given number. A word that does not fit its parameter is a fault.
struct WordReader {
    std::initializer_list<Entry> entries;
    const Entry& entry;
    std::size_t number;

    [[nodiscard]] Value read(std::string_view word, const Shape& wanted) const {
        guard_stack(Where());
        if (wanted.form == Form::text) return word_as_text(word);
        if (wanted.form == Form::optional)
            return word == "nil" ? Value() : read(word, *wanted.inside);
        if (wanted.form == Form::function) return read_function(word);

        const Shape& inside = wanted.form == Form::list ? *wanted.inside : shape<Value>;
        Value value;
        if (const std::optional<Pieces> pieces = list_pieces(word)) {
            List<Value> list;
            for (const std::string_view piece : *pieces) list.push_back(read(piece, inside));
            value = std::move(list);
        } else if (wanted.form == Form::list) {
            value = List<Value>{read(word, inside)};
        } else {
            value = read_plain_word(word);
        }
        if (wanted.form != Form::value && value.kind() != wanted.kind) {
            fail_with(errc::type,
                      {"argument ", str(number), " of ", entry.name, ": expected ",
                       wanted.form == Form::result ? "a result" : kind_name(wanted.kind), ", got '",
                       word, "'"},
                      Where());
        }
        return value;
    }

    [[nodiscard]] Value read_function(std::string_view name) const {
        const Entry* const function = find_entry_named(entries, name);
        if (function == nullptr) {
            fail_with(errc::not_callable, {"the program has no function '", name, "'"}, Where());
        }
        return box_entry(*function);
    }
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_WORDS_HPP
