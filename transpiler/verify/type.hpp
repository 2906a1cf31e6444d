#pragma once

#include <memory>
#include <string>
#include <vector>

#include "syntax/tree.hpp"

namespace ilo2cpp::verify {

// A type as the verifier sees it: aliases replaced, and `_` for whatever it cannot tell.
// Cheap to copy.
class Type {
public:
    enum class Kind {
        unknown,
        nil,
        number,
        text,
        boolean,
        list,
        optional,
        result,
        map,
        sum,
        function,
        record,
    };

    // No type has more nodes than this, so comparing two takes bounded time.
    static constexpr std::size_t size_limit = 1000;

    // `names` holds the variants of a sum or the name of a record. Too large a type is unknown.
    Type(Kind kind = Kind::unknown, std::vector<Type> parts = {},
         std::vector<std::string> names = {});

    // `symbol` is none for a record that is not declared.
    static Type record(const std::string& name, syntax::SymbolId symbol);

    // Unknown to every rule, like a capture, but remembering what it stands for.
    static Type opaque(const Type& real);
    Type underlying() const;

    Kind kind() const { return kind_; }
    syntax::SymbolId symbol() const { return symbol_; }
    bool is(Kind kind) const { return kind_ == kind; }
    bool known() const { return kind_ != Kind::unknown; }
    bool is_or_unknown(Kind kind) const { return is(kind) || !known(); }
    std::size_t size() const { return details_ ? details_->size : 1; }

    const std::vector<Type>& parts() const;
    const std::vector<std::string>& names() const;
    // The part at this index when the type is of this kind, else unknown.
    Type part_of(Kind kind, std::size_t index = 0) const;

private:
    struct Details {
        std::vector<Type> parts;
        std::vector<std::string> names;
        std::size_t size;
    };

    Kind kind_;
    syntax::SymbolId symbol_{};
    std::shared_ptr<const Details> details_;
};

using Kind = Type::Kind;

inline Type list_of(Type element) { return {Kind::list, {std::move(element)}}; }

// Symmetric, and not transitive.
bool compatible(const Type& a, const Type& b);

// As the dialect spells it.
std::string show(const Type& type, syntax::Dialect dialect);

}  // namespace ilo2cpp::verify
