#include "verify/verify.hpp"

#include <algorithm>
#include <iterator>

#include "verify/checker.hpp"
#include "verify/verbose/checker.hpp"

namespace ilo2cpp::verify {
namespace {

void check_quietly(const syntax::Declaration& declaration, const Declarations& declarations,
                   const source::Sources& sources, TypeTable& types) {
    const resolve::Program& program = declarations.program();
    const auto& function = std::get<syntax::Function>(declaration.node);
    source::Diagnostics dropped;
    DiagnosticCounts counts;
    if (const auto* body = verbose_body(program, declaration)) {
        verbose::Checker(declarations, sources, dropped, types).function(function, *body);
    } else {
        Checker(declarations, sources, program.module_at(declaration.span).dialect,
                {dropped, dropped, counts, types})
            .function(function);
    }
}

}  // namespace

Verified verify(const resolve::Program& program, const source::Sources& sources) {
    Verified verified;
    auto& [diagnostics, types] = verified;
    const Declarations declarations(program, sources, diagnostics, types);

    // What is found in the lambdas of a file comes after its last function.
    std::vector<const syntax::Declaration*> last_function(program.modules.size());
    for (const syntax::Declaration* declaration : program.linked()) {
        if (std::holds_alternative<syntax::Function>(declaration->node) && !declaration->broken) {
            last_function[declaration->span.file] = declaration;
        }
    }
    std::vector<source::Diagnostics> in_lambdas(program.modules.size());
    DiagnosticCounts counts;
    verbose::Checker verbose_checker(declarations, sources, diagnostics, types);
    for (const syntax::Declaration* declaration : program.linked()) {
        const auto* function = std::get_if<syntax::Function>(&declaration->node);
        if (function == nullptr) continue;
        const auto* body = verbose_body(program, *declaration);
        const source::FileId file = declaration->span.file;
        const syntax::Dialect dialect = program.modules[file].dialect;
        if (declaration->broken) {
            check_quietly(*declaration, declarations, sources, types);
        } else if (body != nullptr) {
            verbose_checker.function(*function, *body);
        } else {
            Checker(declarations, sources, dialect, {diagnostics, in_lambdas[file], counts, types})
                .function(*function);
        }
        if (last_function[file] == declaration) {
            std::ranges::move(in_lambdas[file], std::back_inserter(diagnostics));
        }
    }
    return verified;
}

}  // namespace ilo2cpp::verify
