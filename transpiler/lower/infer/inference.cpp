#include "lower/infer/inference.hpp"

#include <algorithm>
#include <utility>

#include "lower/infer/body.hpp"
#include "lower/infer/source_queries.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t most_instances = 12;
// A callee is lowered as soon as it is met, to this depth; deeper ones wait their turn.
constexpr std::size_t deepest_nesting = 8;

// The declared type when the argument becomes it at no cost, else the argument's own.
Type parameter_for(const Type& argument, const Type& declared) {
    Type filled = fill_holes(argument, declared);
    const bool free_of_charge = filled == present_type(declared) || filled.is(Kind::nil) ||
                                filled.is(Kind::tuple) || filled.is(Kind::function);
    return free_of_charge && fits_unboxed(filled, declared) ? declared : filled;
}

Type written_result(const Type& real, const Type& declared) {
    if (real.is(Kind::never)) return real;
    return fits_unboxed(real, declared) ? declared : fill_holes(real, declared);
}

template <class Id>
std::optional<Id> find(const std::map<syntax::SymbolId, Id>& names, syntax::SymbolId name) {
    const auto found = names.find(name);
    return found == names.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

Inference::Inference(const resolve::Program& program, const Options& options, Module& module)
    : options_(options), symbols_(&program.symbols), module_(&module), types_(program, module) {
    for (const syntax::Declaration* declaration : program.linked()) declare(*declaration);
}

void Inference::declare(const syntax::Declaration& declaration) {
    if (const auto* tool = std::get_if<syntax::Tool>(&declaration.node)) {
        tools_.emplace(tool->name.symbol, module_->tools.next_id());
        module_->tools.add({.name = tool->name.text,
                            .description = tool->description,
                            .signature = types_.signature(tool->parameters, tool->result),
                            .timeout = tool->timeout,
                            .retries = tool->retry,
                            .span = tool->name.span});
    }
    const auto* function = std::get_if<syntax::Function>(&declaration.node);
    if (function == nullptr || (function->runs_tests && !options_.program)) return;
    const DeclarationId index = sources_.add(function);
    instances_of_.add({});
    functions_.emplace(function->name.symbol, index);
    Signature signature = types_.signature(function->parameters, function->result);
    std::vector<Type> parameters = signature.parameters;
    if (options_.dynamic) parameters.assign(parameters.size(), Kind::value);
    module_->declarations.add({.name = function->name.text,
                               .comments = documentation_of(declaration),
                               .span = declaration.span,
                               .signature = std::move(signature),
                               .instance = find_or_add(index, std::move(parameters)).id,
                               .prints_result = !is_loop_tail(function->body),
                               .runs_tests = function->runs_tests});
}

void Inference::run() {
    while (!pending_.empty()) lower_instance(instances_[*pending_.begin()]);
    for (const auto& [id, instance] : instances_) {
        if (!instance.result.is(Kind::never)) continue;
        Function& function = module_->functions[id];
        function.result = module_->declarations[instance.declaration].signature.result;
        function.returns = false;
    }
}

Inference::Instance& Inference::find_or_add(DeclarationId declaration,
                                            std::vector<Type> parameters) {
    for (const FunctionId id : instances_of_[declaration]) {
        if (instances_[id].parameters == parameters) return instances_[id];
    }
    const FunctionId id = module_->functions.add({});
    instances_of_[declaration].push_back(id);
    pending_.insert(id);
    return instances_[id] = {
               .id = id, .declaration = declaration, .parameters = std::move(parameters)};
}

const Inference::Instance& Inference::instance_for(DeclarationId declaration,
                                                   const std::vector<Type>& arguments,
                                                   FunctionId caller) {
    const std::vector<FunctionId>& known = instances_of_[declaration];
    const std::vector<Type>& declared = instances_[known.front()].parameters;
    std::vector<Type> parameters = declared;
    for (std::size_t i = 0; i < arguments.size() && !options_.dynamic; ++i) {
        parameters[i] = parameter_for(arguments[i], declared[i]);
    }
    const auto takes_them = [&](FunctionId id) { return instances_[id].parameters == parameters; };
    if (known.size() >= most_instances && std::ranges::none_of(known, takes_them)) {
        parameters.assign(parameters.size(), Kind::value);
    }
    Instance& callee = find_or_add(declaration, std::move(parameters));
    if (!callee.lowered && !callee.active && depth_ < deepest_nesting) lower_instance(callee);
    if (callee.active) callee.effects |= effect::endless;
    callee.callers.insert(caller);
    return callee;
}

void Inference::lower_instance(Instance& instance) {
    pending_.erase(instance.id);
    instance.active = true;
    ++depth_;
    const Type& declared = module_->declarations[instance.declaration].signature.result;
    const Effects effects_before = instance.effects;
    Function function = lower_body(*this, instance, *sources_[instance.declaration]);
    --depth_;
    instance.active = false;

    instance.real = bounded(join(instance.real, function.result));
    function.result = written_result(instance.real, declared);
    convert_results(function.body, function.result, effect::type);
    instance.effects |= effects_of(function.body);
    // Only a function on a cycle, or on a long chain, is called before it has been lowered.
    if (!instance.lowered && !instance.callers.empty()) instance.effects |= effect::endless;
    instance.lowered = true;
    function.effects = instance.effects;
    if (function.result != instance.result || instance.effects != effects_before) {
        pending_.insert(instance.callers.begin(), instance.callers.end());
    }
    instance.result = function.result;
    note_boxed_functions(function);
    module_->functions[instance.id] = std::move(function);
}

// A boxed function may be called with anything, which one made for its declared types cannot take.
void Inference::note_boxed_functions(const Function& function) {
    each_expr(function.body, [&](const Expr& expr) {
        const auto* conversion = expr.as<Convert>();
        if (conversion == nullptr || conversion->operand->type.is(Kind::value)) return;
        const std::vector<Type> kept = functions_in(expr.type);
        for (const Type& held : functions_in(conversion->operand->type)) {
            const std::vector<Type> parameters(held.parts.begin(), held.parts.end() - 1);
            const bool stays =
                std::ranges::any_of(kept, [&](const Type& to) { return fits(held, to); });
            const bool takes_anything = std::ranges::all_of(
                parameters, [](const Type& parameter) { return parameter.is(Kind::value); });
            if (stays || takes_anything || must_box(parameters)) continue;
            boxed_parameters_.push_back(parameters);
            for (const FunctionId id : module_->functions.ids()) pending_.insert(id);
        }
    });
}

bool Inference::must_box(const std::vector<Type>& parameters) const {
    return options_.dynamic || std::ranges::count(boxed_parameters_, parameters) > 0;
}

std::optional<DeclarationId> Inference::find_function(syntax::SymbolId name) const {
    return find(functions_, name);
}

std::optional<ToolId> Inference::find_tool(syntax::SymbolId name) const {
    return find(tools_, name);
}

Type program_tool_result(const Tool& tool) {
    const Type& declared = tool.signature.result;
    Type reply = declared.is(Kind::text) ? Kind::text : Kind::value;
    if (declared.is(Kind::result)) reply = declared.parts[0];
    return result_of(optional_of(std::move(reply)), Kind::text);
}

}  // namespace ilo2cpp::lower
