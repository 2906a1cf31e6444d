#pragma once

#include <string_view>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

// Cuts each long chain of infix operators, pipe stages or steps into statements of a block, so that
// neither later passes nor a C++ compiler meet it as one deep expression. `source` is the text of
// the function. Says whether there was any.
//   a + … + k + … + z    becomes    ?nil{_:partial=a + … + k;partial + … + z}
bool split_long_chains(Block& body, std::string_view source, Dialect dialect);

}  // namespace ilo2cpp::syntax
