#include "lower/rewrites/fronts.hpp"

#include <utility>

#include "lower/build.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

Type with_numbers(const Type& type, Kind numbers) {
    return type.is(Kind::generic) ? numbers : type;
}

Stmt return_call(const Module& module, const Function& front, Kind numbers) {
    const Function& callee = module.functions[*front.stands_before];
    Call call{*front.stands_before, module.declarations[callee.declaration].name, {}, numbers};
    for (std::size_t i = 0; i < front.parameters.size(); ++i) {
        Expr argument = make_read(front, front.parameters[i]);
        const Type taken = with_numbers(callee.variables[callee.parameters[i]].type, numbers);
        call.arguments.push_back(argument.type == taken ? std::move(argument)
                                                        : make_conversion(argument, taken));
    }
    Expr result(with_numbers(callee.result, numbers), std::move(call), callee.effects);
    return make_return(widen(std::move(result), front.result));
}

Expr test_arguments(const Function& front, const std::map<std::size_t, double>& limits) {
    Expr whole = make_bool(true);
    for (const auto& [position, limit] : limits) {
        std::vector<Expr> arguments = operands(make_read(front, front.parameters[position]),
                                               Expr(Kind::number, Number{limit, true}));
        whole = make_and(std::move(whole),
                         make_apply(Operation::is_whole, Kind::boolean, std::move(arguments)));
    }
    return whole;
}

}  // namespace

FunctionId add_front(Module& module, FunctionId body, const std::map<std::size_t, double>& limits) {
    const Function& callee = module.functions[body];
    Function front{.declaration = callee.declaration,
                   .result = with_numbers(callee.result, Kind::number),
                   .effects = callee.effects,
                   .returns = callee.returns,
                   .stands_before = body};
    for (const VariableId parameter : callee.parameters) {
        const Variable& taken = callee.variables[parameter];
        front.parameters.push_back(front.variables.add(
            {.name = taken.name, .type = with_numbers(taken.type, Kind::number)}));
    }
    if (!limits.empty()) {
        front.body.push_back(make_branch(test_arguments(front, limits),
                                         {return_call(module, front, Kind::integer)}));
    }
    front.body.push_back(return_call(module, front, Kind::number));
    Declaration& declared = module.declarations[front.declaration];
    each_own_stmt(front.body, [&](Stmt& stmt) { stmt.span = declared.span; });
    const FunctionId id = module.functions.add(std::move(front));
    if (declared.instance == body) declared.instance = id;
    return id;
}

void add_borrowing_front(Module& module, FunctionId body) {
    if (module.declarations[module.functions[body].declaration].instance != body) return;
    const FunctionId front = add_front(module, body);
    for (Variable& parameter : module.functions[front].variables) {
        if (!is_scalar(parameter.type)) parameter.storage = Variable::Storage::reference;
    }
}

}  // namespace ilo2cpp::lower
