#include "source/diagnostic.hpp"

#include <algorithm>

namespace ilo2cpp::source {

Diagnostic& Diagnostic::note(std::string text) {
    notes.push_back(std::move(text));
    return *this;
}

Diagnostic& Diagnostic::suggest(std::string text) {
    suggestion = std::move(text);
    return *this;
}

Diagnostic& report(Diagnostics& diagnostics, Code code, Span span, std::string message) {
    diagnostics.push_back({info(code).severity, code, std::move(message), span, {}, {}});
    return diagnostics.back();
}

bool has_errors(const Diagnostics& diagnostics) {
    return std::ranges::any_of(diagnostics, [](const Diagnostic& diagnostic) {
        return diagnostic.severity == Severity::error;
    });
}

}  // namespace ilo2cpp::source
