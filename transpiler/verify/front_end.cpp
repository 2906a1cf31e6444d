#include "verify/front_end.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "resolve/imports.hpp"
#include "resolve/resolve.hpp"
#include "syntax/dialect.hpp"
#include "syntax/migrate/classic.hpp"
#include "syntax/migrate/verbose/translate.hpp"
#include "verify/capabilities.hpp"
#include "verify/verify.hpp"

namespace ilo2cpp::verify {
namespace {

using source::Severity;

// The comments that instruct a tool say nothing about the declaration below them.
void drop_directives(syntax::Program& program) {
    constexpr std::array directives{" dialect:", " program:", " file:",   " run:", " out:",
                                    " err:",     " fault:",   " reject:", " warn:"};
    for (syntax::Declaration& declaration : program.declarations) {
        std::erase_if(declaration.comments.above, [&](const std::string& line) {
            return std::ranges::any_of(directives,
                                       [&](const char* word) { return line.starts_with(word); });
        });
    }
}

syntax::Linked link_and_verify(source::Sources& sources, const LoadOptions& options,
                               bool may_import) {
    syntax::Linked linked = syntax::link(sources, options.dialect, may_import);
    syntax::resolve_names(linked);
    syntax::classic::make_guards_return(linked, sources);
    // Only a verified verbose function has a tree.
    const auto is_verbose = [](const syntax::FileFacts& file) {
        return file.dialect == syntax::Dialect::verbose;
    };
    if (options.verifies || std::ranges::any_of(linked.files, is_verbose)) {
        std::ranges::move(verify(linked, sources), std::back_inserter(linked.diagnostics));
    }
    return linked;
}

void note_if_classic(Analysis& refused, bool may_import) {
    source::Sources sources;
    sources.add(refused.sources.path(0), std::string(refused.sources.text(0)));
    if (source::has_errors(
            link_and_verify(sources, {syntax::Dialect::classic}, may_import).diagnostics))
        return;
    std::ranges::find(refused.diagnostics, Severity::error, &source::Diagnostic::severity)
        ->note(fmt::format(
            "the file is valid classic ilo; if that is what it is, make `{}` its first line",
            syntax::classic_marker));
}

Analysis load(std::string path, std::string text, bool may_import, const LoadOptions& options) {
    Analysis analysis;
    analysis.sources.add(std::move(path), std::move(text));
    syntax::Linked linked = link_and_verify(analysis.sources, options, may_import);
    analysis.diagnostics = std::move(linked.diagnostics);
    if (analysis.ok()) {
        syntax::classic::restrict_operations(linked);
        syntax::verbose::translate_bodies(linked, analysis.sources);
    } else if (linked.files.front().dialect == syntax::Dialect::current) {
        note_if_classic(analysis, may_import);
    }
    check_capabilities(linked.program, options.denied, analysis.diagnostics);
    source::conclude(analysis.diagnostics, options.strict);

    analysis.dialect = linked.files.front().dialect;
    analysis.program = std::move(linked.program);
    drop_directives(analysis.program);
    for (source::FileId file = 0; may_import && file < analysis.sources.size(); ++file) {
        analysis.files.push_back(analysis.sources.path(file));
    }
    return analysis;
}

}  // namespace

Analysis load_file(const std::string& path, const LoadOptions& options) {
    return load(path, source::read_source(path), true, options);
}

Analysis load_draft(const std::string& path, std::string text, const LoadOptions& options) {
    return load(path, std::move(text), true, options);
}

Analysis load_text(std::string bytes, std::string name, const LoadOptions& options) {
    std::string text = source::decode_source(std::move(bytes), name);
    return load(std::move(name), std::move(text), false, options);
}

}  // namespace ilo2cpp::verify
