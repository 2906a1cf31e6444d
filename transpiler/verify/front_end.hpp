// From source text to a verified, settled tree.
//
//   const verify::Loaded loaded = verify::load_file("fees.ilo");
//   std::fputs(source::render(loaded.diagnostics, loaded.sources, style).c_str(), stderr);
//   if (loaded.ok()) emit::generate(loaded.program, loaded.sources, options);
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/diagnostic.hpp"
#include "source/sources.hpp"
#include "syntax/builtins.hpp"
#include "syntax/dialect.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::verify {

struct LoadOptions {
    bool strict = false;                       // Warnings are errors.
    std::vector<syntax::Capability> denied{};  // A builtin that needs one of these is an error.
    std::optional<syntax::Dialect> dialect{};  // Of the main file; by default it is detected.
};

struct Loaded {
    source::Sources sources;
    source::Diagnostics diagnostics;
    syntax::Program program;         // Complete and settled only when ok().
    std::vector<std::string> files;  // The paths that were read, the main file first.
    std::vector<std::string> hints;  // "hint: …" lines on spellings that are not canonical.

    [[nodiscard]] bool ok() const { return !diagnostics.has_errors(); }
};

// Both throw source::ReadError when the main source cannot be read or decoded.
Loaded load_file(const std::string& path, const LoadOptions& options = {});

// For inline code and standard input, which cannot import. Diagnostics call the text `name`.
Loaded load_text(std::string text, const std::string& name, const LoadOptions& options = {});

}  // namespace ilo2cpp::verify
