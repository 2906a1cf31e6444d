#include "lower/edits.hpp"

#include <iterator>
#include <utility>

#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

std::string name_for_type(const Type& type) {
    switch (type.kind) {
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
            return type.named->name;
        case Kind::regex:
            return "pattern";
        default:
            return "value";
    }
}

// What a person would call the value.
std::string suggest_name(const Expr& value) {
    if (const Field* field = field_of(value)) return field->name;
    if (const auto* conversion = value.as<Convert>()) return suggest_name(*conversion->operand);
    if (const auto* call = value.as<Call>()) return call->name + "-result";
    if (const auto* call = value.as<CallTool>()) return call->name + "-result";
    const auto* apply = value.as<Apply>();
    switch (apply != nullptr ? apply->operation : Operation::none) {
        case Operation::len:
            return "length";
        case Operation::at:
        case Operation::element:
        case Operation::subscript:
            return "item";
        case Operation::mget:
        case Operation::mget_or:
            return "found";
        case Operation::boxed_field:
        case Operation::boxed_try_field:
            return *apply->arguments.back().text();
        default:
            return name_for_type(value.type);
    }
}

}  // namespace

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
    const VariableId variable = function.variables.add(
        {.name = suggest_name(value), .type = value.type, .temporary = true});
    Stmt declaration =
        make_declaration(variable, std::exchange(value, make_read(function, variable)));
    declaration.span = span;
    return declaration;
}

void redirect(Stmt& stmt, VariableId from, VariableId to) {
    each_expr(stmt, [&](Expr& expr) {
        if (expr.reads(from)) expr.as<Read>()->variable = to;
    });
}

void retype(Function& function, VariableId variable, const Type& type, Stmt& stmt) {
    function.variables[variable].type = type;
    each_expr(stmt, [&](Expr& expr) {
        if (expr.reads(variable)) expr.type = type;
    });
}

void append(Block& block, Block more) {
    block.insert(block.end(), std::make_move_iterator(more.begin()),
                 std::make_move_iterator(more.end()));
}

void append_for(Block& block, const Stmt& original, Block replacement) {
    each_own_stmt(replacement, [&](Stmt& stmt) { stmt.span = original.span; });
    for (Stmt& stmt : replacement) stmt.comments.clear();
    if (!replacement.empty()) replacement.front().comments = original.comments;
    append(block, std::move(replacement));
}

}  // namespace ilo2cpp::lower
