#include "syntax/parse/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "syntax/lex/foreign_words.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

// A run of tokens that shows a mistake. Its words are parted by blanks. NAME, NUMBER, TEXT and ANY
// stand for such a token, a word that starts with ' must touch the token before it, and START
// says that the run opens the statement.
struct TokenShape {
    std::string_view pattern;
    std::string_view message;
    std::string_view suggestion;
    std::size_t marked = 0;  // The first token to underline; the rest of the run follows.
};

constexpr std::string_view header_advice =
    "a header is the name, each parameter with its type, '>' and the result: add a:n b:n>n";
constexpr std::string_view lambda_advice = "a lambda has parentheses and types: (x:n>n;+x 1)";
constexpr std::string_view map_advice = "start from mmap, and add with m=mset m \"key\" 1";

constexpr auto operator_shapes = std::to_array<TokenShape>({
    {"& '&", "'&&' is not an operator", "write &a b, or a & b"},
    {"| '|", "'||' is not an operator", "write |a b, or a | b"},
    {"- '>", "'->' is not an operator", "a plain '>' comes before the result type: f x:n>n"},
    {"/ '/", "'//' starts no comment", "a comment starts with --; to divide whole, write flr /a b"},
});

constexpr auto shapes = std::to_array<TokenShape>({
    {"START / '*", "'/*' starts no comment", "a comment starts with -- and ends with its line"},
    {"NAME = '> NAME", "'=>' makes no lambda", lambda_advice, 1},
    {") = '>", "'=>' makes no lambda", lambda_advice, 1},
    {"NAME == '=", "'===' is not an operator", "compare with =a b, or a == b", 1},
    {"NAME != '=", "'!==' is not an operator", "compare with !=a b, or a != b", 1},
    {"ANY * '*", "'**' is not an operator", "write pow x 2", 1},
    {"START NAME '+ '+", "'++' is not an operator", "write i=+i 1", 1},
    {"START NAME - '=", "'-=' is not an operator", "write x=-x 1", 1},
    {"START NAME * '=", "'*=' is not an operator", "write x=*x 2", 1},
    {"START NAME / '=", "'/=' is not an operator", "write x=/x 2", 1},
    {"START NAME : '>", "no ':' stands before the '>'", "write main>n", 1},
    {"START NAME : ANY =", "a binding takes no type", "write x=1", 1},
    {"NAME '{ NAME :", "a record is built without braces", "write point x:1 y:2", 1},
    {"{ TEXT : ANY", "braces make no map", map_advice},
    {"= { NAME :", "braces make no record", "declare type point{x:n}, and write point x:1", 1},
    {"= { }", "braces make no map", map_advice, 1},
    {": [", "a list type has no brackets", "a list of numbers is 'L n'", 1},
    {"> [", "a list type has no brackets", "a list of numbers is 'L n'", 1},
    {"NAME '[ ]", "a list type has no brackets", "a list of numbers is 'L n'", 1},
    {"NAME '[ ANY :", "brackets take no slice", "write slc xs 1 3", 1},
    {"NAME '[ :", "brackets take no slice", "write take 3 xs", 1},
    {"NAME '[ ANY ] =", "an element cannot be assigned",
     "write xs=lst xs i v, or m=mset m k v for a map", 1},
    {". '(", "a step takes a name or a whole number", "write at xs i"},
    {"NUMBER '_", "a number holds no underscore", "write 1000", 1},
    {"= . 'NUMBER", "a number starts with a digit", "write 0.5", 1},
    {"; . 'NUMBER", "a number starts with a digit", "write 0.5", 1},
    {">> (", "a pipe stage is a name", "bind the lambda first: g=(x:n>n;+x 1);x>>g", 1},
    {"!! NAME", "'!!' unwraps, and follows a function's name", "negate twice with ! !x"},
});

bool fits(std::string_view word, const Token& token) {
    if (word.starts_with('\'')) return token.touches && fits(word.substr(1), token);
    if (word == "NAME") return token.kind == Tok::name;
    if (word == "NUMBER") return token.kind == Tok::number;
    if (word == "TEXT") return token.kind == Tok::text;
    if (word == "ANY") return !token.text.empty() && token.kind != Tok::semicolon;
    return token.text == word;
}

// The span to underline, when the shape starts at this index.
std::optional<Span> find_at(const TokenShape& shape, const Tokens& tokens, std::size_t at,
                            bool opens) {
    std::string_view rest = shape.pattern;
    std::size_t end = at;
    while (!rest.empty()) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        rest.remove_prefix(std::min(rest.size(), word.size() + 1));
        if (word == "START" ? !opens : !fits(word, tokens[end++])) return std::nullopt;
    }
    return join(tokens[at + shape.marked].span, tokens[end - 1].span);
}

class Adviser {
public:
    Adviser(source::Diagnostic& error, const ErrorSite& site)
        : error_(error),
          tokens_(site.tokens),
          first_(site.statement),
          at_(site.at),
          left_over_(site.left_over) {}

