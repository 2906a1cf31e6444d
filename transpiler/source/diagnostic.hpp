#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/codes.hpp"
#include "source/span.hpp"

namespace ilo2cpp::source {

struct Diagnostic {
    Severity severity = Severity::error;
    Code code = Code::none;
    std::string message;
    std::optional<Span> span;
    std::vector<std::string> notes;
    std::string suggestion;

    Diagnostic& note(std::string text);
    // An empty text leaves the diagnostic without a suggestion.
    Diagnostic& suggest(std::string text);
};

using Diagnostics = std::vector<Diagnostic>;

// Appends a diagnostic with the severity of its code.
Diagnostic& report(Diagnostics& diagnostics, Code code, Span span, std::string message);

bool has_errors(const Diagnostics& diagnostics);

// Keeps the first errors and the first warnings, and says when there are more. With `strict`,
// warnings first become errors.
void conclude(Diagnostics& diagnostics, bool strict);

}  // namespace ilo2cpp::source
