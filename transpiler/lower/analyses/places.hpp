#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lower/typed.hpp"

// Where a value is kept, and which places a statement writes.
namespace ilo2cpp::lower {

struct PathStep {
    enum class To : std::uint8_t {
        member,    // A field of a record, or a part of a tuple.
        payload,   // Of an optional or an Ok.
        error,     // Of an Err.
        presence,  // Only whether there is a payload.
        element,   // Something within that only the run can name.
    };

    To to = To::element;
    std::size_t index = 0;  // Of the member.
};

// A variable and a path into it: `at(xs, i).name` is xs, some element, and the field.
struct Place {
    VariableId variable{};
    std::vector<PathStep> path;
};

// The operand that the value refers into, or null when it is a new one.
const Expr* projected_from(const Expr& expr);
// Whether, in C++, it may give a reference to an operand, or into one.
bool passes_on(const Expr& expr);
std::optional<Place> place_of(const Expr& expr);
// The variable of that place.
std::optional<VariableId> root_of(const Expr& expr);
// A place that the source names in full: a variable, or a field or a payload of such a path.
bool is_path(const Expr& expr);

// A set of places. It tells apart a variable's members and the sides of a Result, and takes a
// longer path for the member that it starts in.
class PlaceSet {
public:
    // Whether it tells the place apart from all that lies around it, so that `remove` has effect.
    static bool is_exact(const Place& place);
    static bool overlap(const Place& a, const Place& b);

    // Whether it holds any part of the place.
    [[nodiscard]] bool overlaps(const Place& place) const;
    void add(const Place& place);
    void remove(const Place& place);
    // Whether that added anything.
    bool merge(const PlaceSet& other);

    bool operator==(const PlaceSet&) const = default;

private:
    std::map<VariableId, std::uint64_t> parts_;
};

// An operation that changes its first argument where it stands.
bool is_update(const Expr& expr);
// The variable that the statement itself assigns or updates.
std::optional<VariableId> written_by(const Stmt& stmt);
// Likewise for nested statements too.
Variables written_in(const Stmt& stmt);
Variables written_in(const Block& block);
// The place of which the statement leaves nothing as it was, if a PlaceSet can tell it apart.
std::optional<Place> overwritten_by(const Stmt& stmt);

}  // namespace ilo2cpp::lower
