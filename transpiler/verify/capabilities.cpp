#include "verify/capabilities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/walk.hpp"

namespace ilo2cpp::verify {

using syntax::Capability;

void check_capabilities(const resolve::Program& program, const std::vector<Capability>& denied,
                        source::Diagnostics& diagnostics) {
    // In the order of Capability.
    constexpr std::array names{"nothing", "files", "network", "process", "env"};
    const auto check = [&](const syntax::Identifier& name, Capability needed) {
        if (needed == Capability::none || std::ranges::find(denied, needed) == denied.end()) return;
        const char* kind = names[static_cast<std::size_t>(needed)];
        report(diagnostics, source::Code::denied_capability, name.span,
               fmt::format("'{}' needs {}, which is denied", name.text, kind))
            .suggest(
                fmt::format("pass the data in as an argument, or leave {} out of --deny", kind));
    };
    if (denied.empty()) return;
    for (const syntax::Declaration* declaration : program.linked()) {
        if (const auto* tool = std::get_if<syntax::Tool>(&declaration->node)) {
            check(tool->name, Capability::network);
        }
        const auto* function = std::get_if<syntax::Function>(&declaration->node);
        if (function == nullptr || declaration->broken) continue;
        syntax::for_each_expr(function->body, [&](const syntax::Expr& expr) {
            const auto* call = std::get_if<syntax::Call>(&expr.node);
            if (call != nullptr && call->builtin)
                check(call->callee, info(*call->builtin).capability);
        });
    }
}

}  // namespace ilo2cpp::verify
