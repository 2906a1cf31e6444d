#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ilo2cpp::lower {

struct Record;

enum class Kind : std::uint8_t {
    never,  // Nothing yet: the elements of `[]`, the missing side of `~1`.
    nil,
    boolean,
    number,
    integer,  // A number that is proved whole and exact.
    text,
    list,      // parts: element
    tuple,     // parts: the elements of a list whose length is known
    map,       // parts: key, value
    optional,  // parts: payload
    result,    // parts: ok, err
    record,    // parts: none, or every field's type when one is wider than declared
    function,  // parts: parameters, then the result
    value,     // Boxed: can hold anything.
};

// What a value really is when the program runs, and so how C++ represents it.
struct Type {
    Kind kind = Kind::never;
    std::vector<Type> parts;
    const Record* record = nullptr;

    Type() = default;
    // NOLINTNEXTLINE(google-explicit-constructor): a kind without parts is a whole type.
    Type(Kind of) : kind(of) {}
    Type(Kind of, std::vector<Type> made_of) : kind(of), parts(std::move(made_of)) {}

    [[nodiscard]] bool is(Kind other) const { return kind == other; }
    bool operator==(const Type&) const = default;
};

struct Field {
    std::string name;
    Type type;
    bool boxed = false;  // It holds its own record by value, so it needs an indirection.
};

struct Record {
    std::string name;
    std::vector<std::string> comments;
    std::vector<Field> fields;
    bool recursive = false;

    [[nodiscard]] std::optional<std::size_t> find(std::string_view field) const;
};

Type list_of(Type element);
Type map_of(Type key, Type value);
Type result_of(Type ok, Type err);
Type optional_of(Type payload);
Type record_of(const Record& record);
// The declared record if `fields` fit it, else a wider one, or a boxed value.
Type record_with(const Record& record, std::vector<Type> fields);

const Type& field_type(const Type& record, std::size_t index);
// What a list's or a tuple's elements have in common.
Type element_type(const Type& sequence);
// The type without nil.
Type present_type(const Type& type);

// The narrowest type that holds both.
//   n and nil give O n;  L n and L t give L _
Type join(const Type& a, const Type& b);
// Boxes the parts of a type that has grown too large, so that inference always ends.
Type bounded(Type type);
// Gives each `never` the type that stands at its place in `model`, unless that is boxed.
Type fill_holes(const Type& type, const Type& model);

// Whether `to` holds every value of `from`.
bool fits(const Type& from, const Type& to);
bool fits_unboxed(const Type& from, const Type& to);
// Whether they differ only where one is `never`.
bool same_shape(const Type& a, const Type& b);

// Looks at the type and its parts, but not into declared records.
bool mentions(const Type& type, Kind kind);
// The types of the function values that `type` can hold, in records too.
std::vector<Type> functions_in(const Type& type);

bool is_sequence(const Type& type);
bool is_numeric(const Type& type);
bool is_scalar(const Type& type);
// Copying it touches no reference count.
bool is_trivial(const Type& type);
// It holds a buffer that can be updated in place while it has one owner.
bool holds_container(const Type& type);
bool may_be_nil(const Type& type);

// The type in ilo's notation.
std::string describe(const Type& type);

}  // namespace ilo2cpp::lower
