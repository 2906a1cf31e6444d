#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace ilo2cpp::tok {

enum class Kind : std::uint8_t {
    pending,  // Nothing has flowed here yet.
    nil,
    boolean,
    integer,
    real,
    text,
    number,  // An int or a float.
    maybe,
    tuple,
    array,  // From here to `handle`, a type is a cell.
    map,
    function,
    channel,
    handle,
    any,
};

struct Type {
    Kind kind = Kind::pending;
    std::vector<Type> parts;  // Of a maybe or a tuple.
    std::size_t cell = 0;

    Type() = default;
    Type(Kind of) : kind(of) {}
    Type(Kind of, std::vector<Type> within) : kind(of), parts(std::move(within)) {}

    [[nodiscard]] bool is(Kind wanted) const { return kind == wanted; }
    [[nodiscard]] bool has_cell() const { return kind >= Kind::array && kind <= Kind::handle; }
    [[nodiscard]] bool is_number() const { return is(Kind::integer) || is(Kind::real); }
    [[nodiscard]] bool is_numeric() const { return is_number() || is(Kind::number); }
    // Cheap to copy.
    [[nodiscard]] bool is_scalar() const {
        return present().kind <= Kind::real || present().is_numeric();
    }
    // Without its nil.
    [[nodiscard]] const Type& present() const { return is(Kind::maybe) ? parts[0] : *this; }
};

Type or_nil(const Type& type);

// The lattice of types, which only ever grow.
//
// Containers are shared, so none can be converted. Instead each place that makes one has a cell
// for the type of its elements, and where two containers meet their cells become one. A container
// that meets anything else is boxed, and holds boxed elements from its birth.
//   a=[1];b=["s"];c=T?a:b   all three are Array<Value>
class Types {
public:
    // A function's parts are its parameters and then its result. The other kinds have one part.
    Type make_cell(Kind kind, std::size_t parts, const Type& initial);
    // That of a container or a channel that comes out of a box.
    Type boxed_cell(Kind kind);
    [[nodiscard]] const std::vector<Type>& parts(const Type& type) const;
    [[nodiscard]] Type element(const Type& type) const { return parts(type).back(); }

    Type join(const Type& a, const Type& b);
    void widen(Type& slot, const Type& type);
    void widen_part(const Type& type, std::size_t part, const Type& with);
    void widen_element(const Type& type, const Type& with);
    void box(const Type& type);

    [[nodiscard]] bool same(const Type& a, const Type& b) const;
    // Whether they are the same but for the contents of their cells.
    [[nodiscard]] bool same_shape(const Type& a, const Type& b) const;
    // A type that holds itself is too large as well.
    [[nodiscard]] bool is_too_large(const Type& type) const;
    [[nodiscard]] bool mentions(const Type& type, Kind kind) const;
    [[nodiscard]] std::string spell(const Type& type) const;
    // One word, for the name of a function's instance.
    [[nodiscard]] std::string label(const Type& type) const;

    void box_large_cells();
    // Boxes the elements and parameters to which nothing flows.
    void settle_inputs();
    // Makes the remaining parts nil.
    void settle_results();

    [[nodiscard]] bool has_changed() const { return changed_; }
    void forget_change() { changed_ = false; }
    void note_change() { changed_ = true; }

private:
    struct Cell {
        std::size_t parent;
        Kind kind;
        std::vector<Type> parts;
    };

    [[nodiscard]] std::size_t root(std::size_t cell) const;
    [[nodiscard]] const std::vector<Type>& inside(const Type& type) const;
    [[nodiscard]] bool fits(const Type& type, int depth, int& budget) const;
    [[nodiscard]] Type type_of(std::size_t cell) const;
    void unite(const Type& a, const Type& b);

    mutable std::vector<Cell> cells_;  // Finding a root shortens the path to it.
    std::map<Kind, Type> boxed_cells_;
    bool changed_ = false;
};

}  // namespace ilo2cpp::tok
