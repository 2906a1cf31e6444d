#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/check.hpp"
#include "lower/dump.hpp"
#include "lower/queries.hpp"
#include "lower/signatures.hpp"
#include "lower/walk.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Types = std::vector<Type>;

// What a node takes and gives, by its kind and by the type that it claims to have.
struct Typing {
    Types operands;
    Type result;
};

// No value has the type `never`, so it stands anywhere.
bool serves_as(const Type& type, const Type& wanted) {
    return type == wanted || type.is(Kind::never);
}

Types operand_types(const Expr& expr) {
    Types types;
    for (const Expr& operand : operands_of(expr)) types.push_back(operand.type);
    return types;
}

// `never` when the type is of another kind, which then matches nothing.
Type part_of(const Type& type, std::initializer_list<Kind> kinds, std::size_t index) {
    const bool has_it = std::ranges::count(kinds, type.kind) > 0 && index < type.parts.size();
    return has_it ? type.parts[index] : Type();
}

Type one_of(const Type& type, std::initializer_list<Kind> kinds) {
    return std::ranges::count(kinds, type.kind) > 0 ? type : Type();
}

Typing typing_of_collection(const Type& type, std::size_t size) {
    if (type.is(Kind::tuple)) return {type.parts, type};
    const Type element =
        type.is(Kind::map) ? Type(Kind::tuple, type.parts) : part_of(type, {Kind::list}, 0);
    return {Types(size, element), one_of(type, {Kind::list, Kind::map})};
}

Typing typing_of_construct(const Construct& node, const Type& type) {
    const bool boxed = type.is(Kind::value);
    if (!boxed && (!type.is(Kind::record) || type.named->declared != node.record)) return {};
    Typing typing{.result = type};
    for (std::size_t i = 0; i < node.record->fields.size(); ++i) {
        typing.operands.push_back(boxed ? type : field_type(type, i));
    }
    return typing;
}

Type selected_type(const Select& node) {
    const Type& object = node.object->type;
    switch (node.selector) {
        case Selector::field:
            if (!object.is(Kind::record) || node.index >= object.named->fields.size()) return {};
            return field_type(object, node.index);
        case Selector::part:
            return part_of(object, {Kind::tuple}, node.index);
        case Selector::payload:
            return part_of(object, {Kind::optional, Kind::result}, 0);
        case Selector::error:
            break;
    }
    return part_of(object, {Kind::result}, 1);
}

Typing with_kind(Typing typing, Kind from, Kind to) {
    std::ranges::replace(typing.operands, Type(from), Type(to));
    if (typing.result.is(from)) typing.result = to;
    return typing;
}

Typing typing_of_apply(const Expr& expr, Operation operation) {
    const Types given = operand_types(expr);
    const syntax::Form* form = choose_form(operation, given);
    if (form == nullptr) return {Types(given.size() + 1), {}};
    auto [parameters, result] = instantiate(operation, *form, given);
    for (std::size_t i = 0; i < given.size(); ++i) {
        const bool is_view = given[i].is(Kind::view) && passing_of(expr, i) == Passing::walked;
        if (is_view && parameters[i].is(Kind::list)) parameters[i].kind = Kind::view;
    }
    // A range hands its numbers over as the callback takes them.
    if (!given.empty() && given[0].is(Kind::view) && given.back().is(Kind::function)) {
        const std::size_t element = given.back().parts.size() - 2;
        if (is_whole(given.back().parts[element])) parameters.back() = given.back();
    }
    return {std::move(parameters), form->result.is(syntax::Shape::anything) ? expr.type : result};
}

class TypeChecker {
public:
    TypeChecker(const Module& module, FunctionId id)
        : module_(&module),
          id_(id),
          function_(&module.functions[id]),
          in_scope_(function_->variables.size()) {}

    Problems check() && {
        body(function_->parameters, function_->body, function_->result);
        return std::move(problems_);
    }

private:
    void require(bool holds, std::string_view problem) {
        if (!holds) problems_.emplace_back(problem);
    }

