#include "lower/lower.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <stdexcept>
#include <vector>

#include "lower/check.hpp"
#include "lower/dump.hpp"
#include "lower/infer/inference.hpp"
#include "lower/passes.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::string_view inference_name = "infer";

void require_pass(std::string_view name) {
    if (name == inference_name || std::ranges::count(all_passes(), name, &Pass::name) > 0) return;
    std::string names(inference_name);
    for (const Pass& pass : all_passes()) names += fmt::format(", {}", pass.name);
    throw std::invalid_argument(
        fmt::format("there is no pass '{}'; the passes are {}", name, names));
}

std::vector<Pass> passes_under(const Options& options) {
    std::vector<Pass> passes;
    if (options.last_pass == inference_name) return passes;
    for (const Pass& pass : all_passes()) {
        if (pass.runs_under(options)) passes.push_back(pass);
        if (pass.name == options.last_pass) break;
    }
    return passes;
}

void check_after(std::string_view pass, const Module& module, FunctionId id) {
    Problems problems = check_types(module, id);
    if (problems.empty()) problems = check_flow(module, id);
    if (problems.empty()) return;
    throw std::logic_error(fmt::format("a fault in ilo2cpp: after the pass '{}', {}, in\n{}", pass,
                                       problems.front(), dump(module, id)));
}

void check_after(std::string_view pass, const Module& module) {
    for (const FunctionId id : module.functions.ids()) check_after(pass, module, id);
}

// A function goes through them all while it is in the processor's cache.
void run_on_functions(std::span<const Pass> passes, Module& module, bool checked) {
    for (const FunctionId id : module.functions.ids()) {
        for (const Pass& pass : passes) {
            pass.on_function(module.functions[id]);
            if (checked) check_after(pass.name, module, id);
        }
    }
}

}  // namespace

Module lower(const resolve::Program& program, const Options& options) {
    if (!options.last_pass.empty()) require_pass(options.last_pass);
    Module module;
    Inference(program, options, module).run();
    if (options.checked) check_after(inference_name, module);
    const std::vector<Pass> passes = passes_under(options);
    for (auto next = passes.begin(); next != passes.end(); ++next) {
        const auto first = next;
        next = std::ranges::find(first, passes.end(), nullptr, &Pass::on_function);
        run_on_functions({first, next}, module, options.checked);
        if (next == passes.end()) break;
        next->on_module(module, options);
        if (options.checked) check_after(next->name, module);
    }
    return module;
}

}  // namespace ilo2cpp::lower
