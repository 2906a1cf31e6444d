#pragma once

#include <optional>
#include <string>
#include <vector>

#include "resolve/program.hpp"
#include "source/diagnostic.hpp"
#include "source/import_chain.hpp"
#include "source/read.hpp"
#include "source/sources.hpp"
#include "verify/type_table.hpp"

// From a file or a text to all that is known of a program, in one call.
//   const Analysis analysis = load_file("fees.ilo");
//   std::cerr << source::render(analysis.diagnostics, analysis.sources, source::Style::text);
//   if (analysis.ok()) generate(analysis.program, analysis.sources, options);
namespace ilo2cpp::verify {

struct LoadOptions {
    std::optional<syntax::Dialect> dialect{};  // Of the main file. By default the text decides.
    std::vector<syntax::Capability> denied{};  // Using one of these is an error. Tools are network.
    bool strict = false;                       // Warnings become errors.
    bool verifies = true;       // Otherwise only the errors of syntax and imports are found.
    source::Overlay overlay{};  // Read in place of files, the main one included.
};

// With errors, it still has all that could be parsed, as it is written. Without, its linked
// functions are desugared and ready to be lowered.
struct Analysis {
    source::Sources sources;  // File 0 is the main one.
    resolve::Program program;
    TypeTable types;
    source::Diagnostics diagnostics;
    std::vector<std::string> files;  // The paths that were read, the main file first.

    bool ok() const { return !source::has_errors(diagnostics); }
};

// Throws source::ReadError when the main file cannot be read or decoded.
Analysis load_file(const std::string& path, const LoadOptions& options = {});

// Inline code or stdin, which cannot import. Diagnostics call it `name`. Throws source::ReadError
// when the bytes cannot be decoded.
Analysis load_text(std::string bytes, std::string name = "<inline>",
                   const LoadOptions& options = {});

// Advice on a more idiomatic spelling of the main file. Each starts with "hint: ".
std::vector<std::string> hints(const Analysis& analysis);

}  // namespace ilo2cpp::verify
