#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "resolve/imports.hpp"
#include "verify/type.hpp"

namespace ilo2cpp::verify {

struct Signature {
    std::vector<std::string> names;
    std::vector<Type> parameters;
    Type result;
    bool is_tool = false;

    Type as_value() const;
};

struct RecordFields {
    std::vector<std::string> order;
    std::unordered_map<std::string, Type> types;
};

// The aliases, records, functions and tools of a program. Building it checks them.
class Declarations {
public:
    Declarations(const syntax::Linked& linked, const source::Sources& sources,
                 source::Diagnostics& diagnostics);

    // Null when there is none.
    const Signature* function(const std::string& name) const;
    const RecordFields* record(const std::string& name) const;
    const Signature& signature_of(const syntax::Declaration& declaration) const;

    const std::unordered_map<std::string, const Signature*>& functions() const {
        return functions_;
    }
    std::string nearest_type(const std::string& name) const;
    // Empty unless an imported file declares the name and the list of a `use` leaves it out.
    std::string import_advice(const std::string& name) const;

    // Whether a syntax error may have taken this name's declaration away.
    bool may_be_unparsed(const std::string& name) const;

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
    void report_duplicate(source::Code code, const syntax::Identifier& name, source::Span first,
                          source::Diagnostics& diagnostics) const;
    Type resolve(const syntax::Type& written) const;
    Type check(const syntax::Type& written, std::unordered_set<std::string>& reported,
               source::Diagnostics& diagnostics) const;
    const std::string* undeclared_in(const Type& type) const;

    const syntax::Linked& linked_;
    const source::Sources& sources_;
    std::unordered_map<std::string, AliasState> aliases_;
    std::unordered_map<std::string, RecordFields> records_;
    std::unordered_map<const syntax::Declaration*, Signature> signatures_;
    std::unordered_map<std::string, const Signature*> functions_;
};

// A type of the builtin table, which names no record or alias.
Type builtin_type(const syntax::Type& written);

}  // namespace ilo2cpp::verify
