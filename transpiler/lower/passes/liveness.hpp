#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "lower/typed.hpp"

// Finds the variables, and the fields of them, that may still be read.
//   ys=+=xs 1;len ys   leaves xs dead once the first statement has read it
namespace ilo2cpp::lower {

// A bit for each field of a record or element of a tuple.
using Parts = std::uint64_t;

struct Use {
    VariableId variable = 0;
    Parts parts = 0;
};

// The variables that each reference or view looks into.
using Aliases = std::map<VariableId, std::vector<VariableId>>;

class Live {
public:
    [[nodiscard]] bool has(Use use) const;
    [[nodiscard]] bool has(VariableId variable) const { return parts_.contains(variable); }
    void add(Use use) { parts_[use.variable] |= use.parts; }
    void add(const Live& other);
    void remove(Use use);

private:
    std::map<VariableId, Parts> parts_;
};

// What reading a path reads.
Use use_of(const Expr& path);
// All that the statement's own operands read, once for each read.
std::vector<Use> uses_of(const Stmt& stmt, const Aliases& aliases);

// Visits each statement, lambdas included, with what is live once its operands are evaluated.
using LiveVisitor = std::function<void(Stmt&, const Live&)>;
void each_with_live(Block& body, const Aliases& aliases, const LiveVisitor& visit);

}  // namespace ilo2cpp::lower
