#include "tok/lower/code.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "emit/literals.hpp"

namespace ilo2cpp::tok {
namespace {

using Shape = Statement::Shape;

bool is_one_line(const Block& block) { return block.size() == 1 && block[0].shape == Shape::line; }

bool is_one_chain(const Block& block) {
    const auto continues = [](const Statement& next) { return next.shape == Shape::alternative; };
    return block.front().shape == Shape::branch &&
           std::all_of(block.begin() + 1, block.end(), continues);
}

// Braces appear only if the body does not fit on the line.
Doc short_branch(Statement branch) {
    return emit::group(std::move(branch.head) + emit::if_broken(" {") +
                       emit::indent(emit::gap() + std::move(branch.body[0].head)) + emit::gap("") +
                       emit::if_broken("}"));
}

}  // namespace

Code constant(Doc doc, Type type) {
    return {.doc = std::move(doc), .type = std::move(type), .simple = true, .stable = true};
}

Code nil_code() {
    Code code = constant("tok::nil", Kind::nil);
    code.spent = true;
    return code;
}

Code diverged() {
    Code code = nil_code();
    code.diverges = true;
    return code;
}

Code integer_code(std::int64_t number) {
    Code code = constant(number == INT64_MIN ? "INT64_MIN" : std::to_string(number), Kind::integer);
    code.level = number < 0 ? Level::unary : Level::primary;
    code.loose = code.spent = true;
    code.integer = number;
    return code;
}

Code real_code(double number) {
    Code code = constant(emit::real_literal(number), Kind::real);
    code.level = std::signbit(number) ? Level::unary : Level::primary;
    code.spent = true;
    return code;
}

Code text_code(const std::string& text) {
    Code code = constant(emit::text_literal(text), Kind::text);
    code.loose = emit::is_plain_text(text);
    code.spent = true;
    return code;
}

bool any_pending(const std::vector<Code>& codes) {
    return std::ranges::any_of(codes, [](const Code& code) { return code.type.is(Kind::pending); });
}

Doc within(Code code, Level level) {
    return code.level <= level ? std::move(code.doc) : "(" + std::move(code.doc) + ")";
}

Code made_of(const std::vector<Code>& operands, Type type) {
    Code code{.type = std::move(type), .stable = true};
    for (const Code& operand : operands) {
        code.effects |= operand.effects;
        code.stable = code.stable && operand.stable;
    }
    return code;
}

std::vector<Doc> docs_of(std::vector<Code> codes) {
    std::vector<Doc> docs;
    docs.reserve(codes.size());
    for (Code& code : codes) docs.push_back(std::move(code.doc));
    return docs;
}

Code call(Doc callee, std::vector<Code> arguments, Type type) {
    Code code = made_of(arguments, std::move(type));
    const bool hugs = !arguments.empty() && arguments.back().is_lambda;
    code.doc = (hugs ? emit::hugging : emit::bracketed)(std::move(callee) + "(",
                                                        docs_of(std::move(arguments)), ")");
    return code;
}

Code member_call(Code object, const std::string& member, std::vector<Code> arguments, Type type) {
    const Effects effects = object.effects;
    const bool stable = object.stable;
    Code code = call(within(std::move(object), Level::primary) + ("." + member),
                     std::move(arguments), std::move(type));
    code.effects |= effects;
    code.stable = code.stable && stable;
    return code;
}

Code infix(Code left, const std::string& symbol, Code right, Level level, Type type) {
    Code code{.type = std::move(type),
              .level = level,
              .effects = left.effects | right.effects,
              .stable = left.stable && right.stable};
    const bool chains =
        left.level == level && level != Level::comparison && level != Level::bitwise;
    const Level tighter = level == Level::sum           ? Level::product
                          : level == Level::comparison  ? Level::sum
                          : level == Level::conjunction ? Level::comparison
                          : level == Level::disjunction ? Level::comparison
                                                        : Level::unary;
    code.doc = within(std::move(left), chains ? level : tighter) + (" " + symbol) +
               emit::group(emit::indent(emit::gap() + within(std::move(right), tighter)));
    return code;
}

Code inverted(Code condition) {
    Code code{.type = Kind::boolean,
              .level = Level::negation,
              .effects = condition.effects,
              .stable = condition.stable};
    code.doc = "!" + within(std::move(condition), Level::primary);
    return code;
}

void append(Block& block, Block more) { std::ranges::move(more, std::back_inserter(block)); }

void append_branch(Block& block, source::Span span, Doc condition, Block then, Block otherwise,
                   bool is_last) {
    const bool then_jumps = ends_in_jump(then);
    const bool both_jump = then_jumps && ends_in_jump(otherwise);
    block.push_back(
        {"if (" + std::move(condition) + ")", span, Shape::branch, false, std::move(then)});
    if (otherwise.empty() || (is_last && then_jumps)) return append(block, std::move(otherwise));
    if (is_one_chain(otherwise)) {
        otherwise[0].head = "else " + std::move(otherwise[0].head);
        otherwise[0].shape = Shape::alternative;
        append(block, std::move(otherwise));
    } else {
        block.push_back({"else", span, Shape::alternative, false, std::move(otherwise)});
    }
    block.back().jumps = both_jump;
}

Doc placed(Doc doc, source::Span span, const source::Sources* sources) {
    if (sources == nullptr) return doc;
    return emit::origin(sources->line(span), emit::in_quotes(sources->path(span.file)),
                        std::move(doc));
}

Doc layout(Block block, const source::Sources* sources) {
    if (block.empty()) return "{}";
    Doc lines;
    bool after_comment = false;
    for (std::size_t i = 0; i < block.size(); ++i) {
        Statement& statement = block[i];
        const source::Span span = statement.span;
        const bool has_else = i + 1 < block.size() && block[i + 1].shape == Shape::alternative;
        if (statement.shape == Shape::alternative && sources == nullptr) {
            lines += " ";
        } else if (!after_comment) {
            lines += emit::newline();
        }
        after_comment = statement.shape == Shape::comment;
        Doc doc;
        if (statement.shape <= Shape::comment) {
            doc = std::move(statement.head);
        } else if (statement.shape == Shape::branch && !has_else && is_one_line(statement.body) &&
                   sources == nullptr) {
            doc = short_branch(std::move(statement));
        } else {
            const char* const space = statement.head.empty() ? "" : " ";
            doc = std::move(statement.head) + space + layout(std::move(statement.body), sources);
        }
        lines += placed(std::move(doc), span, sources);
    }
    return "{" + emit::indent(std::move(lines)) + (after_comment ? Doc() : emit::newline()) + "}";
}

Doc layout_lambda(Block block, const source::Sources* sources) {
    if (!is_one_line(block) || sources != nullptr) return layout(std::move(block), sources);
    return emit::group("{" + emit::indent(emit::gap() + std::move(block[0].head)) + emit::gap() +
                       "}");
}

}  // namespace ilo2cpp::tok
