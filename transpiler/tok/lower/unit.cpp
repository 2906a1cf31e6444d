#include "tok/lower/unit.hpp"

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "source/limits.hpp"
#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {
namespace {

constexpr int most_rounds = 300;
// Past the first number, arguments of one shape share an instance. Past the second, they are boxed.
constexpr std::size_t many_instances = 12;
constexpr std::size_t most_instances = 32;

const Node& body_of(const Instance& instance) {
    return instance.function != nullptr ? instance.function->body : instance.module->body;
}

std::string stem_of(const source::Sources& sources, source::FileId file) {
    return std::filesystem::path(sources.path(file)).stem().string();
}

// Names the parameters' types in which the instances of one function differ.
std::string suffix_of(const Instance& instance, const std::vector<const Instance*>& siblings,
                      const Types& types) {
    if (instance.packed) return siblings.size() > 1 ? "_boxed" : "";
    std::string suffix;
    for (std::size_t i = 0; i < instance.parameters.size(); ++i) {
        const auto differs = [&](const Instance* other) {
            return !other->packed &&
                   (i >= other->parameters.size() ||
                    types.spell(other->parameters[i]) != types.spell(instance.parameters[i]));
        };
        if (std::ranges::any_of(siblings, differs))
            suffix += '_' + types.label(instance.parameters[i]);
    }
    return suffix;
}

}  // namespace

void Reach::add(const Reach& other) {
    effects |= other.effects & ~effect::mutates_own;
    globals.insert(other.globals.begin(), other.globals.end());
    any_global = any_global || other.any_global;
}

Unit::Unit(const Program& program, const source::Sources& sources, std::string name, bool dynamic,
           bool line_directives)
    : program_(program),
      sources_(sources),
      lines_(line_directives ? &sources : nullptr),
      name_(std::move(name)),
      dynamic_(dynamic) {
    const auto add_global = [&](const Variable& variable, Type type, source::FileId file) {
        by_variable_[&variable] = &globals_.emplace_back(Global{&variable, std::move(type)});
        files_[&variable] = file;
    };
    for (const Module& module : program.modules) {
        instances_.push_back({.module = &module, .result = Kind::nil});
        flags_.push_back({.name = stem_of(sources, module.file) + "_loaded", .global = true});
        if (module.file != 0) add_global(flags_.back(), Kind::boolean, module.file);
        for (const Variable& variable : module.variables) {
            written_.insert(spelled(variable.name));
            if (variable.global) add_global(variable, blank(), module.file);
        }
        for (const Node& statement : module.body.parts) {
            if (statement.form != Form::declaration) continue;
            numbers_.emplace(statement.function.get(), static_cast<int>(numbers_.size()) + 1);
        }
    }
}

Global& Unit::global(const Variable& variable) { return *by_variable_.at(&variable); }

const Type& Unit::read_early(const Variable& variable) {
    Global& read = global(variable);
    if (read.assigned_in != round_ || out_of_order_) types.widen(read.type, Kind::nil);
    return read.type;
}

void Unit::read_all_early() {
    for (const Global& each : globals_) {
        if (each.variable->top_level) read_early(*each.variable);
    }
}

void Unit::doubt_imports() {
    for (Global& each : globals_) {
        const bool is_imported = each.variable->top_level && files_.at(each.variable) != 0;
        if (is_imported) types.widen(each.type, Kind::nil);
    }
}

Instance* Unit::find_instance(const Function& function, const std::vector<Type>& arguments,
                              bool packed) {
    const std::vector<Instance*>& known = by_function_[&function];
    const auto find_by = [&](const auto& alike) -> Instance* {
        const auto found = std::ranges::find_if(known, [&](const Instance* instance) {
            return instance->packed == packed &&
                   std::ranges::equal(instance->parameters, arguments, alike);
        });
        return found != known.end() ? *found : nullptr;
    };
    Instance* found = find_by([&](const Type& a, const Type& b) { return types.same(a, b); });
    // A recursive call may pass a container that its caller made, and so on without end.
    const bool is_recursive = std::ranges::any_of(known, &Instance::active);
    if (found != nullptr || (!is_recursive && known.size() < many_instances)) return found;
    found = find_by([&](const Type& a, const Type& b) { return types.spell(a) == types.spell(b); });
    if (found != nullptr) return found;
    return find_by([&](const Type& a, const Type& b) { return types.same_shape(a, b); });
}

Instance& Unit::instance_for(const Function& function, const std::vector<Type>& arguments,
                             bool packed, Instance& caller) {
    std::vector<Instance*>& known = by_function_[&function];
    const std::vector<Type> boxed(arguments.size(), Kind::any);
    Instance* instance = dynamic_ ? nullptr : find_instance(function, arguments, packed);
    const bool boxes = dynamic_ || known.size() >= most_instances;
    if (instance == nullptr && boxes) instance = find_instance(function, boxed, packed);
    if (instance == nullptr) {
        instance = known.emplace_back(
            &instances_.emplace_back(Instance{.function = &function,
                                              .parameters = boxes ? boxed : arguments,
                                              .packed = packed,
                                              .result = packed ? Kind::any : blank()}));
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        types.widen(instance->parameters[i], arguments[i]);
    }
    if (instance->active)
        (instance == &caller ? instance->calls_itself : instance->in_cycle) = true;
    caller.callees.insert(instance);
    visit(*instance);
    return *instance;
}

