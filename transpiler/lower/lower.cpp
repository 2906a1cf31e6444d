#include "lower/lower.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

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

void check_after(std::string_view pass, const Module& module) {
    for (const FunctionId id : module.functions.ids()) {
        Problems problems = check_types(module, id);
        if (problems.empty()) problems = check_flow(module, id);
        if (problems.empty()) continue;
        throw std::logic_error(fmt::format("a fault in ilo2cpp: after the pass '{}', {}, in\n{}",
                                           pass, problems.front(), dump(module, id)));
    }
}

}  // namespace

Module lower(const resolve::Program& program, const Options& options) {
    if (!options.last_pass.empty()) require_pass(options.last_pass);
    Module module;
    Inference(program, options, module).run();
    if (options.checked) check_after(inference_name, module);
    if (options.last_pass == inference_name) return module;
    for (const Pass& pass : all_passes()) {
        if (pass.runs_under(options)) {
            pass.run(module, options);
            if (options.checked) check_after(pass.name, module);
        }
        if (pass.name == options.last_pass) break;
    }
    return module;
}

}  // namespace ilo2cpp::lower
