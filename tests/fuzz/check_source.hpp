// What must hold for any source text. The fuzzer and the unit tests share it.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "emit/generate.hpp"
#include "resolve/resolve.hpp"
#include "source/render.hpp"
#include "syntax/format/format.hpp"
#include "syntax/lex/lexer.hpp"
#include "syntax/parse/parse.hpp"
#include "verify/front_end.hpp"

namespace ilo2cpp::fuzz {

inline std::string comments_of(std::string_view text, syntax::Dialect dialect) {
    std::multiset<std::string_view> sorted;
    for (const source::Span span : syntax::lex(text, 0, dialect).comments) {
        const std::string_view comment = text.substr(span.begin, span.end - span.begin);
        sorted.insert(comment.substr(0, comment.find_last_not_of(" \t\r") + 1));
    }
    std::string all;
    for (const std::string_view comment : sorted) all.append(comment) += '\n';
    return all;
}

inline std::string formatted(std::string_view text, syntax::Layout layout,
                             syntax::Dialect dialect) {
    syntax::Program file = syntax::parse(text, 0, dialect).program;
    const syntax::Symbols symbols = resolve::resolve_locals(file);
    return syntax::format(file, symbols, layout, dialect);
}

// Empty when both layouts keep the tree and the comments and are stable, or the text does not
// parse.
inline std::string formatter_fault(std::string_view text, syntax::Dialect dialect) {
    if (features_of(dialect).outline) return "";
    syntax::Parsed parsed = syntax::parse(text, 0, dialect);
    if (source::has_errors(parsed.diagnostics)) return "";
    const syntax::Symbols symbols = resolve::resolve_locals(parsed.program);
    for (const auto layout : {syntax::Layout::dense, syntax::Layout::expanded}) {
        const auto once = syntax::format_checked(parsed.program, symbols, layout, dialect);
        if (!once) return "the tree changes:\n" + formatted(text, layout, dialect);
        if (comments_of(*once, dialect) != comments_of(text, dialect))
            return "a comment is lost:\n" + *once;
        if (formatted(*once, layout, dialect) != *once) return "it is not stable:\n" + *once;
    }
    return "";
}

// Takes the text through to diagnostics or C++, and through the formatter. Empty when all is well.
inline std::string source_fault(const std::string& bytes, syntax::Dialect dialect) {
    verify::Analysis loaded;
    try {
        loaded = verify::load_text(bytes, "fuzz.ilo", {dialect});
    } catch (const source::ReadError&) {
        return "";
    }
    for (const auto style : {source::Style::text, source::Style::json}) {
        if (render(loaded.diagnostics, loaded.sources, style).empty() !=
            loaded.diagnostics.empty()) {
            return "a diagnostic is not shown";
        }
    }
    if (!loaded.ok()) return "";
    const emit::Options options{
        .module_name = "fuzz", .source_name = "fuzz.ilo", .checks_passes = true};
    if (emit::generate(loaded.program, loaded.sources, options).code.empty()) {
        return "there is no C++";
    }
    return formatter_fault(loaded.sources.text(0), dialect);
}

}  // namespace ilo2cpp::fuzz
