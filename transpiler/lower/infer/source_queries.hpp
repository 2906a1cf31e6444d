#pragma once

#include <set>

#include "syntax/symbols.hpp"
#include "syntax/tree.hpp"

// Questions about the source that lowering a statement needs answered ahead of it.
namespace ilo2cpp::lower {

// Variables of the source, each by the symbol of its first binding.
using Locals = std::set<syntax::SymbolId>;

// Those that are bound or assigned, at any depth.
Locals locals_assigned(const syntax::Stmt& stmt, const syntax::Symbols& symbols);
Locals locals_assigned(const syntax::Block& block, const syntax::Symbols& symbols);
bool assigns_anything(const syntax::Expr& expr);
// Those that a `wh` body binds in the scope around it.
Locals locals_leaked(const syntax::Block& body, const syntax::Symbols& symbols);

// Whether it holds a `?{…}` on the value of the statement before it.
bool uses_previous_value(const syntax::Stmt& stmt);
// Whether the only way out of the block is to return.
bool only_returns(const syntax::Block& block);
// Whether a built program leaves the result unprinted: the body ends in a loop and never returns
// early.
bool is_loop_tail(const syntax::Block& body);

}  // namespace ilo2cpp::lower
