#include "verify/type.hpp"

#include <algorithm>
#include <array>

namespace ilo2cpp::verify {

Type::Type(Kind kind, std::vector<Type> parts, std::vector<std::string> names) : kind_(kind) {
    if (parts.empty() && names.empty()) return;
    std::size_t size = 1;
    for (const Type& part : parts) size += part.size();
    if (size > size_limit) {
        kind_ = Kind::unknown;
        return;
    }
    details_ = std::make_shared<const Details>(Details{std::move(parts), std::move(names), size});
}

Type Type::record(const std::string& name, syntax::SymbolId symbol) {
    Type type(Kind::record, {}, {name});
    type.symbol_ = symbol;
    return type;
}

Type Type::opaque(const Type& real) { return real.known() ? Type(Kind::unknown, {real}) : real; }

Type Type::underlying() const { return known() || parts().empty() ? *this : parts().front(); }

const std::vector<Type>& Type::parts() const {
    static const std::vector<Type> none;
    return details_ ? details_->parts : none;
}

const std::vector<std::string>& Type::names() const {
    static const std::vector<std::string> none;
    return details_ ? details_->names : none;
}

Type Type::part_of(Kind kind, std::size_t index) const {
    return is(kind) ? parts()[index] : Type();
}

bool compatible(const Type& a, const Type& b) {
    if (!a.known() || !b.known()) return true;
    if (a.kind() == b.kind()) {
        return a.symbol() == b.symbol() && a.names() == b.names() &&
               std::ranges::equal(a.parts(), b.parts(), compatible);
    }
    if (a.is(Kind::optional)) return b.is(Kind::nil) || compatible(a.parts().front(), b);
    if (b.is(Kind::optional)) return compatible(b, a);
    return (a.is(Kind::sum) && b.is(Kind::text)) || (a.is(Kind::text) && b.is(Kind::sum));
}

std::string show(const Type& type, syntax::Dialect dialect) {
    // In the order of Kind.
    constexpr std::array terse{"_", "nil", "n", "t", "b", "L", "O", "R", "M", "S", "F"};
    constexpr std::array wordy{"any",    "nil",    "number", "text", "bool",    "list",
                               "option", "result", "map",    "sum",  "function"};
    if (type.is(Kind::record)) return type.names().front();
    const syntax::Features& features = features_of(dialect);
    if (type.is(Kind::nil) && features.underscore_is_nil) return "_";
    const bool verbose = features.outline;
    std::string text = (verbose ? wordy : terse)[static_cast<std::size_t>(type.kind())];
    for (const std::string& variant : type.names()) text += " " + variant;
    if (!type.known()) return text;
    for (const Type& part : type.parts()) {
        const std::string shown = show(part, dialect);
        if (verbose && &part != &type.parts().front()) text += ',';
        const bool plain = verbose || shown.find(' ') == std::string::npos;
        text += plain ? " " + shown : " (" + shown + ")";
    }
    return text;
}

}  // namespace ilo2cpp::verify
