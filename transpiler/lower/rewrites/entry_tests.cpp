#include "lower/rewrites/entry_tests.hpp"

#include <utility>

#include "lower/build.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

Type with_numbers(const Type& type, Kind numbers) {
    return type.is(Kind::generic) ? numbers : type;
}

Stmt return_call(const Module& module, FunctionId generic, const Function& entry, Kind numbers) {
    const Function& callee = module.functions[generic];
    Call call{generic, module.declarations[callee.declaration].name, {}, numbers};
    for (std::size_t i = 0; i < entry.parameters.size(); ++i) {
        Expr argument = make_read(entry, entry.parameters[i]);
        const Type taken = with_numbers(callee.variables[callee.parameters[i]].type, numbers);
        call.arguments.push_back(argument.type == taken ? std::move(argument)
                                                        : make_conversion(argument, taken));
    }
    Expr result(with_numbers(callee.result, numbers), std::move(call), callee.effects);
    return make_return(widen(std::move(result), entry.result));
}

}  // namespace

FunctionId add_entry_test(Module& module, FunctionId generic,
                          const std::map<std::size_t, double>& limits) {
    const Function& callee = module.functions[generic];
    Function entry{.declaration = callee.declaration,
                   .result = with_numbers(callee.result, Kind::number),
                   .effects = callee.effects,
                   .returns = callee.returns,
.generic_body = generic};
    for (const VariableId parameter : callee.parameters) {
        Variable variable = callee.variables[parameter];
        variable.type = with_numbers(variable.type, Kind::number);
        entry.parameters.push_back(entry.variables.add(std::move(variable)));
    }
    Expr whole = make_bool(true);
    for (const auto& [position, limit] : limits) {
        std::vector<Expr> arguments = operands(make_read(entry, entry.parameters[position]),
                                               Expr(Kind::number, Number{limit, true}));
        whole = make_and(std::move(whole),
                         make_apply(Operation::is_whole, Kind::boolean, std::move(arguments)));
    }
    entry.body.push_back(
        make_branch(std::move(whole), {return_call(module, generic, entry, Kind::integer)}));
    entry.body.push_back(return_call(module, generic, entry, Kind::number));
    Declaration& declared = module.declarations[entry.declaration];
    each_own_stmt(entry.body, [&](Stmt& stmt) { stmt.span = declared.span; });
    const FunctionId id = module.functions.add(std::move(entry));
    if (declared.instance == generic) declared.instance = id;
    return id;
}

}  // namespace ilo2cpp::lower
