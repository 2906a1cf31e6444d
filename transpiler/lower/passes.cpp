#include "lower/passes.hpp"

#include <array>

#include "lower/rewrites/rewrites.hpp"

namespace ilo2cpp::lower {
namespace {

template <void (*Rewrite)(Module&)>
void without_options(Module& module, const Options& /*options*/) {
    Rewrite(module);
}

void guard_module(Module& module, const Options& options) {
    add_guards(module, options.interruptible);
}

constexpr auto pass_rows = std::to_array<Pass>({
    {.name = "tidy",
     .refuses = property::index_checks | property::ownership,
     .gives = property::tidy,
     .on_function = tidy},
    {.name = "instances",
     .needs = property::tidy,
     .refuses = property::integers | property::ownership,
     .gives = property::instances,
     .on_module = without_options<merge_instances>},
    {.name = "function-values",
     .needs = property::instances,
     .refuses = property::ownership,
     .on_module = without_options<simplify_function_values>},
    {.name = "tail-calls",
     .needs = property::tidy | property::instances,
     .refuses = property::index_checks | property::ownership,
     .gives = property::loops,
     .on_module = without_options<loop_tail_calls>},
    {.name = "partial-sorts",
     .needs = property::tidy,
     .refuses = property::in_place | property::views | property::ownership,
     .boxed_too = false,
     .hides_values = true,
     .on_function = sort_partly},
    {.name = "reuse",
     .needs = property::tidy | property::loops,
     .refuses = property::in_place | property::views,
     .on_function = reuse_dead_variables},
    {.name = "in-place",
     .needs = property::tidy | property::loops,
     .refuses = property::index_checks | property::views | property::ownership,
     .gives = property::in_place,
     .on_function = update_in_place},
    {.name = "joiners",
     .needs = property::in_place,
     .refuses = property::views | property::ownership,
     .hides_values = true,
     .on_function = join_as_they_come},
    {.name = "text-tests",
     .needs = property::tidy,
     .refuses = property::ownership,
     .on_function = index_text_tests},
    {.name = "integer-loops",
     .needs = property::in_place,
     .refuses = property::integers | property::ownership,
     .boxed_too = false,
     .hides_values = true,
     .on_module = without_options<try_integer_loops>},
    {.name = "integers",
     .needs = property::in_place | property::instances,
     .refuses = property::views | property::ownership,
     .gives = property::integers,
     .boxed_too = false,
     .on_module = without_options<use_integers>},
    {.name = "idioms",
     .needs = property::in_place,
     .refuses = property::views | property::ownership,
     .on_function = use_idioms},
    {.name = "lookups",
     .needs = property::in_place,
     .refuses = property::ownership,
     .on_function = share_lookups},
    {.name = "index-checks",
     .needs = property::in_place,
     .gives = property::index_checks,
     .on_function = expose_index_checks},
    {.name = "bounds",
     .needs = property::integers | property::index_checks,
     .refuses = property::ownership,
     .boxed_too = false,
     .on_function = drop_index_checks},
    {.name = "simple-loops",
     .needs = property::integers | property::index_checks,
     .refuses = property::views | property::ownership,
     .boxed_too = false,
     .hides_values = true,
     .on_function = test_indexes_once},
    {.name = "fills",
     .needs = property::in_place,
     .refuses = property::ownership,
     .on_function = size_lists_ahead},
    {.name = "fusion",
     .needs = property::tidy,
     .refuses = property::ownership,
     .gives = property::views,
     .hides_values = true,
     .on_function = fuse_loops},
    {.name = "ownership",
     .needs = property::instances | property::in_place,
     .gives = property::ownership,
     .on_module = without_options<settle_ownership>},
    {.name = "letters",
     .needs = property::ownership,
     .boxed_too = false,
     .hides_values = true,
     .on_module = without_options<pack_letters>},
    {.name = "element-references", .needs = property::ownership, .on_function = refer_to_elements},
    {.name = "lending", .needs = property::ownership, .on_module = without_options<lend_lists>},
    {.name = "in-out",
     .needs = property::ownership,
     .hides_values = true,
     .on_module = without_options<use_in_out_parameters>},
    {.name = "constants", .needs = property::ownership, .on_function = share_constants},
    {.name = "guards", .needs = property::instances | property::loops, .on_module = guard_module},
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
