#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lower/type.hpp"
#include "source/span.hpp"

namespace ilo2cpp::lower {

class NamedTypes;

struct Field {
    std::string name;
    Type type;
    bool boxed = false;  // It holds its own record by value, so it needs an indirection.
};

// A type that C++ knows by a name of its own. There is one of each, so its address is its identity.
struct NamedType {
    enum class Origin : std::uint8_t {
        declared,  // In the main file.
        imported,  // In a file that it uses.
        widened,   // By inference: a record whose fields hold more than it declares.
    };

    std::string name;
    source::FileId module = 0;  // The file that declares it, or the record that it widens.
    Origin origin = Origin::declared;
    std::vector<std::string> comments;
    std::vector<Field> fields;
    bool recursive = false;
    const NamedType* declared = nullptr;  // The record as it is written: itself, unless widened.
    NamedTypes* table = nullptr;

    [[nodiscard]] bool is_widened() const { return origin == Origin::widened; }
    [[nodiscard]] std::optional<std::size_t> find(std::string_view field) const;
};

// The named types of one program.
class NamedTypes {
public:
    NamedTypes() = default;
    NamedTypes(const NamedTypes&) = delete;
    NamedTypes& operator=(const NamedTypes&) = delete;
    ~NamedTypes() = default;

    // The one type of this name in this module. It starts without fields.
    NamedType& declare(source::FileId module, const std::string& name);
    // The one widening of a declared record to these types of its fields.
    const NamedType& widen(const NamedType& record, std::vector<Type> fields);
    // Marks the records that hold themselves, once all have their fields.
    void find_cycles();

    // Those that the source declares, in order.
    [[nodiscard]] const std::deque<NamedType>& declared() const { return declared_; }

private:
    std::deque<NamedType> declared_;
    std::map<std::pair<source::FileId, std::string>, NamedType*> by_name_;
    std::map<const NamedType*, std::deque<NamedType>> widenings_;
};

}  // namespace ilo2cpp::lower
