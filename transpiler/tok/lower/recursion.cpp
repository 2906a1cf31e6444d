#include "tok/lower/recursion.hpp"

namespace ilo2cpp::tok {
namespace {

// `variable symbol constant`, with a constant too small to make anything wrap.
bool is_operation(const Node& node, const Variable* variable, std::string_view symbol,
                  std::int64_t least) {
    return node.form == Form::binary && node.text == symbol && node.parts[0].variable == variable &&
           node.parts[1].form == Form::integer && node.parts[1].integer >= least &&
           node.parts[1].integer <= INT32_MAX;
}

bool mentions(const Node& root, const Function& function) {
    bool found = false;
    for_each_node(root, [&](const Node& node) { found = found || node.named == &function; });
    return found;
}

bool returns(const Node& node) {
    if (node.form == Form::block && !node.parts.empty()) return returns(node.parts.back());
    return node.form == Form::leave_function;
}

bool starts_with_bound(const Function& function, const Variable* variable) {
    const Node& body = function.body;
    const bool is_block = body.form == Form::block && !body.parts.empty();
    const Node& first = is_block ? body.parts[0] : body;
    if (first.form != Form::conditional) return false;
    const bool is_whole = !is_block || body.parts.size() == 1;
    const auto tests = [&](std::string_view symbol) {
        return is_operation(first.parts[0], variable, symbol, INT32_MIN);
    };
    if (tests("<") || tests("<=")) {
        return !mentions(first.parts[1], function) && (is_whole || returns(first.parts[1]));
    }
    return (tests(">") || tests(">=")) && is_whole &&
           (first.parts.size() == 2 || !mentions(first.parts[2], function));
}

}  // namespace

bool counts_down(const Function& function, std::size_t parameter) {
    const Variable* const variable = function.parameters[parameter].name.variable;
    const bool is_plain = !function.variadic && function.fewest() == function.parameters.size();
    if (variable == nullptr || variable->reassigned || !is_plain) return false;
    bool all_descend = true;
    for_each_node(function.body, [&](const Node& node) {
        if (node.form != Form::call || node.parts[0].named != &function) return;
        all_descend = all_descend && parameter + 1 < node.parts.size() &&
                      is_operation(node.parts[parameter + 1], variable, "-", 1);
    });
    return all_descend && starts_with_bound(function, variable);
}

}  // namespace ilo2cpp::tok
