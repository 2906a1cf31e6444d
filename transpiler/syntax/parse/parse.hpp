#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostic.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

namespace verbose {
struct File;
}

struct Parsed {
    Program program;  // Without the declarations in error, but for broken functions.
    source::Diagnostics diagnostics;
    std::vector<std::string> unparsed;  // The names of those, so that using them is no new error.
    bool lexical_error = false;  // Then there are no other diagnostics, and tokens are missing.
    std::shared_ptr<verbose::File> verbose{};  // The bodies of a verbose file.
};

// Parses one file alone, as it is written: each `use` stays, and so do the bare names and steps
// that only `resolve_names` can tell from calls.
Parsed parse(std::string_view text, source::FileId file, Dialect dialect);

}  // namespace ilo2cpp::syntax