    void require_type(const Expr& expr, const Type& wanted) {
        if (serves_as(expr.type, wanted)) return;
        problems_.push_back(fmt::format("`{}` has the type {}, where {} is needed",
                                        dump(*module_, id_, expr), describe_exactly(expr.type),
                                        describe_exactly(wanted)));
    }

    [[nodiscard]] const Type& type_of(VariableId id) const { return function_->variables[id].type; }

    void declare(VariableId id) {
        require(declared_.insert(id).second,
                fmt::format("'{}' is declared twice", function_->variables[id].name));
        in_scope_[id] = true;
    }

    void body(const std::vector<VariableId>& parameters, const Block& stmts, const Type& result) {
        for (const VariableId parameter : parameters) declare(parameter);
        const Exits exits = exits_of(stmts);
        require(!exits.falls_through, "a body may end without a result");
        require(!exits.breaks && !exits.continues, "a break or a continue is outside any loop");
        block(stmts, result);
        for (const VariableId parameter : parameters) in_scope_[parameter] = false;
    }

    void block(const Block& stmts, const Type& result) {
        for (const Stmt& stmt : stmts) {
            require(&stmt == &stmts.back() || exits_of(stmt).falls_through,
                    "a statement cannot be reached");
            statement(stmt, result);
        }
        for (const Stmt& stmt : stmts) {
            if (const auto variable = stmt.declared()) in_scope_[*variable] = false;
        }
    }

    void statement(const Stmt& stmt, const Type& result) {
        for (const Expr& operand : operands_of(stmt)) expression(operand);
        const Expr* value = value_of(stmt);
        const std::optional<VariableId> declared = stmt.declared();
        if (declared) declare(*declared);
        if (stmt.initial() != nullptr) require_type(*value, type_of(*declared));
        if (stmt.is<If, While>()) require_type(*value, Kind::boolean);
        if (stmt.is<Return>()) require_type(*value, result);
        if (const auto* assignment = stmt.as<Assign>()) {
            require(root_of(assignment->place).has_value(), "what is assigned is no place");
            require_type(*value, assignment->place.type);
        }
        if (stmt.is<ForEach>()) {
            // A count, or a few literals, give integers when the variable is one.
            const bool counts = (value->type == view_of(Kind::number) || is_few_numbers(*value)) &&
                                is_numeric(type_of(*declared));
            const Kind kind = value->type.is(Kind::view) ? Kind::view : Kind::list;
            require_type(*value, {kind, {counts ? Kind::number : type_of(*declared)}});
        }
        for (const Block& inner : blocks_of(stmt)) block(inner, result);
        if (stmt.is<ForEach>()) in_scope_[*declared] = false;
    }

    void expression(const Expr& expr) {
        const Children<const Expr> operands = operands_of(expr);
        for (std::size_t i = 0; i < operands.size(); ++i) {
            require(!operands[i].is<CheckIndex>() || (i == 1 && indexes_list(expr)),
                    "a check stands where no list is indexed");
            expression(operands[i]);
        }
        if (const auto variable = expr.variable(); variable && !in_scope_[*variable]) {
            require(false,
                    fmt::format("'{}' is not in scope", function_->variables[*variable].name));
        }
        if (const auto* lambda = expr.as<Lambda>()) {
            body(lambda->parameters, lambda->body, expr.type.parts.back());
        }
        if (expr.is<Move>() || is_update(expr)) {
            require(root_of(operands[0]).has_value(), "what is moved or updated is no place");
        }
        const Typing typing = typing_of(expr);
        if (typing.operands.size() != operands.size()) {
            require(false, fmt::format("`{}` has the wrong number of operands",
                                       dump(*module_, id_, expr)));
            return;
        }
        for (std::size_t i = 0; i < operands.size(); ++i)
            require_type(operands[i], typing.operands[i]);
        require_type(expr, typing.result);
    }

