#include "verify/front_end.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "resolve/desugar.hpp"
#include "resolve/imports.hpp"
#include "resolve/resolve.hpp"
#include "syntax/parse/detect.hpp"
#include "verify/capabilities.hpp"
#include "verify/verify.hpp"

namespace ilo2cpp::verify {
namespace {

using source::Severity;

// Fills in all but the files of an analysis that has its main source. False after a lexical error
// there, which leaves the rest a guess.
bool analyse(Analysis& analysis, const LoadOptions& options, bool may_import) {
    resolve::Parsed parsed =
        resolve::parse_modules(analysis.sources, {options.dialect, may_import, options.overlay});
    resolve::Program& program = analysis.program = std::move(parsed.program);
    analysis.diagnostics = std::move(parsed.diagnostics);
    resolve::make_returns_explicit(program, analysis.sources);
    resolve::resolve_names(program, analysis.sources);

    // Only a verified verbose function can be translated.
    const auto is_verbose = [](const resolve::Module& module) { return module.verbose != nullptr; };
    if (options.verifies || std::ranges::any_of(program.modules, is_verbose)) {
        Verified verified = verify(program, analysis.sources);
        analysis.types = std::move(verified.types);
        if (!parsed.lexical_error) {
            std::ranges::move(verified.diagnostics, std::back_inserter(analysis.diagnostics));
        }
    }
    return !parsed.lexical_error;
}

void note_if_classic(Analysis& refused, const source::Overlay& overlay, bool may_import) {
    Analysis classic;
    classic.sources.add(refused.sources.path(0), std::string(refused.sources.text(0)));
    analyse(classic, {.dialect = syntax::Dialect::classic, .overlay = overlay}, may_import);
    if (!classic.ok()) return;
    std::ranges::find(refused.diagnostics, Severity::error, &source::Diagnostic::severity)
        ->note(fmt::format(
            "the file is valid classic ilo; if that is what it is, make `{}` its first line",
            syntax::classic_marker));
}

Analysis load(std::string path, std::string text, bool may_import, const LoadOptions& options) {
    Analysis analysis;
    analysis.sources.add(std::move(path), std::move(text));
    const bool lexed = analyse(analysis, options, may_import);
    if (analysis.ok()) {
        resolve::desugar(analysis.program, analysis.sources);
        if (options.verifies) resolve::split_long_chains(analysis.program, analysis.sources);
    } else if (analysis.program.main().dialect == syntax::Dialect::current) {
        note_if_classic(analysis, options.overlay, may_import);
    }
    if (lexed) check_capabilities(analysis.program, options.denied, analysis.diagnostics);
    source::conclude(analysis.diagnostics, options.strict);

    for (source::FileId file = 0; may_import && file < analysis.sources.size(); ++file) {
        analysis.files.push_back(analysis.sources.path(file));
    }
    return analysis;
}

}  // namespace

Analysis load_file(const std::string& path, const LoadOptions& options) {
    return load(path, source::read_source(path, options.overlay), true, options);
}

Analysis load_text(std::string bytes, std::string name, const LoadOptions& options) {
    std::string text = source::decode_source(std::move(bytes), name);
    return load(std::move(name), std::move(text), false, options);
}

}  // namespace ilo2cpp::verify
