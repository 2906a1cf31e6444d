#pragma once

#include "lower/analyses/demands.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// For each function, the parameters to which some caller could hand over its value.
using Offers = IdVector<FunctionId, Variables>;
Offers find_offers(const Module& module);

// The variables that a function assigns or updates, in its lambdas too.
Variables find_written(const Function& function);

// Finds the variables that are written, or whose last read updates them, through calls too.
//   push xs:L n>L n;+=xs 1   makes xs an owner, and so the list that a caller passes for it
Owners find_owners(const Module& module, const Offers& offers);

}  // namespace ilo2cpp::lower
