#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "source/diagnostic.hpp"
#include "syntax/lex/token.hpp"
#include "syntax/parse/comments.hpp"

namespace ilo2cpp::syntax {

// Ends the parsing of one declaration.
struct SyntaxError {
    source::Diagnostic diagnostic;
};

// What the parsers of all dialects stand on: the position, the comments and the limit on depth.
class TokenReader {
protected:
    TokenReader(std::string_view text, Tokens tokens, std::vector<Span> comments)
        : text_(text), tokens_(std::move(tokens)), comments_(text, std::move(comments)) {}

    const Token& token_at(std::size_t index) const {
        return tokens_[std::min(index, tokens_.size() - 1)];
    }
    const Token& peek(std::size_t ahead = 0) const { return token_at(at_ + ahead); }
    bool is(Tok kind, std::size_t ahead = 0) const { return peek(ahead).kind == kind; }
    bool is_word(std::string_view word) const { return is(Tok::name) && peek().text == word; }
    const Token& advance();
    bool accept(Tok kind);
    // `wanted` completes "expected …".
    const Token& expect(Tok kind, std::string_view wanted);

    // From the start of `first` to the end of the last token taken.
    Span since(Span first) const;
    // Where the next token that the source spells begins, semicolons aside.
    std::uint32_t next_code() const;
    void take_trailing(Comments& comments);

    [[noreturn]] static void fail(source::Code code, Span span, std::string message,
                                  std::string suggestion = {});
    // At the end of the file, the code gives way to its twin for that place.
    [[noreturn]] void fail_expecting(source::Code code, std::string_view wanted) const;

    // Guards one level of the tree.
    class [[nodiscard]] Level {
    public:
        explicit Level(TokenReader& reader, int cost = 1);
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level();

    private:
        TokenReader& reader_;
        int outer_depth_;
        int outer_deepest_;
        int outer_links_;
    };

    // Counts the arms of one match, on top of those that lead to it.
    class [[nodiscard]] Arms {
    public:
        explicit Arms(TokenReader& reader) : reader_(reader), outer_(reader.arms_) {}
        Arms(const Arms&) = delete;
        Arms& operator=(const Arms&) = delete;
        ~Arms() { reader_.arms_ = outer_; }

        void add() const;

    private:
        TokenReader& reader_;
        int outer_;
    };

    // Counts a node that is put on top of what the current Level has built.
    void deepen();
    // The same for a link of a chain, as in `a + b + c`.
    void add_link();

    std::string_view text_;
    Tokens tokens_;
    CommentQueue comments_;
    std::size_t at_ = 0;

private:
    void check_depth(int depth) const;

    int depth_ = 0;
    int deepest_ = 0;
    int links_ = 0;  // The most on any path through what the current Level has built.
    int arms_ = 0;
};

// The token as a message names it: `')'`, `the end of the line`.
std::string describe(const Token& token);

}  // namespace ilo2cpp::syntax
