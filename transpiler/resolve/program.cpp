#include "resolve/program.hpp"

#include <algorithm>

namespace ilo2cpp::resolve {

std::vector<std::string> entry_points(const Program& program) {
    std::vector<std::string> names;
    for (const syntax::Declaration* declaration : program.linked()) {
        const auto* function = std::get_if<syntax::Function>(&declaration->node);
        if (function != nullptr && !function->runs_tests) names.push_back(function->name.text);
    }
    return names;
}

const syntax::verbose::Body* verbose_body(const Program& program,
                                          const syntax::Declaration& declaration) {
    const auto* function = std::get_if<syntax::Function>(&declaration.node);
    const auto& file = program.module_at(declaration.span).verbose;
    if (function == nullptr || function->runs_tests || !file) return nullptr;
    return &file->bodies.at(function->name.span.begin);
}

SymbolId symbol_at(const Program& program, source::FileId file, std::uint32_t offset) {
    const auto found = std::ranges::partition_point(program.references, [&](const Reference& at) {
        return at.span.file < file || (at.span.file == file && at.span.end <= offset);
    });
    const bool covers = found != program.references.end() && found->span.file == file &&
                        found->span.begin <= offset;
    return covers ? found->symbol : SymbolId::none;
}

std::vector<source::Span> references_to(const Program& program, SymbolId symbol) {
    std::vector<source::Span> spans;
    for (const Reference& reference : program.references) {
        if (program.symbols[reference.symbol].first == program.symbols[symbol].first) {
            spans.push_back(reference.span);
        }
    }
    return spans;
}

}  // namespace ilo2cpp::resolve
