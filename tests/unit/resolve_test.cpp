#include <catch2/catch.hpp>
#include <ranges>
#include <string>
#include <vector>

#include "verify/front_end.hpp"

using namespace ilo2cpp;
using source::Code;
using syntax::SymbolId;
using verify::Analysis;
using Kind = syntax::Symbol::Kind;

namespace {

// The first file is the main one. None of them is on disk.
Analysis analyse(const std::vector<std::pair<std::string, std::string>>& files) {
    verify::LoadOptions options;
    for (const auto& [name, text] : files) options.overlay["no-such-folder/" + name] = text;
    return verify::load_file("no-such-folder/" + files.front().first, options);
}

// Where the context first stands in the file. A `'` in it marks the place that is meant.
std::uint32_t offset_of(const Analysis& analysis, std::string context, source::FileId file) {
    const std::size_t mark = context.find('\'');
    const std::size_t start = analysis.sources.text(file).find(context.erase(mark, 1));
    REQUIRE(start != std::string::npos);
    return static_cast<std::uint32_t>(start + mark);
}

SymbolId id_at(const Analysis& analysis, const std::string& context, source::FileId file = 0) {
    return symbol_at(analysis.program, file, offset_of(analysis, context, file));
}

const syntax::Symbol& symbol_at(const Analysis& analysis, const std::string& context) {
    return analysis.program.symbols[id_at(analysis, context)];
}

std::string type_at(const Analysis& analysis, const std::string& context) {
    const verify::Type* type = analysis.types.at(0, offset_of(analysis, context, 0));
    return type != nullptr ? show(*type, syntax::Dialect::current) : "no expression";
}

// The main file, with each name of the same thing in brackets.
std::string marked(const std::string& text, const std::string& context) {
    const Analysis analysis = verify::load_text(text);
    REQUIRE(analysis.ok());
    std::string shown = text;
    const auto spans = references_to(analysis.program, id_at(analysis, context));
    for (const source::Span& span : std::views::reverse(spans)) {
        shown.insert(span.end, "]").insert(span.begin, "[");
    }
    return shown;
}

std::vector<Code> codes_of(const Analysis& analysis) {
    std::vector<Code> codes;
    codes.reserve(analysis.diagnostics.size());
    for (const source::Diagnostic& found : analysis.diagnostics) codes.push_back(found.code);
    return codes;
}

}  // namespace

TEST_CASE("a binding assigns the variable in scope, and any other binder hides it") {
    CHECK(marked("f x:n>n;>x 0{x=1};@x [1]{prnt x};(x)", "f 'x") ==
          "f [x]:n>n;>[x] 0{[x]=1};@x [1]{prnt x};([x])");
    CHECK(marked("f r:R n t>n;v=1;?r{~v:v;^e:v}", "'v=") == "f r:R n t>n;[v]=1;?r{~v:v;^e:[v]}");
    CHECK(marked("f k:n>L n;map (x:n>n;*x k) (map (k:n>n;k) [1])", "f 'k") ==
          "f [k]:n>L n;map (x:n>n;*x [k]) (map (k:n>n;k) [1])");
    CHECK(marked("f xs:L n i:n>n;xs.i", " 'i") == "f xs:L n [i]:n>n;xs.[i]");
}

TEST_CASE("a block ends its names, but a while loop does not") {
    CHECK(marked("f c:b>n;c{y=1};y=2;y", "{'y") == "f c:b>n;c{[y]=1};y=2;y");
    CHECK(marked("f c:b>n;wh c{y=1;c=false};y", "{'y") == "f c:b>n;wh c{[y]=1;c=false};[y]");
}

TEST_CASE("a value is a local first, and a callee is a function first") {
    const std::string text = "g x:n>n;x\nf g:n>n;g g";
    CHECK(marked(text, "'g x") == "[g] x:n>n;x\nf g:n>n;[g] g");
    CHECK(marked(text, "f 'g") == "g x:n>n;x\nf [g]:n>n;g [g]");
}

TEST_CASE("types have symbols") {
    const std::string text = "type pt{x:n}\nalias a L (pt)\nf ps:a>pt;pt x:(len ps)";
    CHECK(marked(text, "'pt{") == "type [pt]{x:n}\nalias a L ([pt])\nf ps:a>[pt];[pt] x:(len ps)");
    CHECK(marked(text, "alias 'a") == "type pt{x:n}\nalias [a] L (pt)\nf ps:[a]>pt;pt x:(len ps)");
}

TEST_CASE("the older dialects have symbols where their source has names") {
    CHECK(marked("fn f\n\tx: number -> number\n\tif > x 0\n\t\tlet x = + x 1\n\t\tx\n\tx\n",
                 "\t'x:") ==
          "fn f\n\t[x]: number -> number\n\tif > [x] 0\n\t\tlet x = + [x] 1\n\t\tx\n\t[x]\n");
    CHECK(marked("-- dialect: classic\nf s:t>R n t;num s", "f 's") ==
          "-- dialect: classic\nf [s]:t>R n t;num [s]");
}

