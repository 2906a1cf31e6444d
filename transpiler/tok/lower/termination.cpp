#include "tok/lower/termination.hpp"

#include <algorithm>
#include <span>

namespace ilo2cpp::tok {
namespace {

// `variable symbol constant`, with a constant too small to make anything wrap.
bool is_operation(const Node& node, const Variable* variable, std::string_view symbol,
                  std::int64_t least) {
    return node.form == Form::binary && node.text == symbol && node.parts[0].variable == variable &&
           node.parts[1].form == Form::integer && node.parts[1].integer >= least &&
           node.parts[1].integer <= INT32_MAX;
}

template <class Test>
int count_nodes(const Node& root, const Test& test) {
    int count = 0;
    for_each_node(root, [&](const Node& node) { count += test(node) ? 1 : 0; });
    return count;
}

int mentions(const Node& root, const Function& function) {
    return count_nodes(root, [&](const Node& node) { return node.named == &function; });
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
        return mentions(first.parts[1], function) == 0 && (is_whole || returns(first.parts[1]));
    }
    return (tests(">") || tests(">=")) && is_whole &&
           (first.parts.size() == 2 || mentions(first.parts[2], function) == 0);
}

// The statements that each whole round runs.
std::span<const Node> sure_statements(const Node& loop) {
    const Node& body = loop.parts[1];
    if (count_nodes(loop, [](const Node& node) { return node.form == Form::next_round; }) > 0) {
        return {};
    }
    return body.form == Form::block ? std::span(body.parts) : std::span(&body, 1);
}

int assignments(const Node& root, const Variable* variable) {
    return count_nodes(root, [&](const Node& node) {
        if (node.form != Form::assign && node.form != Form::destructure) return false;
        const Node& target = node.parts[0];
        const auto is_it = [&](const Node& name) { return name.variable == variable; };
        return target.form != Form::index && count_nodes(target, is_it) > 0;
    });
}

// The constant of `i+=2` or `i=i+2`, for that symbol. Otherwise 0.
std::int64_t step_of(const Node& statement, const Variable* counter, std::string_view symbol) {
    if (statement.form != Form::assign || statement.parts[0].variable != counter) return 0;
    const Node& source = statement.parts[1];
    if (statement.text.empty()) {
        return is_operation(source, counter, symbol, 1) ? source.parts[1].integer : 0;
    }
    const bool fits = source.form == Form::integer && source.integer <= INT32_MAX;
    return fits && statement.text == symbol ? source.integer : 0;
}

bool is_bounded_by(const Node& test, const Node& loop, const IsInteger& is_integer) {
    if (test.form == Form::logical && test.text == "&") {
        return std::ranges::any_of(
            test.parts, [&](const Node& part) { return is_bounded_by(part, loop, is_integer); });
    }
    if (test.form != Form::binary || !is_comparison(test.text)) return false;
    const bool rises = test.text[0] == '<';
    const Variable* const counter = test.parts[0].variable;
    if ((!rises && test.text[0] != '>') || counter == nullptr || !is_integer(*counter) ||
        assignments(loop, counter) != 1) {
        return false;
    }
    const Node& bound = test.parts[1];
    const bool is_small =
        bound.form == Form::length ||
        (bound.form == Form::integer && bound.integer >= INT32_MIN && bound.integer <= INT32_MAX);
    const bool is_met =
        test.text.size() == 1 && bound.variable != nullptr && is_integer(*bound.variable);
    return std::ranges::any_of(sure_statements(loop), [&](const Node& statement) {
        const std::int64_t step = step_of(statement, counter, rises ? "+" : "-");
        return is_small ? step > 0 : is_met && step == 1;
    });
}

bool acts(const Node& node) {
    if (node.form == Form::assign) return acts(node.parts[1]);
    if (node.form == Form::call && node.parts[0].builtin != nullptr) {
        const Builtin builtin = node.parts[0].builtin->builtin;
        return builtin == Builtin::print || builtin == Builtin::print_line;
    }
    return node.form == Form::send || node.form == Form::receive || node.form == Form::select;
}

}  // namespace

bool counts_down(const Function& function, std::size_t parameter) {
    const Variable* const variable = function.parameters[parameter].name.variable;
    const bool is_plain = !function.variadic && function.fewest() == function.parameters.size();
    if (variable == nullptr || variable->reassigned || !is_plain) return false;
    const int descents = count_nodes(function.body, [&](const Node& node) {
        return node.form == Form::call && node.parts[0].named == &function &&
               parameter + 1 < node.parts.size() &&
               is_operation(node.parts[parameter + 1], variable, "-", 1);
    });
    // A pipe that is given the function's name calls it too.
    return descents == mentions(function.body, function) && starts_with_bound(function, variable);
}

bool counts_to_an_end(const Node& loop, const IsInteger& is_integer) {
    return is_bounded_by(loop.parts[0], loop, is_integer);
}

bool always_acts(const Node& loop) { return std::ranges::any_of(sure_statements(loop), acts); }

}  // namespace ilo2cpp::tok