Instance& Unit::instance_for(const Module& module) {
    visit(instances_[module.file]);
    return instances_[module.file];
}

// A long chain of calls would overflow our own stack, so its far end waits until the round's end.
void Unit::visit(Instance& instance) {
    if (std::exchange(instance.round, round_) == round_) return;
    if (depth_ <= source::limits::tree_depth) return lower_instance(instance);
    deferred_.push_back(&instance);
    instance.in_cycle = true;  // For all that is known.
    if (!std::exchange(out_of_order_, true)) types.note_change();
}

void Unit::lower_instance(Instance& instance) {
    const int depth = body_of(instance).depth + 2;
    depth_ += depth;
    instance.active = true;
    instance.callees.clear();
    Reach reach = instance.reach;
    reach.add(Body(*this, instance).lower());
    if (reach != instance.reach) types.note_change();
    instance.reach = std::move(reach);
    instance.active = false;
    depth_ -= depth;
}

void Unit::run_round() {
    ++round_;
    headers = {"tok/core.hpp"};
    instance_for(program_.modules.front());
    while (!deferred_.empty()) {
        for (Instance* instance : std::exchange(deferred_, {})) lower_instance(*instance);
    }
    types.box_large_cells();
}

void Unit::settle_slots(bool results_only) {
    const auto settle = [&](Type& type) {
        if (type.is(Kind::pending)) types.widen(type, Kind::nil);
    };
    for (Instance* instance : live_instances()) {
        settle(instance->result);
        if (results_only) continue;
        for (auto& [place, type] : instance->slots) settle(type);
    }
    if (results_only) return;
    for (Global& each : globals_) settle(each.type);
    types.settle_results();
}

// Instances whose cells turned out to hold the same become one.
void Unit::merge_instances() {
    std::map<std::pair<const Function*, std::string>, Instance*> first;
    for (Instance* instance : live_instances()) {
        if (instance->function == nullptr || instance->packed) continue;
        std::string signature;
        for (const Type& type : instance->parameters) signature += types.spell(type) + ';';
        const Instance* kept =
            first.try_emplace({instance->function, signature}, instance).first->second;
        for (std::size_t i = 0; i < kept->parameters.size(); ++i) {
            types.join(kept->parameters[i], instance->parameters[i]);
        }
    }
}

// When no type grows, what is still unknown gets a default, the least harmful ones first.
bool Unit::converge() {
    do {
        if (round_ > most_rounds && !dynamic_) return false;
        types.forget_change();
        run_round();
        if (!types.has_changed() && std::exchange(doubts_nil_, false)) types.note_change();
        if (!types.has_changed()) types.settle_inputs();
        if (!types.has_changed()) settle_slots(true);
        if (!types.has_changed()) settle_slots(false);
        if (!types.has_changed()) merge_instances();
    } while (types.has_changed());
    return true;
}

std::string Unit::claim(const std::string& wanted, source::FileId file) {
    const bool qualifies = file != 0 && names_.is_taken(spelled(wanted));
    return names_.declare(qualifies ? stem_of(sources_, file) + '_' + wanted : wanted);
}

void Unit::choose_names() {
    std::vector<Instance*> live = live_instances();
    std::map<const Function*, std::vector<const Instance*>> siblings;
    for (const Instance* instance : live) siblings[instance->function].push_back(instance);
    // The main file's functions come last, and choose first.
    std::ranges::stable_partition(live, [](const Instance* instance) {
        return instance->function != nullptr && instance->function->span.file == 0;
    });
    for (Global& each : globals_) each.name = claim(each.variable->name, files_.at(each.variable));
    for (Instance* instance : live) {
        if (instance->function == nullptr) {
            const source::FileId file = instance->module->file;
            instance->name =
                names_.declare(file == 0 ? "top_level" : "load_" + stem_of(sources_, file));
            continue;
        }
        const std::string wanted =
            instance->function->name + suffix_of(*instance, siblings[instance->function], types);
        instance->name = claim(wanted, instance->function->span.file);
    }
}

bool Unit::lower() {
    if (!converge()) return false;
    choose_names();
    run_round();
    return true;
}

std::vector<Instance*> Unit::live_instances() {
    std::vector<Instance*> live;
    for (Instance& instance : instances_) {
        if (instance.round == round_) live.push_back(&instance);
    }
    std::ranges::stable_sort(live, {}, [](const Instance* instance) {
        const bool is_file = instance->function == nullptr;
        const Span span = is_file ? Span{instance->module->file} : instance->function->span;
        return std::tuple(~span.file, is_file, span.begin);
    });
    return live;
}

}  // namespace ilo2cpp::tok
