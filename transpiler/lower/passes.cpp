#include "lower/passes.hpp"

#include <array>

#include "lower/rewrites/rewrites.hpp"

namespace ilo2cpp::lower {
namespace {

template <void (*Rewrite)(Function&)>
void on_each_function(Module& module, const Options& /*options*/) {
    for (Function& function : module.functions) Rewrite(function);
}

template <void (*Rewrite)(Module&)>
void on_module(Module& module, const Options& /*options*/) {
    Rewrite(module);
}

void guard_module(Module& module, const Options& options) {
    add_guards(module, options.interruptible);
}

constexpr auto pass_rows = std::to_array<Pass>({
    {.name = "tidy",
     .refuses = property::index_checks | property::ownership,
     .gives = property::tidy,
     .run = on_each_function<tidy>},
    {.name = "instances",
     .needs = property::tidy,
     .refuses = property::integers | property::ownership,
     .gives = property::instances,
     .run = on_module<merge_instances>},
    {.name = "function-values",
     .needs = property::instances,
     .refuses = property::ownership,
     .run = on_module<simplify_function_values>},
    {.name = "tail-calls",
     .needs = property::tidy | property::instances,
     .refuses = property::index_checks | property::ownership,
     .gives = property::loops,
     .run = on_module<loop_tail_calls>},
    {.name = "reuse",
     .needs = property::tidy | property::loops,
     .refuses = property::in_place | property::views,
     .run = on_each_function<reuse_dead_variables>},
    {.name = "in-place",
     .needs = property::tidy | property::loops,
     .refuses = property::index_checks | property::views | property::ownership,
     .gives = property::in_place,
     .run = on_each_function<update_in_place>},
    {.name = "joiners",
     .needs = property::in_place,
     .refuses = property::views | property::ownership,
     .hides_values = true,
     .run = on_each_function<join_as_they_come>},
    {.name = "text-tests",
     .needs = property::tidy,
     .refuses = property::ownership,
     .run = on_each_function<index_text_tests>},
    {.name = "integer-loops",
     .needs = property::in_place,
     .refuses = property::integers | property::ownership,
     .boxed_too = false,
     .hides_values = true,
     .run = on_each_function<try_integer_loops>},
    {.name = "integers",
     .needs = property::in_place,
     .refuses = property::views,
     .gives = property::integers,
     .boxed_too = false,
     .run = on_each_function<use_integers>},
    {.name = "idioms",
     .needs = property::in_place,
     .refuses = property::views | property::ownership,
     .run = on_each_function<use_idioms>},
    {.name = "index-checks",
     .needs = property::in_place,
     .gives = property::index_checks,
     .run = on_each_function<expose_index_checks>},
    {.name = "bounds",
     .needs = property::integers | property::index_checks,
     .refuses = property::ownership,
     .boxed_too = false,
     .run = on_each_function<drop_index_checks>},
    {.name = "fusion",
     .needs = property::tidy,
     .refuses = property::ownership,
     .gives = property::views,
     .hides_values = true,
     .run = on_each_function<fuse_loops>},
    {.name = "ownership",
     .needs = property::instances | property::in_place,
     .gives = property::ownership,
     .run = on_module<settle_ownership>},
    {.name = "constants", .needs = property::ownership, .run = on_each_function<share_constants>},
    {.name = "guards", .needs = property::instances | property::loops, .run = guard_module},
});

constexpr bool gives_each_pass_its_needs(const Options& options) {
    Properties held = property::none;
    for (const Pass& pass : pass_rows) {
        if (!pass.runs_under(options)) continue;
        if ((pass.needs & ~held) != 0 || (pass.refuses & held) != 0) return false;
        held |= pass.gives;
    }
    return true;
}

static_assert(gives_each_pass_its_needs({}) && gives_each_pass_its_needs({.dynamic = true}) &&
              gives_each_pass_its_needs({.debuggable = true}));

}  // namespace

std::span<const Pass> all_passes() { return pass_rows; }

}  // namespace ilo2cpp::lower
