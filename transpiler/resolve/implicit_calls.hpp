#pragma once

#include "resolve/binder.hpp"

// The forms whose meaning depends on what a name is. resolve.hpp lists them.
namespace ilo2cpp::resolve {

// Whether a name in this position of the call is passed as a function. The callee need not be
// bound.
bool is_passed_as_function(const syntax::Call& call, std::size_t position, const Binder& binder);

// Turns a Name that is no local into the call, the builtin or the lambda that it stands for.
void settle_name(syntax::Expr& expr, bool passed, const Binder& binder);

// Turns the Field `xs.i` into `at xs i`, unless it is a field.
void settle_step(syntax::Expr& expr, const FieldNames& fields, const Binder& binder);

}  // namespace ilo2cpp::resolve
