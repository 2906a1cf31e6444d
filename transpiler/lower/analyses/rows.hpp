#pragma once

#include <map>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The reads of a local that still equals the element of a list with which it was declared, each
// with that lookup. Only elements that hold a container are followed.
//   row = at(g, i); …; append(row, v)   finds the read of row, unless g, i or row has changed
using RowReads = std::map<const Expr*, const Expr*>;
RowReads find_row_reads(const Function& function);

}  // namespace ilo2cpp::lower
