#include "driver/commands/convert.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "resolve/resolve.hpp"
#include "syntax/migrate/upgrade.hpp"
#include "syntax/walk.hpp"
#include "verify/front_end.hpp"

namespace ilo2cpp::driver {
namespace {

verify::Analysis load_as(syntax::Dialect dialect, const OlderSource& older, std::string text) {
    if (!older.is_file) return verify::load_text(std::move(text), older.name, {.dialect = dialect});
    return verify::load_file(older.name,
                             {.dialect = dialect, .overlay = {{older.name, std::move(text)}}});
}

// In 0.12 such a call would go to the builtin without a word.
void refuse_imports_named_like_builtins(const syntax::Program& program, const std::string& name) {
    for (const syntax::Declaration& declaration : program.declarations) {
        const auto* function = std::get_if<syntax::Function>(&declaration.node);
        if (function == nullptr) continue;
        syntax::for_each_expr(function->body, [&](const syntax::Expr& expr) {
            const auto* call = std::get_if<syntax::Call>(&expr.node);
            if (call == nullptr || call->builtin ||
                !syntax::find_builtin_or_alias(call->callee.text)) {
                return;
            }
            throw Failure(
                fmt::format("cannot rewrite '{}' as 0.12: it imports '{}', which is a builtin "
                            "there; rename that first",
                            name, call->callee.text));
        });
    }
}

void require_valid(const verify::Analysis& rewritten, const std::string& name) {
    const auto error = std::ranges::find(rewritten.diagnostics, source::Severity::error,
                                         &source::Diagnostic::severity);
    if (error == rewritten.diagnostics.end()) return;
    std::string shown = source::render(*error, rewritten.sources, source::Style::text);
    shown.pop_back();
    throw Failure(fmt::format("cannot rewrite '{}' as 0.12, which would refuse the result:\n{}",
                              name, shown));
}

}  // namespace

std::optional<std::string> converted(const OlderSource& older, syntax::Layout layout,
                                     source::Style style) {
    verify::Analysis loaded = load_as(older.dialect, older, std::string(older.text));
    if (!loaded.ok()) {
        write_stderr(source::render(loaded.diagnostics, loaded.sources, style));
        return std::nullopt;
    }
    resolve::Module& main = loaded.program.modules.front();
    syntax::Upgraded upgraded =
        syntax::upgrade(std::move(main.tree), main.verbose.get(), loaded.sources, older.dialect);
    refuse_imports_named_like_builtins(upgraded.program, older.name);
    const syntax::Symbols symbols = resolve::resolve_locals(upgraded.program);
    std::string draft = syntax::format(upgraded.program, symbols, layout);
    require_valid(load_as(syntax::Dialect::current, older, draft), older.name);
    for (const std::string& note : upgraded.notes) {
        write_stderr(fmt::format("{}: {}\n", older.name, note));
    }
    return draft;
}

}  // namespace ilo2cpp::driver