TEST_CASE("imports stay modules, and are read from memory") {
    const Analysis analysis = analyse({
        {"main.ilo", "use \"left.ilo\"\nuse \"lib/../base.ilo\" [one]\nf>n;+one two"},
        {"left.ilo", "use \"base.ilo\" [one]\ntwo>n;+one one"},
        {"base.ilo", "one>n;1\nspare>n;helper\nhelper>n;2"},
    });
    REQUIRE(codes_of(analysis).empty());
    const resolve::Program& program = analysis.program;
    REQUIRE(program.modules.size() == 3);
    CHECK(program.main().tree.declarations.size() == 3);
    CHECK(program.main().imports.at(1).module == 2);
    CHECK(program.modules[1].imports.at(0).module == 2);
    CHECK(entry_points(program) == std::vector<std::string>{"one", "two", "f"});

    const SymbolId one = id_at(analysis, "+'one");
    CHECK(program.symbols[one].declaration == &program.modules[2].tree.declarations.front());
    std::vector<source::FileId> files;
    for (const source::Span span : references_to(program, one)) files.push_back(span.file);
    CHECK(files == std::vector<source::FileId>{0, 0, 1, 1, 1, 2});
    // What no `use` asks for is still resolved, within its own module.
    CHECK(id_at(analysis, ";'helper", 2) == id_at(analysis, "'helper>", 2));
    CHECK(program.symbols[id_at(analysis, ";'helper", 2)].kind == Kind::function);
}

TEST_CASE("files in memory can be circular or missing") {
    CHECK(codes_of(analyse({{"a.ilo", "use \"b.ilo\""}, {"b.ilo", "use \"./a.ilo\""}})) ==
          std::vector{Code::circular_import});
    CHECK(codes_of(analyse({{"a.ilo", "use \"b.ilo\""}})) == std::vector{Code::import_not_found});
}

TEST_CASE("the types of symbols and expressions outlive the verifier") {
    const Analysis analysis = verify::load_text("f x:n>t;x=str x;ys=[x];hd ys");
    const auto type_of = [&](const std::string& context) {
        return show(analysis.types.of(id_at(analysis, context)), syntax::Dialect::current);
    };
    CHECK(type_of("'f ") == "F n t");
    CHECK(type_of("str 'x") == "n");
    CHECK(type_of("['x") == "t");
    CHECK(type_at(analysis, "'[x]") == "L t");
    CHECK(type_at(analysis, "'hd") == "t");
}

TEST_CASE("a function with an error in its body keeps its header and the statements before") {
    const auto [rest, code] = GENERATE(table<std::string, Code>({
        {"y=+", Code::expected_expression},
        {"y=1 )", Code::expected_declaration},
        {"y=\"open", Code::unexpected_character},
    }));
    INFO(rest);
    const Analysis analysis =
        verify::load_text("half x:n>n;s=str x;prnt nope;" + rest + "\ng k:n>n;half k k");
    CHECK(codes_of(analysis) == std::vector{code});
    CHECK(id_at(analysis, ";'half") == id_at(analysis, "'half x"));
    CHECK(symbol_at(analysis, ";'half").declaration->broken);
    CHECK(symbol_at(analysis, "str 'x").kind == Kind::parameter);
    CHECK(symbol_at(analysis, "'nope").kind != Kind::variable);
    CHECK(type_at(analysis, "'str") == "t");
    CHECK(type_at(analysis, "half 'k") == "n");
}

TEST_CASE("so does a verbose function") {
    const Analysis analysis =
        verify::load_text("fn f\n\tx: number -> number\n\tlet y = > x 1\n\tlet z =\n");
    CHECK(analysis.diagnostics.size() == 1);
    CHECK(symbol_at(analysis, "> 'x").kind == Kind::parameter);
    CHECK(type_at(analysis, "= '>") == "b");
}

TEST_CASE("each dialect is a row of features, which decide what a source means") {
    using syntax::Dialect;
    const auto accepts = [](Dialect dialect, const char* text) {
        return verify::load_text(text, "a", {dialect}).ok();
    };
    for (const syntax::Features& row : syntax::all_dialects()) {
        INFO(row.name);
        CHECK(&features_of(row.dialect) == &row);
        CHECK(accepts(row.dialect, "f>n;1") == !row.outline);
        CHECK(accepts(row.dialect, "f x:n>n;x + 1") == row.infix);
        CHECK(accepts(row.dialect, "f x:t>t;str len x") == row.nested_calls);
        CHECK(accepts(row.dialect, "f>n;wh true{brk};1") == row.loop_jumps);
        CHECK(accepts(row.dialect, "f x:a>a;x") == row.type_variables);
        CHECK(accepts(row.dialect, "f>_;_") == row.underscore_is_nil);
        CHECK(accepts(row.dialect, "g>n;1\nf>n;g") == row.implicit_calls);
    }
}
