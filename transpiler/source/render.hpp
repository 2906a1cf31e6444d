#pragma once

#include <string>

#include "source/diagnostic.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::source {

enum class Style {
    text,
    ansi,
    json,       // One object on one line.
    build_log,  // Text whose first line is `file:line:col: error: message [code]`.
};

// Each ends in a line break, unless there is nothing to show.
std::string render(const Diagnostic& diagnostic, const Sources& sources, Style style);
std::string render(const Diagnostics& diagnostics, const Sources& sources, Style style);

}  // namespace ilo2cpp::source
