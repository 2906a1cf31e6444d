#include "lower/passes/edits.hpp"

#include <iterator>
#include <utility>

#include "lower/build.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {

void insert_all(Block& body, Insertions insertions) {
    if (insertions.empty()) return;
    each_block(body, [&](Block& block) {
        Block rebuilt;
        for (Stmt& stmt : block) {
            if (auto found = insertions.extract(&stmt)) {
                append_for(rebuilt, stmt, std::move(found.mapped()));
                stmt.comments.clear();
            }
            rebuilt.push_back(std::move(stmt));
        }
        block = std::move(rebuilt);
    });
}

Stmt bind_temporary(Function& function, Expr& value, source::Span span) {
    const VariableId variable =
        function.add_variable({.name = suggest_name(value), .type = value.type, .temporary = true});
    Stmt declaration =
        make_declaration(variable, std::exchange(value, make_read(function, variable)));
    declaration.span = span;
    return declaration;
}

std::string suggest_name(const Expr& value) {
    if (value.is(Op::field)) return value.operands[0].type.record->fields[value.id].name;
    if (value.is(Op::convert)) return suggest_name(value.operands[0]);
    if (value.is(Op::call) || value.is(Op::call_tool)) return value.text + "-result";
    if (value.calls(runtime::len)) return "length";
    if (value.calls(runtime::at) || value.calls(runtime::element)) return "item";
    if (value.calls(runtime::get) || value.calls(runtime::get_or)) return "found";
    if (value.calls(runtime::field) || value.calls(runtime::try_field)) {
        return value.operands[1].text;
    }
    switch (value.type.kind) {
        case Kind::boolean:
            return "holds";
        case Kind::text:
            return "text";
        case Kind::list:
            return "items";
        case Kind::map:
            return "entries";
        case Kind::result:
            return "result";
        case Kind::function:
            return "callback";
        case Kind::record:
            return value.type.record->name;
        default:
            return "value";
    }
}

void replace(Expr& expr, Expr with) { expr = std::move(with); }

void wrap(Expr& expr, Op op) {
    Type type = expr.type;
    replace(expr, make(op, std::move(type), operands(std::move(expr))));
}

void append(Block& block, Block more) {
    block.insert(block.end(), std::make_move_iterator(more.begin()),
                 std::make_move_iterator(more.end()));
}

void append_for(Block& block, const Stmt& original, Block replacement) {
    for (Stmt& stmt : replacement) {
        each_own_stmt(stmt, [&](Stmt& inner) { inner.span = original.span; });
        stmt.comments.clear();
    }
    if (!replacement.empty()) replacement.front().comments = original.comments;
    append(block, std::move(replacement));
}

}  // namespace ilo2cpp::lower
