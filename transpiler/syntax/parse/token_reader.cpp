#include "syntax/parse/token_reader.hpp"

#include <fmt/format.h>

#include "source/limits.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

Code at_end_of_file(Code code) {
    switch (code) {
        case Code::expected_token:
            return Code::expected_token_at_end;
        case Code::expected_name:
            return Code::expected_name_at_end;
        case Code::expected_type:
            return Code::expected_type_at_end;
        case Code::expected_expression:
            return Code::expected_expression_at_end;
        case Code::reserved_name:
            return Code::expected_pattern_at_end;
        case Code::expected_number:
            return Code::expected_number_at_end;
        default:
            return code;
    }
}

}  // namespace

std::string describe(const Token& token) {
    if (token.kind == Tok::end_of_file) return "the end of the file";
    if (token.text.empty()) return "the end of the line";
    if (token.kind == Tok::text) return "a text";
    return fmt::format("'{}'", token.text);
}

const Token& TokenReader::advance() {
    const Token& token = peek();
    if (token.kind != Tok::end_of_file) ++at_;
    return token;
}

bool TokenReader::accept(Tok kind) {
    if (!is(kind)) return false;
    advance();
    return true;
}

const Token& TokenReader::expect(Tok kind, std::string_view wanted) {
    if (!is(kind)) fail_expecting(Code::expected_token, wanted);
    return advance();
}

Span TokenReader::since(Span first) const {
    return {first.file, first.begin, std::max(first.begin, token_at(at_ - 1).span.end)};
}

std::uint32_t TokenReader::next_code() const {
    std::size_t ahead = 0;
    while (!is(Tok::end_of_file, ahead) &&
           (peek(ahead).text.empty() || is(Tok::semicolon, ahead))) {
        ++ahead;
    }
    return is(Tok::end_of_file, ahead) ? static_cast<std::uint32_t>(text_.size())
                                       : peek(ahead).span.begin;
}

void TokenReader::take_trailing(Comments& comments) {
    comments_.take_trailing(comments, token_at(at_ - 1).span.end, next_code());
}

void TokenReader::fail(Code code, Span span, std::string message, std::string suggestion) {
    throw SyntaxError{
        {source::Severity::error, code, std::move(message), span, {}, std::move(suggestion)}};
}

void TokenReader::fail_expecting(Code code, std::string_view wanted) const {
    fail(is(Tok::end_of_file) ? at_end_of_file(code) : code, peek().span,
         fmt::format("expected {}, found {}", wanted, describe(peek())));
}

TokenReader::Level::Level(TokenReader& reader, int cost)
    : reader_(reader),
      outer_depth_(reader.depth_),
      outer_deepest_(reader.deepest_),
      outer_links_(reader.links_) {
    reader.check_depth(reader.depth_ + cost);
    reader.depth_ += cost;
    reader.deepest_ = reader.depth_;
    reader.links_ = 0;
}

TokenReader::Level::~Level() {
    reader_.depth_ = outer_depth_;
    reader_.deepest_ = outer_depth_ == 0 ? 0 : std::max(outer_deepest_, reader_.deepest_);
    reader_.links_ = outer_depth_ == 0 ? 0 : std::max(outer_links_, reader_.links_);
}

void TokenReader::Arms::add() const {
    if (++reader_.arms_ <= source::limits::arms) return;
    fail(Code::limit_exceeded, reader_.peek().span,
         fmt::format("this match passes the limit of {} arms", source::limits::arms),
         "look the value up in a map, or let the last arm call a function that has the rest");
}

void TokenReader::deepen() { check_depth(++deepest_); }

void TokenReader::add_link() {
    if (++links_ <= source::limits::chain_links) return;
    fail(Code::limit_exceeded, peek().span,
         fmt::format("this chain passes the limit of {} operators, stages and steps",
                     source::limits::chain_links),
         "bind its first part to a name, or put the terms in a list");
}

void TokenReader::check_depth(int depth) const {
    if (depth <= source::limits::tree_depth) return;
    fail(Code::limit_exceeded, peek().span,
         fmt::format("this nests deeper than the limit of {} levels", source::limits::tree_depth),
         "bind the inner parts to names, or move them into functions");
}

}  // namespace ilo2cpp::syntax
