#pragma once

#include <map>
#include <string>

#include "lower/typed.hpp"

// Rewrites that several passes share.
namespace ilo2cpp::lower {

// Statements to put before others, gathered while a walk must leave the blocks as they are.
using Insertions = std::map<const Stmt*, Block>;
void insert_all(Block& body, Insertions insertions);

// Replaces `value` by a read of a new temporary, and gives the temporary's declaration.
Stmt bind_temporary(Function& function, Expr& value, source::Span span);
// What a person would call the value.
std::string suggest_name(const Expr& value);

// `with` may be a part of `expr`.
void replace(Expr& expr, Expr with);
// Makes `expr` the operand of a new node of the same type.
void wrap(Expr& expr, Op op);
void append(Block& block, Block more);
// Appends statements that stand for `original`, with its place and comments.
void append_for(Block& block, const Stmt& original, Block replacement);

}  // namespace ilo2cpp::lower
