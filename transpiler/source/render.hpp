#pragma once

#include <string>

#include "source/diagnostic.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::source {

enum class Style {
    text,       // error[ILO-T004]: message, then the place, the source line and the notes
    ansi,       // the same in colour
    json,       // one object on one line
    build_log,  // as text, but opening with file:line:col: error:, which editors match
};

// The result ends in a line break.
std::string render(const Diagnostic& diagnostic, const Sources& sources, Style style);
std::string render(const Diagnostics& diagnostics, const Sources& sources, Style style);

}  // namespace ilo2cpp::source
