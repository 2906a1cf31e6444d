#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "resolve/program.hpp"
#include "source/diagnostic.hpp"
#include "source/nearest.hpp"
#include "source/sources.hpp"
#include "verify/type_table.hpp"

namespace ilo2cpp::verify {

using syntax::SymbolId;

struct Signature {
    std::vector<std::string> names;
    std::vector<Type> parameters;
    Type result;

    Type as_value() const;
};

struct RecordFields {
    std::vector<std::string> order;
    std::unordered_map<std::string, Type> types;
};

// The types of the linked declarations, by symbol. Building it checks them.
class Declarations {
public:
    Declarations(const resolve::Program& program, const source::Sources& sources,
                 source::Diagnostics& diagnostics, TypeTable& types);

    const resolve::Program& program() const { return program_; }
    const syntax::Symbol& symbol(SymbolId id) const { return program_.symbols[id]; }

    // Null unless it is a tool or a function that is not broken, so that calls can be checked.
    const Signature* function(SymbolId id) const;
    // Null unless it is a record.
    const RecordFields* record(SymbolId id) const;
    const Signature& signature_of(const syntax::Function& function) const;

    void offer_functions(source::Nearest& nearest) const;
    void offer_records(source::Nearest& nearest) const;
    std::string nearest_type(const std::string& name) const;
    // Empty unless an imported file declares the name and the list of a `use` leaves it out.
    std::string import_advice(const std::string& name) const;

    // Reports its undeclared types, which become unknown.
    Signature check_signature(const std::vector<syntax::TypedName>& parameters,
                              const syntax::Type& result, source::Diagnostics& diagnostics) const;

private:
    struct AliasState {
        const syntax::Alias* alias = nullptr;
        std::optional<Type> target{};
        bool in_progress = false;
    };

    void collect_types(source::Diagnostics& diagnostics);
    void collect_functions(source::Diagnostics& diagnostics);
    void collect_fields(source::Diagnostics& diagnostics);
    void expand(AliasState& state, int depth, source::Diagnostics& diagnostics);
    void expand_within(const syntax::Type& written, int depth, source::Diagnostics& diagnostics);
    // Reports a declaration that repeats a name.
    bool is_first(source::Code code, const syntax::Identifier& name,
                  source::Diagnostics& diagnostics) const;
    Type resolve(const syntax::Type& written) const;
    Type check(const syntax::Type& written, std::unordered_set<std::string>& reported,
               source::Diagnostics& diagnostics) const;
    const std::string* undeclared_in(const Type& type) const;

    const resolve::Program& program_;
    const source::Sources& sources_;
    std::unordered_map<SymbolId, AliasState> aliases_;
    std::unordered_map<SymbolId, RecordFields> records_;
    std::unordered_map<SymbolId, Signature> signatures_;
};

// A type of the builtin table, which names no record or alias.
Type builtin_type(const syntax::Type& written);

}  // namespace ilo2cpp::verify
