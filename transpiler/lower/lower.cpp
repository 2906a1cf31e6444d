#include "lower/lower.hpp"

#include "lower/call_graph.hpp"
#include "lower/infer/inference.hpp"
#include "lower/passes/passes.hpp"

namespace ilo2cpp::lower {

Module lower(const syntax::Program& program, const Options& options) {
    Module module;
    Inference(program, options, module).run();
    for (Function& function : module.functions) tidy(function);
    drop_unreachable(module);
    merge_instances(module);
    drop_unreachable(module);
    simplify_function_values(module);
    for (FunctionId id = 0; id < module.functions.size(); ++id) {
        Function& function = module.functions[id];
        loop_tail_calls(function, id);
        reuse_dead_variables(function);
        update_in_place(function);
        tidy(function);
        if (!options.debuggable) join_as_they_come(function);
        index_text_tests(function);
        if (!options.dynamic) {
            if (!options.debuggable) try_integer_loops(function);
            find_integers(function);
        }
        use_idioms(function);
        if (!options.debuggable) fuse_loops(function);
    }
    settle_ownership(module);
    for (Function& function : module.functions) share_constants(function);
    add_guards(module, options.interruptible);
    return module;
}

}  // namespace ilo2cpp::lower
