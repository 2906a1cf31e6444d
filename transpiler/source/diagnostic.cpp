#include "source/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "source/limits.hpp"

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

void conclude(Diagnostics& diagnostics, bool strict) {
    std::array<std::size_t, 2> counts{};
    Diagnostics kept;
    for (Diagnostic& diagnostic : diagnostics) {
        if (strict) diagnostic.severity = Severity::error;
        const Severity severity = diagnostic.severity;
        const std::size_t count = ++counts[static_cast<std::size_t>(severity)];
        if (count <= limits::diagnostics) kept.push_back(std::move(diagnostic));
        if (count != limits::diagnostics + 1) continue;
        kept.push_back(
            {.severity = severity,
             .message = fmt::format("only the first {} {} are shown", count - 1,
                                    severity == Severity::error ? "errors" : "warnings")});
    }
    diagnostics = std::move(kept);
}

}  // namespace ilo2cpp::source
