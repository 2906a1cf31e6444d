// Functions, types, tools, and recovery after an error.

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "source/limits.hpp"
#include "syntax/parse/verbose/parser.hpp"

namespace ilo2cpp::syntax::verbose {

using source::Code;

Parser::Parser(std::string_view text, Lexed lexed)
    : TokenReader(text, std::move(lexed.tokens), std::move(lexed.comments)) {}

Parsed Parser::run() && {
    find_functions_without_parameters();
    std::vector<Declaration> declarations;
    while (!is(Tok::end_of_file) && parsed_.diagnostics.size() <= source::limits::diagnostics) {
        const std::size_t start = at_;
        Declaration next{peek().span, Use{}};
        try {
            declaration(next);
        } catch (SyntaxError& error) {
            parsed_.diagnostics.push_back(std::move(error.diagnostic));
            parsed_.unparsed.emplace_back(token_at(start + 1).text);
            at_ = std::max(at_, start + 1);
            while (!is(Tok::end_of_file) && (!peek().starts_line || peek().indented)) advance();
            brackets_ = 0;
            context_ = Context::plain;
            next.span = since(next.span);
            next.broken = true;
        }
        if (!next.broken || std::holds_alternative<Function>(next.node)) {
            declarations.push_back(std::move(next));
        }
    }
    // What opens the file stays at its top.
    if (!imports_.empty() && !declarations.empty()) {
        imports_.front().comments.detached =
            std::exchange(declarations.front().comments.detached, {});
    }
    parsed_.program.declarations = std::move(imports_);
    std::ranges::move(declarations, std::back_inserter(parsed_.program.declarations));
    parsed_.program.closing = comments_.take_leading(next_code());
    parsed_.verbose = std::make_shared<File>(std::move(file_));
    return std::move(parsed_);
}

void Parser::find_functions_without_parameters() {
    std::string_view function;
    for (at_ = 0; !is(Tok::end_of_file); advance()) {
        if (!peek().starts_line) continue;
        if (!peek().indented) function = peek(1).text;
        if (is_arrow()) parameterless_.insert(function);
    }
    at_ = 0;
}

void Parser::declaration(Declaration& declaration) {
    start_line(0);
    const Span start = peek().span;
    declaration.comments = comments_.take_leading(start.begin);
    if (take_word("fn")) {
        function(declaration);
    } else if (take_word("type")) {
        declaration.node = record();
    } else if (take_word("tool")) {
        declaration.node = tool();
    } else {
        refuse(Code::expected_declaration, "'fn', 'type' or 'tool'",
               "indent what belongs to the declaration above with a tab");
    }
    declaration.span = since(start);
    take_trailing(declaration.comments);
    comments_.take_below(declaration.comments, next_code());
}

// The declaration holds the function as soon as its header is read.
void Parser::function(Declaration& declaration) {
    Function header{name("the function's name"), {}, {}, {}};
    end_line();
    Body& body = file_.bodies[header.name.span.begin];
    while (start_line(1) && take(Tok::at)) body.dependencies.push_back(dependency());
    signature(header.parameters, header.result);
    take_trailing(declaration.comments);
    const Function& function = declaration.node.emplace<Function>(std::move(header));

    variables_.clear();
    while (start_line(1) && is(Tok::question)) body.tests.push_back(test(function.name));
    for (const TypedName& parameter : function.parameters) variables_.insert(parameter.name.text);
    block(1, body.statements);
}

Dependency Parser::dependency() {
    Identifier needed = name("the name of a function or a tool");
    if (!take_word("from")) {
        refuse(Code::expected_token, "'from'", fmt::format("write `@ {} from self`", needed.text));
    }
    Identifier module = name("'self', 'tools' or the name of a module");
    end_line();
    if (module.text != "self" && module.text != "tools" && modules_.insert(module.text).second) {
        imports_.push_back({module.span, Use{module.text + ".ilo"}});
    }
    return {std::move(needed), std::move(module)};
}

Test Parser::test(const Identifier& enclosing) {
    Comments comments = comments_.take_leading(peek().span.begin);
    const Span start = advance().span;
    Apply call{{enclosing.text, start}};
    if (!line_ends() && is(Tok::name) && !is_pair()) call.name = name("a function's name");
    if (takes_pairs(call.name.text)) call.pairs = pairs();
    const Span called = since(start);
    if (peek().text != "==" || !take(Tok::equal)) {
        refuse(Code::expected_token, "'=='", "a test reads `? name: value == expected`");
    }
    Expr expected = expression();
    end_line();
    take_trailing(comments);
    return {since(start), {called, std::move(call)}, std::move(expected), std::move(comments)};
}

Record Parser::record() {
    Record record{name("the type's name"), {}};
    end_line();
    while (start_line(1)) {
        Comments comments = comments_.take_leading(peek().span.begin);
        record.fields.push_back(typed_name());
        if (!line_ends()) {
            refuse(Code::expected_token, "the end of the line",
                   "each field has a line of its own, without a comma");
        }
        take_trailing(comments);
        record.fields.back().comments = std::move(comments);
    }
    return record;
}

Tool Parser::tool() {
    Tool tool{name("the tool's name"), {}, {}, {}};
    if (line_ends() || !is(Tok::text))
        refuse(Code::expected_description, "a description in quotes");
    tool.description = text_value(advance().text, Dialect::verbose);
    end_line();
    start_line(1);
    signature(tool.parameters, tool.result);
    while (start_line(1)) {
        tool_option(tool);
        while (take_comma()) tool_option(tool);
        end_line();
    }
    return tool;
}

void Parser::tool_option(Tool& tool) {
    const bool timeout = take_word("timeout");
    if (!timeout && !take_word("retry")) refuse(Code::expected_token, "'timeout' or 'retry'");
    require(Tok::colon, "':'");
    if (line_ends() || !is(Tok::number)) refuse(Code::expected_number, "a number");
    (timeout ? tool.timeout : tool.retry) = number_value(advance().text);
}

bool Parser::is_arrow() const { return is(Tok::minus) && is(Tok::greater, 1) && peek(1).touches; }

void Parser::signature(std::vector<TypedName>& parameters, Type& result) {
    if (!line_ends() && is_pair()) {
        parameters.push_back(typed_name());
        while (take_comma()) parameters.push_back(typed_name());
    }
    if (line_ends() || !is_arrow()) {
        refuse(Code::incomplete_header, parameters.empty() ? "a signature" : "',' or '->'",
               "a signature reads `x: number, y: number -> number`, or just `-> number`");
    }
    at_ += 2;
    result = type();
    end_line();
}

TypedName Parser::typed_name() {
    Identifier named = name("a name");
    require(Tok::colon, "':' and a type");
    return {std::move(named), type()};
}

Type Parser::type() {
    using Kind = Type::Kind;
    const Level level(*this);
    const Span start = peek().span;
    Type built;
    if (take(Tok::open_paren)) {
        built = type();
        require(Tok::close_paren, "')'");
    } else if (take_word("number")) {
        built.kind = Kind::number;
    } else if (take_word("text")) {
        built.kind = Kind::text;
    } else if (take_word("bool")) {
        built.kind = Kind::boolean;
    } else if (take_word("nil")) {
        built.kind = Kind::nil;
    } else if (take_word("list")) {
        built = {.kind = Kind::list, .parts = {type()}};
    } else if (take_word("option")) {
        built = {.kind = Kind::optional, .parts = {type()}};
    } else if (take_word("result")) {
        built = {.kind = Kind::result, .parts = {type()}};
        if (!take_comma()) refuse(Code::expected_token, "','", "write `result number, text`");
        built.parts.push_back(type());
    } else if (!line_ends() && is(Tok::name)) {
        built = {.kind = Kind::named, .name = name("a type").text, .name_span = start};
    } else {
        refuse(Code::expected_type, "a type",
               "the types are number, text, bool, nil, list T, option T, result T, E and your own");
    }
    built.span = since(start);
    return built;
}

}  // namespace ilo2cpp::syntax::verbose
