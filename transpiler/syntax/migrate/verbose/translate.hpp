#pragma once

#include <string_view>
#include <vector>

#include "source/sources.hpp"
#include "syntax/symbols.hpp"
#include "syntax/verbose_tree.hpp"

// From verified verbose ilo to the tree of all dialects, whose names are then still to be resolved.
namespace ilo2cpp::syntax::verbose {

// `source` is the text of the function.
//   for x in xs ⏎ * x 2    becomes    items=[];@x xs{items=+=items *x 2};items
syntax::Block translate(const Body& body, const Symbols& symbols, const Namespace& names,
                        std::string_view source);

// The function that runs these inline tests.
Declaration test_runner(const std::vector<const Test*>& tests, const Symbols& symbols,
                        const Namespace& names, const source::Sources& sources);

}  // namespace ilo2cpp::syntax::verbose
