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
    Program program;  // Without the declarations in error.
    source::Diagnostics diagnostics;
    std::vector<std::string> unparsed;  // The names of those, so that using them is no new error.
    bool lexical_error = false;         // Then nothing was parsed.
    std::shared_ptr<const verbose::File> verbose{};  // The bodies of a verbose file.
};

// Parses one file alone, as it is written: each `use` stays, and so do the bare names and steps
// that only `resolve_names` can tell from calls.
Parsed parse(std::string_view text, source::FileId file, Dialect dialect);

// Whether 0.12 or classic ilo keeps this name from a function.
bool is_reserved_for_builtin(std::string_view name, Dialect dialect);

}  // namespace ilo2cpp::syntax
