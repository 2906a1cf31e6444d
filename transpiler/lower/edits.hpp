#pragma once

#include <map>
#include <string>

#include "lower/typed.hpp"

// Small changes to the typed tree that inference and the rewrites share.
namespace ilo2cpp::lower {

// Statements to put before others, gathered while a walk must leave the blocks as they are.
using Insertions = std::map<const Stmt*, Block>;
void insert_all(Block& body, Insertions insertions);

// Replaces `value` by a read of a new temporary, and gives the temporary's declaration.
Stmt bind_temporary(Function& function, Expr& value, source::Span span = {});
// Makes each mention of one variable within the statement a mention of another.
void redirect(Stmt& stmt, VariableId from, VariableId to);

// Gives a variable another type, in each of its reads within `stmt` too.
void retype(Function& function, VariableId variable, const Type& type, Stmt& stmt);

void append(Block& block, Block more);
// Appends statements that stand for `original`, with its place and comments.
void append_for(Block& block, const Stmt& original, Block replacement);

}  // namespace ilo2cpp::lower
