#pragma once

#include <optional>

#include "resolve/program.hpp"
#include "source/diagnostic.hpp"
#include "source/import_chain.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::resolve {

struct ImportOptions {
    std::optional<syntax::Dialect> dialect;  // Of the main file. By default its text decides.
    bool may_import;
    const source::Overlay& overlay;
};

struct Parsed {
    Program program;
    source::Diagnostics diagnostics;
    // The main file has a lexical error. Any other diagnostic could stem from a token that is lost.
    bool lexical_error = false;
};

// Parses file 0 and each file that it uses, which is added to `sources`. Each becomes a module,
// whose declarations have their symbols.
Parsed parse_modules(source::Sources& sources, const ImportOptions& options);

}  // namespace ilo2cpp::resolve
