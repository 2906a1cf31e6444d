#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

namespace ilo2cpp::lower {

enum class VariableId : std::uint32_t {};
enum class FunctionId : std::uint32_t {};
enum class DeclarationId : std::uint32_t {};
enum class ToolId : std::uint32_t {};

using Variables = std::set<VariableId>;

// A vector that only one kind of id indexes.
template <class Id, class T>
class IdVector : private std::vector<T> {
    using Items = std::vector<T>;

public:
    using Items::begin;
    using Items::empty;
    using Items::end;
    using Items::Items;
    using Items::size;

    decltype(auto) operator[](Id id) { return Items::operator[](static_cast<std::size_t>(id)); }
    decltype(auto) operator[](Id id) const {
        return Items::operator[](static_cast<std::size_t>(id));
    }

    [[nodiscard]] Id next_id() const { return static_cast<Id>(size()); }

    Id add(T item) {
        const Id id = next_id();
        Items::push_back(std::move(item));
        return id;
    }

    [[nodiscard]] std::vector<Id> ids() const {
        std::vector<Id> all(size());
        for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Id>(i);
        return all;
    }
};

}  // namespace ilo2cpp::lower
