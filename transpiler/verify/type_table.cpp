#include "verify/type_table.hpp"

namespace ilo2cpp::verify {

Type TypeTable::of(syntax::SymbolId symbol) const {
    const auto found = symbols_.find(symbol);
    return found != symbols_.end() ? found->second : Type();
}

const Type* TypeTable::at(source::FileId file, std::uint32_t offset) const {
    const Expression* smallest = nullptr;
    const auto size = [](source::Span span) { return span.end - span.begin; };
    for (const Expression& expression : expressions_) {
        const source::Span span = expression.span;
        if (span.file != file || offset < span.begin || offset >= span.end) continue;
        if (smallest == nullptr || size(span) < size(smallest->span)) smallest = &expression;
    }
    return smallest != nullptr ? &smallest->type : nullptr;
}

}  // namespace ilo2cpp::verify
