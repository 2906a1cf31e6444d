#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "syntax/symbols.hpp"
#include "syntax/tree.hpp"
#include "syntax/verbose_tree.hpp"

// A main file and all that it imports, with the symbol of every name.
namespace ilo2cpp::resolve {

using syntax::SymbolId;

struct Import {
    syntax::Use* use;
    source::FileId module;
};

// One file.
struct Module {
    syntax::Dialect dialect = syntax::Dialect::current;
    syntax::Program tree;                              // With each `use`.
    std::shared_ptr<syntax::verbose::File> verbose;    // The bodies of a verbose file.
    std::unique_ptr<syntax::Declaration> test_runner;  // Made from its inline tests.
    std::vector<Import> imports;                       // Those that could be read.
    // What it offers: its own declarations and those that it imports, each once and in order.
    std::vector<syntax::Declaration*> exports;
    syntax::Namespace names;  // Of the exports.

    const syntax::Features& features() const { return features_of(dialect); }
};

// A place where the source spells the name of a symbol, be it to declare, assign or read it.
struct Reference {
    source::Span span;
    SymbolId symbol;
};

struct Program {
    std::deque<Module> modules;  // By FileId.
    syntax::Symbols symbols;
    std::vector<Reference> references;         // In the order of files and offsets.
    std::unordered_set<std::string> unparsed;  // The names of declarations in error.
    std::unordered_set<std::string> left_out;  // The names that the list of a `use` drops.
    bool complete = true;  // False when a whole file is missing, so that any name may be.

    const Module& main() const { return modules.front(); }
    const Module& module_at(source::Span span) const { return modules[span.file]; }

    // The declarations that are verified and run: those that reach the main file. They share one
    // namespace, that of the main file, whichever module they stand in.
    std::span<const syntax::Declaration* const> linked() const { return main().exports; }

    // Whether a syntax error may have taken this name's declaration away.
    bool may_be_unparsed(const std::string& name) const {
        return !complete || unparsed.contains(name);
    }
};

// The linked functions that can be run by name, in order.
std::vector<std::string> entry_points(const Program& program);

// Null unless the declaration is a function of a verbose file.
const syntax::verbose::Body* verbose_body(const Program& program,
                                          const syntax::Declaration& declaration);

// The symbol whose name covers this offset, or SymbolId::none.
SymbolId symbol_at(const Program& program, source::FileId file, std::uint32_t offset);

// Every place that names the same declaration or variable.
std::vector<source::Span> references_to(const Program& program, SymbolId symbol);

}  // namespace ilo2cpp::resolve
