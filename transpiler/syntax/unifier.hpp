#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/signature.hpp"

namespace ilo2cpp::syntax {

// Finds what the variables of a form stand for in one call. The verifier and the lowering each have
// their own types, which `Types` describes:
//   Type            what it works on
//   unknown()       the type of a variable that nothing binds
//   part(pattern, type, index)   what `type` has in the place of that part of the pattern
//   merge(a, b)     the type of a variable that is bound twice
//   make(pattern, parts)         the type of a pattern without variables of its own
//   item(sequence)  the type of an element or a character
template <class Types>
class Unifier {
public:
    using Type = typename Types::Type;

    void match(const TypePattern& pattern, const Type& type) {
        if (pattern.is(Shape::variable)) {
            bind(pattern.name, type);
            return;
        }
        // A callback takes what it is given, so only its result binds anything.
        const std::size_t first = pattern.is(Shape::function) ? pattern.parts.size() - 1 : 0;
        for (std::size_t i = first; i < pattern.parts.size(); ++i) {
            match(pattern.parts[i], Types::part(pattern, type, i));
        }
    }

    // Says what `like` and `item` of this parameter refer to.
    void name(std::string_view parameter, Type type) {
        bindings_.emplace_back(parameter, std::move(type));
    }

    [[nodiscard]] Type instantiate(const TypePattern& pattern) const {
        if (!pattern.name.empty()) {
            const auto found = std::ranges::find(bindings_, pattern.name, &Binding::first);
            if (found == bindings_.end()) return Types::unknown();
            return pattern.is(Shape::item) ? Types::item(found->second) : found->second;
        }
        std::vector<Type> parts;
        parts.reserve(pattern.parts.size());
        for (const TypePattern& part : pattern.parts) parts.push_back(instantiate(part));
        return Types::make(pattern, std::move(parts));
    }

private:
    using Binding = std::pair<std::string_view, Type>;

    void bind(std::string_view variable, const Type& type) {
        const auto found = std::ranges::find(bindings_, variable, &Binding::first);
        if (found == bindings_.end()) {
            bindings_.emplace_back(variable, type);
        } else {
            found->second = Types::merge(found->second, type);
        }
    }

    std::vector<Binding> bindings_;
};

}  // namespace ilo2cpp::syntax