    void run() {
        if (capitalised_word() || foreign_keyword() || method_call() || commas() || known_shape() ||
            colon())
            return;
        if (left_over_) {
            left_over();
        } else if (error_.suggestion.empty()) {
            by_code();
        }
    }

private:
    const Token& token(std::size_t index) const {
        return tokens_[std::min(index, tokens_.size() - 1)];
    }
    Tok kind(std::size_t index) const { return token(index).kind; }

    bool say(Span span, std::string_view message, std::string_view suggestion) {
        error_.span = span;
        error_.message = message;
        error_.suggestion = suggestion;
        return true;
    }

    // The last token of this kind in the statement, before the error.
    std::optional<std::size_t> last(Tok wanted) const {
        for (std::size_t index = at_; index-- > first_;) {
            if (kind(index) == wanted) return index;
        }
        return std::nullopt;
    }

    // The innermost bracket that is open at the error.
    std::optional<std::size_t> open_bracket() const {
        for (std::size_t index = at_; index-- > 0;) {
            if (kind(index) == Tok::end_of_declaration) break;
            const std::size_t partner = token(index).partner;
            if (is_opener(kind(index)) && (partner == 0 || index + partner >= at_)) return index;
        }
        return std::nullopt;
    }

    // The lexer cuts `False` into a type letter and a name.
    bool capitalised_word() {
        if (kind(at_) != Tok::type_letter) return false;
        std::size_t end = at_ + 1;
        while (token(end).touches && (kind(end) == Tok::name || kind(end) == Tok::type_letter))
            ++end;
        const Span span = join(token(at_).span, token(end - 1).span);
        const std::string_view word(token(at_).text.data(), span.end - span.begin);
        if (word == "OR") error_.code = Code::unexpected_character;
        const Advice advice = lexical_advice(Code::unexpected_character, word, "");
        return word.size() > 1 && say(span, advice.message, advice.suggestion);
    }

    bool foreign_keyword() {
        if (error_.code == Code::reserved_name && kind(at_) == Tok::refused_word) return false;
        constexpr auto opening = std::to_array<std::string_view>(
            {"for", "while", "else", "elif", "function", "func", "class", "struct", "import",
             "from", "switch", "match", "try", "throw", "raise"});
        constexpr auto inner = std::to_array<std::string_view>({"else", "elif", "lambda", "new"});
        for (std::size_t index = first_; index <= at_; ++index) {
            const Token& word = token(index);
            const bool opens = index == first_ && kind(index + 1) != Tok::equal &&
                               std::ranges::find(opening, word.text) != opening.end();
            if (word.kind == Tok::refused_word || opens ||
                (word.kind == Tok::name && std::ranges::find(inner, word.text) != inner.end())) {
                return say(word.span, fmt::format("ilo has no '{}'", word.text),
                           foreign_word_advice(word.text));
            }
        }
        return false;
    }

    // xs.push(1)
    bool method_call() {
        if (at_ < 3 || kind(at_) != Tok::open_paren || kind(at_ - 1) != Tok::field) return false;
        const std::string_view object = token(at_ - 3).text;
        const std::string_view method = token(at_ - 1).text;
        std::string advice(foreign_word_advice(object == "console" ? object : method));
        if (advice.empty()) {
            const auto builtin = find_builtin_or_alias(method);
            advice = fmt::format("the function comes first, then its arguments: {} {} ...",
                                 builtin ? info(*builtin).name : method, object);
        }
        return say(join(token(at_ - 2).span, token(at_ - 1).span), "ilo has no methods", advice);
    }

    bool known_shape() {
        // The parser notices a mistake soon after it, so one far back is likely no mistake at all.
        constexpr std::size_t reach = 8;
        const std::size_t from =
            std::max(first_ - std::min<std::size_t>(first_, 2), at_ - std::min(at_, reach));
        const auto search = [&](const auto& table) {
            for (std::size_t index = from; index <= at_; ++index) {
                for (const TokenShape& shape : table) {
                    if (const auto span = find_at(shape, tokens_, index, index == first_)) {
                        return say(*span, shape.message, shape.suggestion);
                    }
                }
            }
            return false;
        };
        const bool in_record = kind(first_) == Tok::keyword_type;
        if (!error_.suggestion.empty() && error_.message.find("operand of") == std::string::npos)
            return false;
        return (!in_record && search(shapes)) || search(operator_shapes);
    }

    bool commas() {
        if (kind(at_) != Tok::comma) return false;
        const auto open = open_bracket();
        if (open && kind(*open) == Tok::open_brace) {
            return say(token(at_).span, "a comma parts nothing here",
                       "part fields, arms and statements with ';' or a line break");
        }
        if (!open || *open == 0 || !token(*open).touches) {
            return say(token(at_).span, "a comma only parts the elements of a list",
                       "part parameters, arguments and fields with blanks; a pair is [a, b]");
        }
        const std::string_view name = token(*open - 1).text;
        return say(join(token(*open).span, token(*open + token(*open).partner).span),
                   "a call takes no parentheses and no commas",
                   fmt::format("write {} a b, and ({} a b) inside another expression", name, name));
    }

