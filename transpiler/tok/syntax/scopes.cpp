#include "tok/syntax/scopes.hpp"

#include <algorithm>

namespace ilo2cpp::tok {

void Scopes::start_walk() {
    if (!blocks_.empty()) file_names_ = std::move(blocks_.front());
    blocks_.assign(1, {});
    for (Variable& variable : module_.variables) {
        variable.global = variable.reassigned = false;
        variable.reads = variable.member_reads = 0;
    }
}

void Scopes::enter(Function& function) {
    function.captures.clear();
    function.copies.clear();
    functions_.push_back(&function);
    open();
    const OuterUse use = outer_uses_[&function];
    for (const std::string& name : use.assigned) {
        const Binding* outer = use.read.contains(name) ? find(name) : nullptr;
        if (outer == nullptr || outer->variable == nullptr) continue;
        const Variable* const original = outer->variable;
        read(*outer->variable);
        Variable& copy = declare(function.span, name);
        copy.initial = original;
        function.copies.push_back(&copy);
    }
}

void Scopes::leave() {
    close();
    functions_.pop_back();
}

bool Scopes::reads_live() const { return std::ranges::any_of(functions_, &Function::reads_live); }

const Binding* Scopes::find(const std::string& name, bool functions_only) const {
    const auto find_in = [&](const Names& names) -> const Binding* {
        const auto found = names.find(name);
        if (found == names.end()) return nullptr;
        return functions_only && found->second.function == nullptr ? nullptr : &found->second;
    };
    for (std::size_t i = blocks_.size(); i-- > 1;) {
        if (const Binding* found = find_in(blocks_[i])) return found;
    }
    // After `fib=fib(9)` the function's own calls still mean the function.
    const Binding* const function = find_in(hoisted_);
    if (reads_live()) return function != nullptr ? function : find_in(file_names_);
    const Binding* const bound = find_in(blocks_.front());
    return bound != nullptr ? bound : function;
}

void Scopes::read(Variable& variable) {
    ++variable.reads;
    bool captures = true;
    for (std::size_t i = functions_.size(); i-- > 0;) {
        Function* const function = functions_[i];
        if (function == variable.owner) break;
        if (variable.top_level && function->reads_live()) {
            variable.global = true;
            captures = false;
        }
        outer_uses_[function].read.insert(variable.name);
        if (captures && std::ranges::count(function->captures, &variable) == 0) {
            function->captures.push_back(&variable);
        }
    }
}

void Scopes::bind(const std::string& name, Binding binding) {
    if (at_top_level()) note_order(name);
    blocks_.back()[name] = binding;
}

Variable& Scopes::variable_at(Span span, const std::string& name) {
    Variable*& variable = variables_[{span.begin, name}];
    if (variable == nullptr) {
        variable = &module_.variables.emplace_back(
            Variable{.name = name, .owner = function(), .top_level = at_top_level()});
    }
    return *variable;
}

Variable& Scopes::declare(Span span, const std::string& name) {
    Variable& variable = variable_at(span, name);
    bind(name, {.variable = &variable});
    return variable;
}

void Scopes::assign(Node& target) {
    const Binding* const known = find(target.text);
    Variable* const variable = known != nullptr ? known->variable : nullptr;
    target.declares = variable == nullptr || variable->owner != function();
    if (!target.declares) {
        variable->reassigned = true;
        target.variable = variable;
        return;
    }
    if (variable != nullptr) {
        outer_uses_[function()].assigned.insert(target.text);
        variable->copied = true;
    }
    target.variable = &declare(target.span, target.text);
}

void Scopes::offer_names(source::Nearest& nearest) const {
    for (const Names& block : blocks_) {
        for (const auto& [name, binding] : block) nearest.offer(name);
    }
    for (const auto& [name, binding] : hoisted_) nearest.offer(name);
}

std::vector<std::pair<std::string, Binding>> Scopes::top_level() const {
    Names all = blocks_.front();
    all.insert(hoisted_.begin(), hoisted_.end());
    std::vector<std::pair<std::string, Binding>> ordered(all.begin(), all.end());
    std::ranges::sort(ordered, {}, [&](const auto& bound) { return first_bound_.at(bound.first); });
    return ordered;
}

}  // namespace ilo2cpp::tok
