#include "verify/verify.hpp"

#include <algorithm>
#include <iterator>

#include "syntax/migrate/verbose/translate.hpp"
#include "verify/checker.hpp"
#include "verify/verbose/checker.hpp"

namespace ilo2cpp::verify {

source::Diagnostics verify(const syntax::Linked& linked, const source::Sources& sources) {
    source::Diagnostics diagnostics;
    const Declarations declarations(linked, sources, diagnostics);

    // What is found in the lambdas of a file comes after its last function.
    std::vector<const syntax::Declaration*> last_function(linked.files.size());
    for (const syntax::Declaration& declaration : linked.program.declarations) {
        if (std::holds_alternative<syntax::Function>(declaration.node)) {
            last_function[declaration.span.file] = &declaration;
        }
    }
    std::vector<source::Diagnostics> in_lambdas(linked.files.size());
    DiagnosticCounts counts;
    verbose::Checker verbose_checker(linked, declarations, sources, diagnostics);
    for (const syntax::Declaration& declaration : linked.program.declarations) {
        const auto* function = std::get_if<syntax::Function>(&declaration.node);
        if (function == nullptr) continue;
        if (const auto* body = syntax::verbose::body_of(declaration, linked)) {
            verbose_checker.function(declaration, *body);
            continue;
        }
        const source::FileId file = declaration.span.file;
        Checker(declarations, sources, linked.files[file].dialect,
                {diagnostics, in_lambdas[file], counts})
            .function(*function, declarations.signature_of(declaration));
        if (last_function[file] == &declaration) {
            std::ranges::move(in_lambdas[file], std::back_inserter(diagnostics));
        }
    }
    return diagnostics;
}

}  // namespace ilo2cpp::verify
