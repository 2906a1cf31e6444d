#include "lower/infer/scopes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lower/build.hpp"

namespace ilo2cpp::lower {

Type Hindsight::widened(const void* place, const Type& type) const {
    const auto found = types.find(place);
    return found == types.end() ? type : bounded(join(type, found->second));
}

void Hindsight::widen(const void* place, const Type& type) {
    Type& known = types[place];
    Type wider = bounded(join(known, type));
    grew = grew || wider != known;
    known = std::move(wider);
}

void Scopes::open(bool final) { scopes_.push_back({.final = final}); }

void Scopes::open_lambda() { scopes_.push_back({.final = true, .lambda = true}); }

void Scopes::close() { scopes_.pop_back(); }

void Scopes::open_while(const syntax::While& loop) {
    for (const std::string& name : hindsight_->leaked.empty() ? Names{} : names_leaked(loop.body)) {
        const auto leaked = hindsight_->leaked.find(name);
        if (leaked == hindsight_->leaked.end() || find(name).binding != nullptr) continue;
        Stmt declaration = make_stmt(Action::declare);
        declaration.variable = add(&*leaked, name, Kind::never);
        out_->flow.unbound.insert(declaration.variable);
        out_->write(std::move(declaration));
        const VariableId flag = out_->temporary(name + "-is-bound", Kind::boolean);
        out_->write(make_declaration(flag, make_bool(false)));
        scopes_.back().names[name].bound_flag = flag;
    }
    open();
}

void Scopes::close_while() {
    Scope body = std::move(scopes_.back());
    close();
    for (const auto& entry : body.names) body.leaked.insert(entry.first);
    scopes_.back().leaked.merge(body.leaked);
}

void Scopes::copy_captures(const syntax::Block& body) {
    for (const std::string& name : hindsight_->copied.empty() ? Names{} : names_assigned(body)) {
        const auto copied = hindsight_->copied.find(name);
        if (copied != hindsight_->copied.end() && find(name).captured) {
            declare(&*copied, name, read(name));
        }
    }
}

Scopes::Found Scopes::find(const std::string& name) const {
    bool captured = false;
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
        if (const auto found = scope->names.find(name); found != scope->names.end()) {
            return {&found->second, scope == scopes_.rbegin(), captured};
        }
        captured = captured || scope->lambda;
    }
    return {};
}

bool Scopes::has(const std::string& name) {
    if (find(name).binding != nullptr) return true;
    const auto leaks = [&](const Scope& scope) { return scope.leaked.contains(name); };
    if (std::ranges::any_of(scopes_, leaks)) hindsight_->add(hindsight_->leaked, name);
    return false;
}

VariableId Scopes::add(const void* place, const std::string& name, const Type& initial) {
    const VariableId variable = out_->function.add_variable(
        {.name = name == "_" ? "matched" : name, .type = hindsight_->widened(place, initial)});
    scopes_.back().names[name] = {.variable = variable, .place = place, .initial = initial};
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

VariableId Scopes::receive(const void* place, const std::string& name, const Type& type) {
    if (hindsight_->widened(place, type) == type) return add(place, name, type);
    const VariableId incoming =
        out_->function.add_variable({.name = "initial-" + name, .type = type});
    declare(place, name, make_read(out_->function, incoming));
    return incoming;
}

void Scopes::declare(const void* place, const std::string& name, Expr value) {
    const VariableId variable = add(place, name, value.type);
    note_value(variable, value.type);
    out_->write(make_declaration(variable,
                                 widen(std::move(value), out_->function.variables[variable].type)));
}

void Scopes::assign(const syntax::Identifier& name, Expr value) {
    if (!out_->reachable()) return;
    const Found found = find(name.text);
    if (found.captured && !scopes_.back().final) hindsight_->add(hindsight_->copied, name.text);
    if (found.binding == nullptr || found.captured) {
        declare(&name, name.text, std::move(value));
        return;
    }
    const Binding& binding = *found.binding;
    Type& type = out_->function.variables[binding.variable].type;
    const bool alike = same_shape(value.type, type) || same_shape(value.type, binding.initial);
    if (!alike && (found.innermost || scopes_.back().final)) {
        declare(&name, name.text, std::move(value));
        return;
    }
    if (!fits(value.type, type)) {
        hindsight_->widen(binding.place, value.type);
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

Expr Scopes::read(const std::string& name) {
    const Binding binding = *find(name).binding;
    if (binding.bound_flag && out_->flow.unbound.contains(binding.variable)) {
        out_->branch(
            make_not(make_read(out_->function, *binding.bound_flag)),
            [&] { out_->fail({}, effect::unbound, fmt::format("'{}' is not bound", name)); },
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

void Scopes::forget(const Names& names) {
    for (const std::string& name : names) {
        if (const Binding* binding = find(name).binding) {
            out_->flow.present.erase(binding->variable);
        }
    }
}

}  // namespace ilo2cpp::lower
