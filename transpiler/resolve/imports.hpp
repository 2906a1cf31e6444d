#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "source/diagnostic.hpp"
#include "source/sources.hpp"
#include "syntax/parse/parse.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

// What later passes need to know about one file.
struct FileFacts {
    Dialect dialect = Dialect::current;
    std::unordered_set<std::string> fields;  // Of the records that it declares.
    // Only for a verbose file: its bodies, and the names that each file it uses offers, by path.
    std::shared_ptr<const verbose::File> verbose{};
    std::unordered_map<std::string, std::unordered_set<std::string>> offered{};
};

// A main file with all that it imports.
struct Linked {
    Program program;
    source::Diagnostics diagnostics;
    std::vector<FileFacts> files;              // By FileId.
    std::unordered_set<std::string> unparsed;  // The names of declarations in error.
    std::unordered_set<std::string> left_out;  // The names that the list of a `use` drops.
    bool complete = true;  // False when a whole file is missing, so that any name may be.
};

// Parses file 0 and puts the declarations of each file that it uses in place of the `use`, adding
// those files to `sources`. A declaration that is reached twice counts once.
Linked link(source::Sources& sources, std::optional<Dialect> dialect, bool may_import);

// Null for a `use`.
const Identifier* declared_name(const Declaration& declaration);

}  // namespace ilo2cpp::syntax
