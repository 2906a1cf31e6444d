#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "source/utf8.hpp"
#include "syntax/lex/foreign_words.hpp"

namespace ilo2cpp::syntax {
namespace {

struct Entry {
    std::string_view words;  // Each between blanks.
    std::string_view advice;
};

constexpr auto words = std::to_array<Entry>({
    {" if ", "drop the 'if': >x 0{a} runs a block, >x 0{a}{b} chooses, and >x 0 a returns a"},
    {" else ", "drop the 'else': the second block follows the first, as in >x 0{a}{b}"},
    {" elif elsif ", "write one guard after another, as in >x 9 \"big\";>x 0 \"small\";\"none\""},
    {" return ", "the last expression is the result; to leave early, write 'ret x'"},
    {" let var const ", "bind a name without a keyword: x=1"},
    {" fn def function func ",
     "a function is name x:n y:n>n;body, and a lambda is (x:n>n;body), both without a keyword"},
    {" lambda ", "a lambda has parentheses and types: (x:n>n;+x 1)"},
    {" for foreach ", "loop with @x xs{...}, or over numbers with @i 0..10{...}"},
    {" while ", "loop with wh cond{...}"},
    {" break ", "write 'brk', inside braces: >x 0{brk}"},
    {" continue ", "write 'cnt', inside braces: >x 0{cnt}"},
    {" brk cnt ", "it is a statement, so a guard needs braces around it: >x 0{brk}"},
    {" switch match case ", "match with ?x{1:\"one\";_:\"other\"}"},
    {" import from require ", "import with use \"file.ilo\", or use \"file.ilo\" [name other]"},
    {" class struct interface ", "declare a record with type point{x:n;y:n}"},
    {" new ", "build a record with its name and fields: point x:1 y:2"},
    {" try catch except ", "match the Result: ?r{~v:v;^e:0}"},
    {" throw raise ", "return an Err: ^\"message\""},
    {" null undefined none None NULL Nil ", "write 'nil'"},
    {" True TRUE ", "write 'true'"},
    {" False FALSE ", "write 'false'"},
    {" and AND ", "write &a b, or a & b"},
    {" or OR ", "write |a b, or a | b"},
    {" not NOT ", "write !a"},
    {" in includes ", "a loop is @x xs{...}; to test, write has xs x, or mhas m k for a map"},
    {" push append ", "write xs=+=xs x"},
    {" console println printf puts echo ", "print with prnt x"},
    {" Math math ", "call the builtin itself: sqrt x, flr x, max a b"},
    {" JSON json ", "read JSON with jpar s, and write it with jdmp x"},
    {" int float parseInt parseFloat Number ",
     "read a number with num s, and round down with flr x"},
    {" toString ", "write str x"},
    {" length size count ", "write len xs"},
    {" upper toUpperCase ", "write upr s"},
    {" lower toLowerCase ", "write lwr s"},
    {" strip ", "write trm s"},
    {" join ", "write cat xs \",\""},
    {" sorted ", "write srt xs"},
    {" reversed ", "write rev xs"},
    {" reduce ", "write fld f xs 0"},
    {" keys ", "write mkeys m"},
    {" values ", "write mvals m"},
    {" dict ", "start from mmap, and add with m=mset m k v"},
    {" post ", "write pst url body"},
    {" ls ", "write lsd dir"},
});

constexpr auto types = std::to_array<Entry>({
    {" int float number num double integer i32 i64 f64 Int Float Number Integer Double ",
     "a number is 'n'"},
    {" str string text char String Str Text ", "text is 't'"},
    {" bool boolean Bool Boolean ", "a bool is 'b'"},
    {" list array vec List Array ", "a list of numbers is 'L n'"},
    {" dict map object Map Dict ", "a map from text to numbers is 'M t n'"},
    {" option optional Option Optional ", "a number or nil is 'O n'"},
    {" result Result ", "a number or an error text is 'R n t'"},
    {" any void none unknown Any ", "any value, nil too, is '_'"},
});

constexpr auto characters = std::to_array<Entry>({
    {" # ", "a comment starts with --"},
    {" % ", "the remainder is mod a b"},
    {" ' ", "text stands in plain double quotes: \"text\""},
    {" “ ” ‘ ’ ", "this is a curly quote; text stands in plain double quotes: \"text\""},
    {" \u00a0 \u202f ", "this is a no-break space; write a plain one"},
    {" \u200b \u200c \u200d \u2060 \ufeff ", "this character is invisible; delete it"},
    {" – — − ", "this is a typographic dash; write a plain -"},
    {" ` ", "fill a template with fmt \"x is {}\" x"},
    {" \\ ", "a lambda has parentheses and types: (x:n>n;+x 1)"},
});

template <std::size_t Size>
std::string_view look_up(const std::array<Entry, Size>& entries, std::string_view word) {
    const std::string key = fmt::format(" {} ", word);
    for (const Entry& entry : entries) {
        if (entry.words.find(key) != std::string_view::npos) return entry.advice;
    }
    return {};
}

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

// rowCount and row_count become row-count.
std::string hyphenated(std::string_view word) {
    std::string name;
    char previous = '_';
    for (const char c : word) {
        const bool starts_part = previous == '_' || (is_capital(c) && !is_capital(previous));
        previous = c;
        if (c == '_') continue;
        if (starts_part && !name.empty()) name += '-';
        name += is_capital(c) ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return name;
}

Advice word_advice(source::Code code, std::string_view word, std::string_view after) {
    Advice advice{
        fmt::format("'{}' holds {}, but names are lower-case with hyphens", word,
                    code == source::Code::underscore_in_name ? "an underscore" : "a capital"),
        std::string(foreign_word_advice(word))};
    const std::string_view as_type = foreign_type_advice(word);
    if (!as_type.empty() && !after.starts_with('(')) advice.suggestion = as_type;
    if (advice.suggestion.empty()) advice.suggestion = fmt::format("write '{}'", hyphenated(word));
    return advice;
}

}  // namespace

std::string_view foreign_word_advice(std::string_view word) { return look_up(words, word); }

std::string_view foreign_type_advice(std::string_view word) { return look_up(types, word); }

Advice lexical_advice(source::Code code, std::string_view refused, std::string_view after) {
    if (code != source::Code::unexpected_character || is_capital(refused[0])) {
        return word_advice(code, refused, after);
    }
    if (refused == "\"") return {"this text is never closed", "end it with a double quote"};
    const auto point = static_cast<std::uint32_t>(source::first_character(refused).code);
    const std::string_view known = look_up(characters, refused);
    if (point > ' ' && point < 0x7F) {
        return {fmt::format("unexpected character '{}'", refused), std::string(known)};
    }
    return {fmt::format("unexpected character U+{:04X}", point),
            std::string(known.empty() ? "outside text and comments, write plain ASCII" : known)};
}

}  // namespace ilo2cpp::syntax
