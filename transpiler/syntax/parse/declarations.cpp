// Declarations, types, and recovery after an error.

#include <fmt/format.h>

#include <utility>

#include "source/limits.hpp"
#include "syntax/lex/layout.hpp"
#include "syntax/parse/advice.hpp"
#include "syntax/parse/parser.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

Type::Kind named_kind(std::string_view name, Dialect dialect) {
    if (name == "n") return Type::Kind::number;
    if (name == "t") return Type::Kind::text;
    if (name == "b") return Type::Kind::boolean;
    const bool letter = name.size() == 1 && features_of(dialect).type_variables;
    return letter ? Type::Kind::variable : Type::Kind::named;
}

}  // namespace

Parser::Parser(std::string_view text, Lexed lexed, Dialect dialect)
    : TokenReader(text, lay_out(std::move(lexed.tokens), dialect), std::move(lexed.comments)),
      dialect_(dialect) {}

Parsed Parser::run() && {
    auto& declarations = parsed_.program.declarations;
    bool after_open_body = false;
    while (!is(Tok::end_of_file) && parsed_.diagnostics.size() <= source::limits::diagnostics) {
        if (peek().text.empty()) {
            advance();
            after_open_body = false;
            continue;
        }
        const std::size_t start = at_;
        const bool left_over =
            after_open_body && !peek().boundary && !statements_end(at_, Within::function);
        Declaration next{peek().span, Use{}};
        try {
            declaration(next);
            declarations.push_back(std::move(next));
            after_open_body = std::holds_alternative<Function>(declarations.back().node);
        } catch (SyntaxError& error) {
            recover(std::move(error), start, left_over);
            if (!left_over && std::holds_alternative<Function>(next.node)) {
                next.span = since(next.span);
                next.broken = true;
                declarations.push_back(std::move(next));
            }
            after_open_body = false;
        }
    }
    parsed_.program.closing = comments_.take_leading(next_code());
    if (parsed_.diagnostics.empty()) warn_of_foreign_operators(tokens_, parsed_.diagnostics);
    return std::move(parsed_);
}

// `left_over` says that the failed declaration is really the rest of the function before it.
void Parser::recover(SyntaxError error, std::size_t start, bool left_over) {
    source::Diagnostic& diagnostic = error.diagnostic;
    if (left_over) {
        auto& declarations = parsed_.program.declarations;
        parsed_.unparsed.push_back(std::get<Function>(declarations.back().node).name.text);
        declarations.back().broken = true;
        diagnostic.span = tokens_[start].span;
        diagnostic.message =
            fmt::format("unexpected {} after a complete statement", describe(tokens_[start]));
        diagnostic.suggestion.clear();
        at_ = start;
    } else {
        statement_start_ = std::max(statement_start_, start);
        // After a keyword, ours or another language's, the name comes second.
        for (const Token* name : {&token_at(start), &token_at(start + 1)}) {
            parsed_.unparsed.emplace_back(name->text);
        }
    }
    advise(diagnostic, {tokens_, statement_start_, at_, left_over});
    parsed_.diagnostics.push_back(std::move(diagnostic));

    at_ = std::max(at_, start + 1);
    while (!is(Tok::end_of_file) && !is(Tok::end_of_declaration)) {
        const bool top_level = advance().kind == Tok::semicolon && !peek().nested;
        if (top_level && is_labelled(at_ + 1) && is_whole_header(at_)) break;
    }
    in_bare_list_ = false;
}

void Parser::declaration(Declaration& declaration) {
    const Span start = peek().span;
    declaration.comments = comments_.take_leading(start.begin);
    if (is(Tok::keyword_type)) {
        declaration.node = record();
    } else if (is(Tok::keyword_tool)) {
        declaration.node = tool();
    } else if (is(Tok::keyword_use)) {
        declaration.node = use();
    } else if (is_word("alias") && !is(Tok::greater, 1) && !is_labelled(at_ + 1)) {
        declaration.node = alias();
    } else if (is(Tok::name) && !(is_word("function") && !is_header(tokens_, at_))) {
        function(declaration);
    } else {
        fail_expecting(Code::expected_declaration, "a function, 'type', 'alias', 'tool' or 'use'");
    }
    declaration.span = since(start);
    take_trailing(declaration.comments);
    comments_.take_below(declaration.comments, next_code());
}

// The declaration holds the function as soon as its header is read.
void Parser::function(Declaration& declaration) {
    const bool header = is_header(tokens_, at_);
    Function function{identifier("a function"), {}, {}, {}};
    const std::string& name = function.name.text;
    if (header && is_reserved_for_builtin(name, dialect_)) {
        fail(Code::reserved_name, function.name.span,
             fmt::format("'{}' is a builtin and cannot name a function", name),
             fmt::format("rename it, for example to 'my{0}' or '{0}of'", name));
    }
    function.parameters = parameters();
    function.result = result_type(function.name);

    arities_.add(function);

    accept(Tok::semicolon);
    const auto scope = locals_.open();
    bind_parameters(function.parameters);
    const bool braced = is(Tok::open_brace) && !is_destructuring();
    Block& body = declaration.node.emplace<Function>(std::move(function)).body;
    if (braced) {
        block(Within::braced_function, body);
    } else {
        statements(Within::function, body);
    }
}

Record Parser::record() {
    advance();
    Record record{identifier("the type's name"), {}};
    expect(Tok::open_brace, "'{' and the fields");
    if (accept(Tok::close_brace)) return record;
    do {
        Comments comments = comments_.take_leading(peek().span.begin);
        record.fields.push_back(typed_name("a field"));
        take_trailing(comments);
        record.fields.back().comments = std::move(comments);
    } while (accept(Tok::semicolon));
    comments_.take_closing(record.fields.back().comments, peek().span.begin);
    expect(Tok::close_brace, "';' or '}'");
    return record;
}

