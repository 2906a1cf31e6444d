#include "syntax/migrate/verbose/translate.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "syntax/migrate/verbose/translator.hpp"

namespace ilo2cpp::syntax::verbose {
namespace {

syntax::Expr number(Span span, std::size_t value) {
    return {span, Number{static_cast<double>(value)}};
}

// Reports a failure on stderr and counts it in `failed`.
void add_test(const Test& test, const source::Sources& sources, Translator& translator,
              syntax::Block& out) {
    const Span span = test.span;
    syntax::Expr actual = translator.expression(test.call, out);
    translator.hoist(actual, "actual", out);
    syntax::Expr expected = translator.expression(test.expected, out);
    translator.hoist(expected, "expected", out);

    const std::string place =
        fmt::format("{}:{}: {}", std::filesystem::path(sources.path(span.file)).filename().string(),
                    sources.line(span), std::get<Apply>(test.call.node).name.text);
    syntax::Block report = build::block(build::evaluate(
        build::call(span, Builtin::eprint,
                    build::call(span, Builtin::fmt, build::text(span, "{}: expected {}, got {}"),
                                build::text(span, place), expected, actual))));
    report.push_back(build::bind(
        "failed", build::binary(BinaryOp::add, build::name(span, "failed"), number(span, 1))));
    out.push_back({span, Conditional{build::binary(BinaryOp::not_equal, std::move(actual),
                                                   std::move(expected)),
                                     std::move(report)}});
}

}  // namespace

syntax::Block translate(const Body& body, const Symbols& symbols, const Namespace& names,
                        std::string_view source) {
    return Translator(symbols, names, source).body(body.statements);
}

Declaration test_runner(const std::vector<const Test*>& tests, const Symbols& symbols,
                        const Namespace& names, const source::Sources& sources) {
    const Span span = tests.empty() ? Span{} : tests.front()->span;
    const syntax::Expr failed = build::name(span, "failed");
    Translator translator(symbols, names, sources.text(span.file));
    syntax::Block body = build::block(build::bind("failed", number(span, 0)));
    for (const Test* test : tests) add_test(*test, sources, translator, body);

    body.push_back(build::evaluate(build::call(
        span, Builtin::prnt,
        build::call(span, Builtin::fmt, build::text(span, "tests: {} passed, {} failed"),
                    build::binary(BinaryOp::subtract, number(span, tests.size()), failed),
                    failed))));
    body.push_back(
        {span, Guard{build::binary(BinaryOp::greater, failed, number(span, 0)),
                     {span, syntax::Unary{UnaryOp::err, build::text(span, "tests failed")}}}});
    body.push_back(build::evaluate({span, syntax::Unary{UnaryOp::ok, syntax::Expr{span, Nil{}}}}));

    Type result{.kind = Type::Kind::result,
                .parts = {{.kind = Type::Kind::nil}, {.kind = Type::Kind::text}}};
    // No source can spell a name with an underscore.
    return {span, Function{{"inline_tests", span}, {}, std::move(result), std::move(body), true}};
}

}  // namespace ilo2cpp::syntax::verbose
