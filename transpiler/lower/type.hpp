#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace ilo2cpp::lower {

struct NamedType;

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
    record,    // Its fields are those of its named type.
    function,  // parts: parameters, then the result
    value,     // Boxed: can hold anything.

    // No ilo value has one of these, so they join with nothing.
    generic,     // A number that is an integer whenever its function is called with integers.
    view,        // parts: element. A list that is made as it is walked.
    joiner,      // A list of texts that are joined as they come.
    word_index,  // Which of some literals a text is.
    regex,       // A compiled pattern.
};

// What a value really is when the program runs, and so how C++ represents it.
struct Type {
    Kind kind = Kind::never;
    std::vector<Type> parts;
    const NamedType* named = nullptr;  // Of a record.

    Type() = default;
    // NOLINTNEXTLINE(google-explicit-constructor): a kind without parts is a whole type.
    Type(Kind of) : kind(of) {}
    Type(Kind of, std::vector<Type> made_of) : kind(of), parts(std::move(made_of)) {}

    [[nodiscard]] bool is(Kind other) const { return kind == other; }
    bool operator==(const Type&) const = default;
};

Type list_of(Type element);
Type view_of(Type element);
Type map_of(Type key, Type value);
Type result_of(Type ok, Type err);
Type optional_of(Type payload);
Type record_of(const NamedType& record);
// The declared record if `fields` fit it, else a wider one, or a boxed value.
Type record_with(const NamedType& record, std::vector<Type> fields);

const Type& field_type(const Type& record, std::size_t index);
// A record that is wider than it is declared.
bool is_widened(const Type& type);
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

// Looks at the type and its parts, and into no record but a widened one.
bool mentions(const Type& type, Kind kind);
// The types of the function values that `type` can hold, in records too.
std::vector<Type> functions_in(const Type& type);

bool is_sequence(const Type& type);
bool is_numeric(const Type& type);
// An integer, or a generic number.
bool is_whole(const Type& type);
bool is_scalar(const Type& type);
// Copying it touches no reference count.
bool is_trivial(const Type& type);
// It holds a buffer that can be updated in place while it has one owner.
bool holds_container(const Type& type);
bool may_be_nil(const Type& type);

// The type in ilo's notation.
std::string describe(const Type& type);
// Likewise, but it tells apart all representations.
std::string describe_exactly(const Type& type);

}  // namespace ilo2cpp::lower