Alias Parser::alias() {
    advance();
    return {identifier("the alias's name"), type()};
}

Tool Parser::tool() {
    advance();
    Tool tool{identifier("the tool's name"), {}, {}, {}};
    if (!is(Tok::text)) {
        fail(Code::expected_description, peek().span,
             fmt::format("expected the tool's description, found {}", describe(peek())),
             fmt::format("write tool {}\"what it does\" and then the parameters", tool.name.text));
    }
    tool.description = text_value(advance().text, dialect_);
    tool.parameters = parameters();
    tool.result = result_type(tool.name);
    while (is(Tok::keyword_timeout) || is(Tok::keyword_retry)) {
        auto& option = advance().kind == Tok::keyword_timeout ? tool.timeout : tool.retry;
        expect(Tok::colon, "':'");
        if (!is(Tok::number)) fail_expecting(Code::expected_number, "a number");
        option = number_value(advance().text);
        accept(Tok::comma);
    }
    return tool;
}

Use Parser::use() {
    const Span start = advance().span;
    const auto refuse = [](Span span, std::string message) {
        fail(Code::malformed_guard_or_use, span, std::move(message),
             R"(write use "file.ilo", or use "file.ilo" [name other])");
    };
    if (!is(Tok::text)) refuse(peek().span, "expected a path in quotes after 'use'");
    Use use{text_value(advance().text, dialect_)};
    if (!accept(Tok::open_bracket)) return use;
    use.names.emplace();
    while (!accept(Tok::close_bracket)) {
        if (peek().text.empty()) refuse(since(start), "the list of names is not closed");
        use.names->push_back(identifier("a name to import"));
    }
    if (use.names->empty()) refuse(since(start), "the list of names is empty");
    return use;
}

std::vector<TypedName> Parser::parameters() {
    std::vector<TypedName> parameters;
    while ((is(Tok::name) || is(Tok::refused_word)) && is(Tok::colon, 1) && !peek().boundary) {
        parameters.push_back(typed_name("a parameter"));
    }
    return parameters;
}

TypedName Parser::typed_name(std::string_view wanted) {
    Identifier name = identifier(wanted);
    expect(Tok::colon, "':' and a type");
    return {std::move(name), type()};
}

// The `>` of a header and the type after it.
Type Parser::result_type(const Identifier& owner) {
    const auto require_more = [&] {
        if (!peek().boundary && !is(Tok::end_of_declaration) && !is(Tok::end_of_file)) return;
        fail(Code::incomplete_header, since(owner.span),
             fmt::format("the header of '{}' ends before its result type", owner.text),
             fmt::format("a header stands on one line, as in {} x:n>n; the lines of a body are "
                         "indented",
                         owner.text));
    };
    require_more();
    expect(Tok::greater, "a parameter such as x:n, or '>' and the result type");
    require_more();
    return type();
}

bool Parser::type_follows() const {
    return starts_type(peek().kind) && !peek().boundary && !is_labelled(at_);
}

Type Parser::type() {
    using Kind = Type::Kind;
    const Level level(*this);
    const Token& first = peek();
    if (!starts_type(first.kind) || first.boundary) fail_expecting(Code::expected_type, "a type");
    advance();
    Type built{.kind = features_.underscore_is_nil ? Kind::nil : Kind::any};
    if (first.kind == Tok::open_paren) {
        built = type();
        expect(Tok::close_paren, "')'");
    } else if (first.kind == Tok::name) {
        built.kind = named_kind(first.text, dialect_);
        if (built.kind == Kind::named || built.kind == Kind::variable) built.name = first.text;
        built.name_span = first.span;
    } else if (first.text == "L" || first.text == "O") {
        built.kind = first.text == "L" ? Kind::list : Kind::optional;
        built.parts.push_back(type());
    } else if (first.text == "R" || first.text == "M") {
        built.kind = first.text == "R" ? Kind::result : Kind::map;
        built.parts.push_back(type());
        built.parts.push_back(type());
    } else if (first.text == "S") {
        built.kind = Kind::sum;
        while (is(Tok::name) && type_follows()) built.variants.emplace_back(advance().text);
        if (built.variants.empty()) {
            fail(Code::expected_expression_at_end, first.span, "a sum type needs a variant",
                 "list its variants, as in S red green");
        }
    } else if (first.text == "F") {
        built.kind = Kind::function;
        while (type_follows()) built.parts.push_back(type());
        if (built.parts.empty()) {
            fail(Code::expected_expression, first.span, "a function type needs a result",
                 "list the parameters and then the result: F n t takes a number and gives text");
        }
    }
    built.span = since(first.span);
    return built;
}

Identifier Parser::identifier(std::string_view wanted) {
    const Token& word = peek();
    if (word.kind == Tok::refused_word) {
        fail(Code::reserved_name, word.span,
             fmt::format("'{}' is a reserved word and cannot be a name", word.text),
             fmt::format("rename it, for example to 'my{}'", word.text));
    }
    if (word.kind != Tok::name) fail_expecting(Code::expected_name, wanted);
    return {std::string(word.text), advance().span};
}

void Parser::bind_parameters(const std::vector<TypedName>& parameters) {
    for (const TypedName& parameter : parameters) {
        locals_.bind(parameter.name.text, {parameter.type.kind == Type::Kind::function});
    }
}

}  // namespace ilo2cpp::syntax
