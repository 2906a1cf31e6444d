#pragma once

#include <cstddef>
#include <map>

#include "lower/analyses/ranges.hpp"
#include "lower/typed.hpp"

// Ranges across functions. Each function has one summary, which covers all its calls that pass
// whole numbers. A host may pass any number, so a function whose summary has parameters is analysed
// twice.
namespace ilo2cpp::lower {

struct FunctionRanges {
    Ranges for_integers;  // When the arguments suit the summary.
    Ranges for_any;       // Empty if the summary has no parameters, so that the first always holds.
    // If some call may suit the summary without proof: the number that each of those arguments must
    // stay below, by position.
    std::map<std::size_t, double> entry_test;
};

struct ModuleRanges {
    Summaries summaries;
    IdVector<FunctionId, FunctionRanges> functions;
};

//   f(i) in a loop, where f(k) reads at(xs, k + 1)   gives k the range of i
ModuleRanges analyse_ranges(const Module& module);

}  // namespace ilo2cpp::lower
