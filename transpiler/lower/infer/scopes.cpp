#include "lower/infer/scopes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lower/build.hpp"

namespace ilo2cpp::lower {

Type Assumptions::widened(const void* place, const Type& type) const {
    const auto found = types.find(place);
    return found == types.end() ? type : bounded(join(type, found->second));
}

void Assumptions::widen(const void* place, const Type& type) {
    Type& known = types[place];
    Type wider = bounded(join(known, type));
    grew = grew || wider != known;
    known = std::move(wider);
}

void Scopes::open(bool final) { scopes_.push_back({.final = final}); }

void Scopes::open_lambda() { scopes_.push_back({.final = true, .lambda = true}); }

void Scopes::close() { scopes_.pop_back(); }

void Scopes::open_while(const syntax::While& loop) {
    const Locals& wanted = assumptions_->leaked;
    for (const syntax::SymbolId local :
         wanted.empty() ? Locals{} : locals_leaked(loop.body, *symbols_)) {
        const auto leaked = wanted.find(local);
        if (leaked == wanted.end() || find(local).binding != nullptr) continue;
        const VariableId variable = add(&*leaked, local, Kind::never);
        out_->function.variables[variable].flagged = true;
        out_->flow.unbound.insert(variable);
        out_->write(Stmt(Declare{variable}));
        const VariableId flag = out_->temporary(symbol(local).name + "-is-bound", Kind::boolean);
        out_->write(make_declaration(flag, make_bool(false)));
        scopes_.back().bindings[local].bound_flag = flag;
    }
    open();
}

void Scopes::close_while() {
    Scope body = std::move(scopes_.back());
    close();
    for (const auto& entry : body.bindings) body.leaked.insert(entry.first);
    scopes_.back().leaked.merge(body.leaked);
}

void Scopes::copy_captures(const syntax::Block& body) {
    const Locals& wanted = assumptions_->copied;
    for (const syntax::SymbolId local :
         wanted.empty() ? Locals{} : locals_assigned(body, *symbols_)) {
        const auto copied = wanted.find(local);
        if (copied != wanted.end() && find(local).captured) declare(&*copied, local, read(local));
    }
}

Scopes::Found Scopes::find(syntax::SymbolId local) const {
    bool captured = false;
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
        const auto found = scope->bindings.find(symbol(local).first);
        if (found != scope->bindings.end()) {
            return {&found->second, scope == scopes_.rbegin(), captured};
        }
        captured = captured || scope->lambda;
    }
    return {};
}

bool Scopes::has(syntax::SymbolId local) {
    if (find(local).binding != nullptr) return true;
    const syntax::SymbolId first = symbol(local).first;
    const auto leaks = [&](const Scope& scope) { return scope.leaked.contains(first); };
    if (std::ranges::any_of(scopes_, leaks)) assumptions_->add(assumptions_->leaked, first);
    return false;
}

VariableId Scopes::add(const void* place, syntax::SymbolId local, const Type& initial) {
    const std::string& name = symbol(local).name;
    const VariableId variable = out_->function.variables.add(
        {.name = name == "_" ? "matched" : name, .type = assumptions_->widened(place, initial)});
    scopes_.back().bindings[symbol(local).first] = {
        .variable = variable, .place = place, .initial = initial};
    return variable;
}

void Scopes::note_value(VariableId variable, const Type& type) {
    out_->flow.unbound.erase(variable);
    if (may_be_nil(type) || !out_->function.variables[variable].type.is(Kind::optional)) {
        out_->flow.present.erase(variable);
    } else {
        out_->flow.present.insert(variable);
    }
}

VariableId Scopes::receive(const void* place, syntax::SymbolId local, const Type& type) {
    if (assumptions_->widened(place, type) == type) return add(place, local, type);
    const VariableId incoming =
        out_->function.variables.add({.name = "initial-" + symbol(local).name, .type = type});
    declare(place, local, make_read(out_->function, incoming));
    return incoming;
}

void Scopes::declare(const void* place, syntax::SymbolId local, Expr value) {
    const VariableId variable = add(place, local, value.type);
    note_value(variable, value.type);
    out_->write(make_declaration(variable,
                                 widen(std::move(value), out_->function.variables[variable].type)));
}

void Scopes::assign(const syntax::Identifier& name, Expr value) {
    if (!out_->reachable()) return;
    const Found found = find(name.symbol);
    if (found.captured && !scopes_.back().final) {
        assumptions_->add(assumptions_->copied, symbol(name.symbol).first);
    }
    if (found.binding == nullptr || found.captured) {
        declare(&name, name.symbol, std::move(value));
        return;
    }
    const Binding& binding = *found.binding;
    Type& type = out_->function.variables[binding.variable].type;
    const bool alike = same_shape(value.type, type) || same_shape(value.type, binding.initial);
    if (!alike && (found.innermost || scopes_.back().final)) {
        declare(&name, name.symbol, std::move(value));
        return;
    }
    if (!fits(value.type, type)) {
        assumptions_->widen(binding.place, value.type);
        type = bounded(join(type, value.type));
    }
    note_value(binding.variable, value.type);
    out_->write(make_assignment(make_read(out_->function, binding.variable),
                                widen(std::move(value), type)));
    if (binding.bound_flag) {
        out_->write(
            make_assignment(make_read(out_->function, *binding.bound_flag), make_bool(true)));
    }
}

Expr Scopes::read(syntax::SymbolId local) {
    const Binding binding = *find(local).binding;
    if (binding.bound_flag && out_->flow.unbound.contains(binding.variable)) {
        out_->branch(
            make_not(make_read(out_->function, *binding.bound_flag)),
            [&] {
                out_->fail({}, effect::unbound,
                           fmt::format("'{}' is not bound", symbol(local).name));
            },
            [] {});
        out_->flow.unbound.erase(binding.variable);
    }
    Expr value = make_read(out_->function, binding.variable);
    if (value.type.is(Kind::nil)) return make_nil();
    if (value.type.is(Kind::optional) && out_->flow.present.contains(binding.variable)) {
        return make_payload(std::move(value));
    }
    return value;
}

void Scopes::enter_loop(const syntax::Stmt& loop) {
    for (const syntax::SymbolId local : locals_assigned(loop, *symbols_)) {
        if (const Binding* binding = find(local).binding) {
            out_->flow.present.erase(binding->variable);
        }
    }
}

}  // namespace ilo2cpp::lower