    [[nodiscard]] Typing typing_of(const Expr& expr) const {
        const Type& type = expr.type;
        const Types given = operand_types(expr);
        const Type truth = Kind::boolean;
        const Type numeric = is_numeric(type) ? type : Type();
        const syntax::Overloaded typing{
            [](const Nil&) { return Typing{{}, Kind::nil}; },
            [&](const Number&) { return Typing{{}, numeric}; },
            [](const Text&) { return Typing{{}, Kind::text}; },
            [&](const Boolean&) { return Typing{{}, truth}; },
            [&](const Read& node) { return Typing{{}, type_of(node.variable)}; },
            [&](const Negate&) { return Typing{{type}, numeric}; },
            [&](const Not&) { return Typing{{truth}, truth}; },
            [&](const Arithmetic& node) {
                const bool joins = node.op == ArithmeticOp::add && !is_numeric(type);
                return Typing{{type, type},
                              joins ? one_of(type, {Kind::text, Kind::list}) : numeric};
            },
            [&](const Compare&) {
                if (given[0].is(Kind::word_index)) return Typing{{given[0], Kind::text}, truth};
                const Type side =
                    is_numeric(given[0]) ? given[0] : one_of(given[0], {Kind::text, Kind::boolean});
                return Typing{{side, side}, truth};
            },
            [&](const Logical&) { return Typing{{truth, truth}, truth}; },
            [&](const Choose&) { return Typing{{truth, type, type}, type}; },
            [&](const Collection&) { return typing_of_collection(type, given.size()); },
            [&](const Construct& node) { return typing_of_construct(node, type); },
            [&](const MakeResult& node) {
                return Typing{{part_of(type, {Kind::result}, node.ok ? 0 : 1)}, type};
            },
            [&](const Lambda& node) {
                Type function = Kind::function;
                for (const VariableId id : node.parameters) function.parts.push_back(type_of(id));
                function.parts.push_back(type.parts.back());
                return Typing{{}, function};
            },
            [&](const Select& node) { return Typing{given, selected_type(node)}; },
            [&](const Present&) {
                return Typing{{one_of(given[0], {Kind::optional, Kind::result})}, truth};
            },
            [&](const Convert&) {
                // A conversion that cannot fail may also unbox, after a test of the value.
                const bool tested = given[0].is(Kind::value) || is_whole(type);
                const bool sound = !is_widening(expr) || tested || fits(given[0], type);
                return Typing{{sound ? given[0] : type}, type};
            },
            [&](const Copy&) { return Typing{{type}, type}; },
            [&](const Move&) { return Typing{{type}, type}; },
            [&](const CheckIndex&) { return Typing{{type}, numeric}; },
            [&](const Apply& node) {
                const Kind whole = type.is(Kind::generic) ? Kind::generic : Kind::integer;
                return with_kind(typing_of_apply(expr, node.operation), Kind::integer, whole);
            },
            [&](const Call& node) {
                const Function& callee = module_->functions[node.function];
                return with_kind({callee.parameter_types(), callee.result}, Kind::generic,
                                 node.numbers);
            },
            [&](const CallValue& node) {
                Types parts = one_of(node.callee->type, {Kind::function}).parts;
                if (parts.empty()) return Typing{};
                const Type result = parts.back();
                parts.pop_back();
                parts.insert(parts.begin(), node.callee->type);
                return Typing{parts, result};
            },
            // A built program's tools take anything.
            [&](const CallTool& node) {
                Types taken = given;
                taken.resize(module_->tools[node.tool].signature.parameters.size());
                return Typing{taken, type};
            },
        };
        return std::visit(typing, expr.node);
    }

    const Module* module_;
    FunctionId id_;
    const Function* function_;
    IdVector<VariableId, bool> in_scope_;
    Variables declared_;
    Problems problems_;
};

}  // namespace

Problems check_types(const Module& module, FunctionId function) {
    return TypeChecker(module, function).check();
}

}  // namespace ilo2cpp::lower
