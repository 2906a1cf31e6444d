#pragma once

#include <set>
#include <string>

#include "syntax/tree.hpp"

// Questions about the source that lowering a statement needs answered ahead of it.
namespace ilo2cpp::lower {

using Names = std::set<std::string>;

// Every name that is bound or assigned, at any depth.
Names names_assigned(const syntax::Stmt& stmt);
Names names_assigned(const syntax::Block& block);
bool assigns_anything(const syntax::Expr& expr);
// The names that a `wh` body binds in the scope around it.
Names names_leaked(const syntax::Block& body);

// Whether it holds a `?{…}` on the value of the statement before it.
bool uses_previous_value(const syntax::Stmt& stmt);
// Whether the only way out of the block is to return.
bool only_returns(const syntax::Block& block);
// Whether a built program leaves the result unprinted: the body ends in a loop and never returns
// early.
bool is_loop_tail(const syntax::Block& body);

}  // namespace ilo2cpp::lower
