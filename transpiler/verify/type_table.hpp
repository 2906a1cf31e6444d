#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "source/span.hpp"
#include "verify/type.hpp"

namespace ilo2cpp::verify {

// The types that the verifier found. Its rules are the language's and are not sound, so these are
// for people to read, and the lowering infers its own.
class TypeTable {
public:
    void set(syntax::SymbolId symbol, Type type) { symbols_[symbol] = std::move(type); }
    void add(source::Span expression, Type type) {
        expressions_.push_back({expression, std::move(type)});
    }

    bool has(syntax::SymbolId symbol) const { return symbols_.contains(symbol); }
    // Unknown for a symbol that the verifier did not reach.
    Type of(syntax::SymbolId symbol) const;
    // Of the smallest expression that covers this offset. Null when none does.
    const Type* at(source::FileId file, std::uint32_t offset) const;

private:
    struct Expression {
        source::Span span;
        Type type;
    };

    std::unordered_map<syntax::SymbolId, Type> symbols_;
    std::vector<Expression> expressions_;
};

}  // namespace ilo2cpp::verify