    bool colon() {
        if (kind(at_) == Tok::question && at_ > first_ && error_.suggestion.empty()) {
            return say(token(at_).span, "a '?' cannot stand here",
                       "a choice is ?cond a b or ?>x 0 a b, in parentheses when it is an operand");
        }
        if (kind(at_) != Tok::colon || at_ < 2) return false;
        if (kind(at_ - 2) == Tok::open_paren) {
            return say(token(at_).span, "a lambda needs its result type", lambda_advice);
        }
        return token(at_ + 1).text.empty() &&
               say(token(at_).span, "a ':' opens no block", "put the block in braces: >x 0{...}");
    }

    void left_over() {
        const Token& extra = token(at_);
        std::string_view advice = "end a statement with ';' or a line break";
        if (extra.kind == Tok::number && extra.text.starts_with('-')) {
            advice = "this is a negative number; to subtract, write a - 1 or -a 1";
        } else if (!foreign_word_advice(extra.text).empty()) {
            advice = foreign_word_advice(extra.text);
        } else if (binary_operator(extra.kind)) {
            advice = "a prefix form is complete, so put it in parentheses: (+a b) * c";
        } else if (extra.kind == Tok::name && kind(at_ + 2) == Tok::colon) {
            advice = "a record as an argument or an operand needs parentheses: g (point x:1)";
        } else if (extra.kind == Tok::dot) {
            advice = "only a name or parentheses take a step; builtins are called as in len xs";
        } else if (extra.kind == Tok::open_brace) {
            advice = "to choose by a plain bool, write v=?ok{a}{b}";
        } else if (is_closer(extra.kind)) {
            advice = "no bracket is open here, so remove it";
        } else if (extra.kind == Tok::semicolon) {
            advice = "a body in braces ends at its '}', so remove the ';'";
        } else if (kind(at_ - 1) == Tok::name) {
            advice = "if a call ends here, put it in parentheses: +1 (g x)";
        }
        error_.suggestion = advice;
    }

    void by_code() {
        const auto open = open_bracket();
        const Tok first = kind(first_);
        if (open && token(*open).partner == 0) {
            error_.suggestion = fmt::format("close the '{}' that is still open", token(*open).text);
        } else if (kind(at_) == Tok::open_brace && last(Tok::question)) {
            error_.suggestion = "a call as the subject of a match needs parentheses: ?(num s){...}";
        } else if (error_.message.starts_with("expected '{'")) {
            error_.suggestion = "a block needs braces, and the '{' stays on the line of its head";
        } else if (kind(at_) == Tok::name && error_.message.starts_with("expected a parameter")) {
            error_.suggestion =
                fmt::format("if it is a parameter, give it a type, as in {}:n", token(at_).text);
        } else if (error_.message.starts_with("expected a parameter")) {
            const bool statement = kind(first_ + 1) == Tok::equal;
            error_.suggestion = statement ? "a binding belongs in a function, on an indented line; "
                                            "a constant is a function such as limit>n;3"
                                          : header_advice;
        } else if (error_.code == Code::expected_declaration) {
            error_.suggestion =
                first == Tok::semicolon
                    ? "declarations need no ';' between them"
                    : "statements belong in a function, on indented lines: main>n;1";
        } else if (kind(at_ - 1) == Tok::semicolon && kind(at_) == Tok::semicolon) {
            error_.suggestion = "remove one of the two ';'";
        } else if (kind(at_ - 1) == Tok::semicolon && kind(at_) == Tok::close_brace) {
            error_.suggestion = "remove the ';' after the last field";
        } else if (error_.code == Code::expected_expression && last(Tok::question)) {
            error_.suggestion = "a choice needs both of its values: ?ok a b, or ?>x 0 a b";
        } else if (kind(at_ - 1) == Tok::dot) {
            error_.suggestion = "for a computed or a negative index, write at xs i";
        } else if (at_ > 1 && kind(at_ - 1) == Tok::colon && binary_operator(kind(at_))) {
            error_.suggestion = "a computed field needs parentheses: point x:(+a 1)";
        } else if (error_.message.find("operand of") != std::string::npos) {
            error_.suggestion = "a prefix operator takes two operands, as in +a b";
        }
    }

    source::Diagnostic& error_;
    const Tokens& tokens_;
    std::size_t first_;
    std::size_t at_;
    bool left_over_;
};

}  // namespace

void advise(source::Diagnostic& error, const ErrorSite& site) {
    if (error.code != Code::limit_exceeded) Adviser(error, site).run();
}

void warn_of_foreign_operators(const Tokens& tokens, source::Diagnostics& diagnostics) {
    for (const TokenShape& shape : operator_shapes) {
        for (std::size_t at = 0; at < tokens.size(); ++at) {
            if (!binary_operator(tokens[at].kind)) continue;
            const auto span = find_at(shape, tokens, at, false);
            if (!span) continue;
            source::report(diagnostics, Code::none, *span, std::string(shape.message))
                .note("it is read as two operators; a blank between them says that you mean it")
                .suggest(std::string(shape.suggestion));
            break;
        }
    }
}

}  // namespace ilo2cpp::syntax
