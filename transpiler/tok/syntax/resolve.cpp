#include "tok/syntax/resolve.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "source/limits.hpp"
#include "tok/syntax/scopes.hpp"

namespace ilo2cpp::tok {
namespace {

using source::Code;

Node name_node(Span span, std::string text) {
    return {.form = Form::name, .span = span, .text = std::move(text)};
}

// `abs` as a value is `\(x)=abs(x)`.
Node lambda_for(const BuiltinInfo& builtin, Span span) {
    Node lambda{.form = Form::lambda, .span = span, .function = std::make_unique<Function>()};
    Function& function = *lambda.function;
    function.span = span;
    function.body = {.form = Form::call, .span = span};
    function.body.parts.push_back(name_node(span, std::string(builtin.name)));
    for (std::size_t i = 0; i < builtin.most; ++i) {
        const std::string name(1, "xyz"[i]);
        function.parameters.push_back({.name = name_node(span, name)});
        function.body.parts.push_back(name_node(span, name));
    }
    return lambda;
}

const Binding* find_export(const Module& module, const std::string& name) {
    const auto found =
        std::ranges::find(module.exports, name, [](const auto& e) { return e.first; });
    return found != module.exports.end() ? &found->second : nullptr;
}

Node exported(const Module& module, const std::string& name, Span span) {
    const Binding* const binding = find_export(module, name);
    if (binding == nullptr) return {.form = Form::nil, .span = span};
    Node node = name_node(span, name);
    node.variable = binding->variable;
    node.named = binding->function;
    return node;
}

class Resolver {
public:
    Resolver(Module& module, source::Diagnostics& diagnostics)
        : module_(module), diagnostics_(diagnostics), scopes_(module) {}

    // The first walk finds the top-level names, and the second how each variable is used.
    void run() {
        walk_file();
        walk_file();
        for (const auto& [variable, imported] : imported_) {
            const bool is_exported =
                module_.file != 0 && variable->top_level && !variable->name.starts_with('_');
            if (variable->reads == variable->member_reads && !variable->reassigned &&
                !variable->copied && !is_exported) {
                namespaces_[variable] = imported;
            }
        }
        final_ = true;
        walk_file();
        for (const auto& [name, binding] : scopes_.top_level()) {
            if (module_.file == 0 || name.starts_with('_')) continue;
            module_.exports.emplace_back(name, binding);
            if (binding.variable != nullptr) binding.variable->global = true;
        }
    }

private:
    void walk_file() {
        scopes_.start_walk();
        for (const Node& statement : module_.body.parts) {
            if (statement.form == Form::declaration) scopes_.hoist(*statement.function);
        }
        for (Node& statement : module_.body.parts) visit_statement(statement);
    }

    source::Diagnostic& report(Code code, Span span, std::string message) {
        if (!final_) return unreported_ = {};
        return source::report(diagnostics_, code, span, std::move(message));
    }

    void warn(Code code, Span span, std::string message) {
        report(code, span, std::move(message)).severity = source::Severity::warning;
    }

    void refuse_name(const Node& node) {
        if (!final_ || ++unknown_names_ > source::limits::diagnostics + 1) return;
        if (node.text == receiver_name) {
            report(Code::undefined_variable, node.span,
                   "only a method has an object to select from")
                .suggest("write the method as name:f()=..., or remove the space before the '.'");
        } else if (std::ranges::count(planned_builtins, node.text) > 0) {
            report(Code::undefined_variable, node.span,
                   fmt::format("the builtin '{}' is planned, and not part of Tok 0.1", node.text));
        } else {
            source::Nearest nearest(node.text);
            scopes_.offer_names(nearest);
            nearest.prefer_earlier();
            for (const BuiltinInfo& builtin : builtins) nearest.offer(builtin.name);
            report(Code::undefined_variable, node.span, fmt::format("unknown name '{}'", node.text))
                .suggest(nearest.suggestion());
        }
    }

    void visit_name(Node& node) {
        const Binding* const binding = scopes_.find(node.text);
        const BuiltinInfo* const builtin = find_builtin(node.text);
        node.builtin = nullptr;
        node.variable = binding != nullptr ? binding->variable : nullptr;
        node.named = binding != nullptr && node.variable == nullptr ? binding->function : nullptr;
        if (node.variable != nullptr) scopes_.read(*node.variable);
        if (binding != nullptr) return;
        if (builtin == nullptr) return refuse_name(node);
        if (!final_) return;
        node = lambda_for(*builtin, node.span);
        visit(node);
    }

    // Only a function declared with `f` hides a builtin from a call.
    void visit_callee(Node& call) {
        Node& callee = call.parts[0];
        const BuiltinInfo* const builtin =
            callee.form == Form::name ? find_builtin(callee.text) : nullptr;
        if (builtin == nullptr) return visit(callee);
        const Binding* const function = scopes_.find(callee.text, true);
        callee.builtin = function == nullptr ? builtin : nullptr;
        callee.variable = function != nullptr ? function->variable : nullptr;
        callee.named =
            function != nullptr && callee.variable == nullptr ? function->function : nullptr;
        if (callee.variable != nullptr) scopes_.read(*callee.variable);
        if (function == nullptr && final_ && has_spread(call)) {
            callee = lambda_for(*builtin, callee.span);
            visit(callee);
        }
    }

    void check_count(const Node& call) {
        const Node& callee = call.parts[0];
        const std::size_t count = call.parts.size() - 1;
        if (has_spread(call) || accepts(callee, count)) return;
        warn(Code::argument_count, call.span, wrong_count(callee, count) + ", so this will fault");
    }

    // Gives true if `name.member` has become the member of an imported file itself.
    bool select_from_namespace(Node& node) {
        Node& receiver = node.parts[0];
        if (receiver.form != Form::name || node.parts[1].form != Form::string) return false;
        const Binding* const binding = scopes_.find(receiver.text);
        if (binding == nullptr || binding->variable == nullptr) return false;
        ++binding->variable->member_reads;
        const auto known = namespaces_.find(binding->variable);
        if (known == namespaces_.end()) return false;
        Node member = exported(*known->second, node.parts[1].text, node.span);
        if (node.form == Form::index) {
            node = std::move(member);
            return true;
        }
        node.form = Form::call;
        node.parts.erase(node.parts.begin());
        node.parts[0] = std::move(member);
        visit_parts(node, 1);
        check_count(node);
        return true;
    }

    void import_name(Node& import, const std::string& name, Span span) {
        Node value = exported(*import.module, name, span);
        if (value.named != nullptr) return scopes_.bind(name, {.function = value.named});
        Node& assignment = import.parts.emplace_back(Node{.form = Form::assign, .span = span});
        assignment.parts.push_back(name_node(span, name));
        assignment.parts.push_back(std::move(value));
        scopes_.assign(assignment.parts[0]);
    }

    void visit_statement(Node& node) {
        if (node.form != Form::import) return visit(node);
        node.binds_only = true;
        node.parts.clear();
        for (const auto& [name, binding] : node.module->exports) import_name(node, name, node.span);
    }

    void visit_block(Node& node) {
        scopes_.open();
        for (Node& statement : node.parts) {
            // As the last statement, an import is the block's value.
            &statement == &node.parts.back() ? visit(statement) : visit_statement(statement);
        }
        scopes_.close();
    }

    void visit_scoped(Node& node) {
        scopes_.open();
        visit(node);
        scopes_.close();
    }

    void visit_parts(Node& node, std::size_t first = 0) {
        for (std::size_t i = first; i < node.parts.size(); ++i) visit(node.parts[i]);
    }

    void declare(Node& name) {
        name.declares = name.form == Form::name;
        if (name.declares) name.variable = &scopes_.declare(name.span, name.text);
    }

    void visit_assignment(Node& node) {
        Node& target = node.parts[0];
        Node& value = node.parts[1];
        if (target.form != Form::name) {
            visit_parts(target);
            return visit(value);
        }
        // A variable that only feeds itself is unused, as far as a C++ compiler is concerned.
        const Binding* const known = scopes_.find(target.text);
        Variable* const old = known != nullptr ? known->variable : nullptr;
        if (!node.text.empty() && old == nullptr) refuse_name(target);
        if (!node.text.empty() && old != nullptr) scopes_.read(*old);
        const int reads = old != nullptr ? old->reads : 0;
        visit(value);
        scopes_.assign(target);
        if (target.variable == old) old->reads = reads - (node.text.empty() ? 0 : 1);
        if (!target.declares) return;
        target.variable->fresh =
            value.form == Form::array || value.form == Form::map || value.collects;
        if (value.form != Form::import) return;
        imported_[target.variable] = value.module;
        if (namespaces_.contains(target.variable)) {
            Node import = std::move(value);
            import.binds_only = true;
            node = std::move(import);
        }
    }

    void visit_destructuring(Node& node) {
        Node& value = node.parts[1];
        value.binds_only = value.form == Form::import && node.parts[0].form == Form::map;
        value.binds_only ? value.parts.clear() : visit(value);
        for (Node& part : node.parts[0].parts) {
            Node& name = part.form == Form::spread ? part.parts[0] : part;
            if (name.form != Form::name) continue;
            value.binds_only ? import_name(value, name.text, name.span) : scopes_.assign(name);
        }
    }

    void visit_function(Function& function) {
        const int loops = std::exchange(loops_, 0);
        scopes_.enter(function);
        if (function.role == Role::method)
            function.self = &scopes_.declare(function.span, receiver_name);
        if (function.role == Role::nested) {
            function.self = &scopes_.declare(function.span, function.name);
            scopes_.bind(function.name, {function.self, &function});
        }
        for (Parameter& parameter : function.parameters) {
            if (parameter.fallback) visit_scoped(*parameter.fallback);
            declare(parameter.name);
        }
        visit(function.body);
        scopes_.leave();
        loops_ = loops;
    }

    void visit_declaration(Node& node) {
        visit_function(*node.function);
        if (node.function->role == Role::top_level) return scopes_.note_order(node.function->name);
        Node& name = node.parts[0];
        declare(name);
        if (name.declares) scopes_.bind(name.text, {name.variable, node.function.get()});
    }

    void visit_loop(Node& node) {
        // A condition is evaluated inside its loop, and a source before it.
        if (node.form == Form::each) visit(node.parts[0]);
        ++loops_;
        scopes_.open();
        if (node.form == Form::repeat) visit(node.parts[0]);
        for (std::size_t i = 2; i < node.parts.size(); ++i) declare(node.parts[i]);
        visit(node.parts[1]);
        scopes_.close();
        --loops_;
    }

    // The names that a tuple binds are not yet in sight of its other parts.
    void visit_pattern(Node& pattern, std::vector<Node*>& bound, bool in_tuple) {
        if (pattern.form == Form::tuple && !has_spread(pattern)) {
            for (Node& part : pattern.parts) visit_pattern(part, bound, true);
        } else if (in_tuple && pattern.form == Form::name) {
            bound.push_back(&pattern);
        } else if (pattern.form != Form::wildcard) {
            visit(pattern);
        }
    }

    void visit_arms(Node& node) {
        for (Node& arm : node.parts) {
            if (arm.form != Form::arm) {
                visit(arm);
                continue;
            }
            scopes_.open();
            Node& head = arm.parts[0];
            if (node.form == Form::match || head.form == Form::wildcard) {
                std::vector<Node*> bound;
                visit_pattern(head, bound, false);
                for (Node* name : bound) declare(*name);
            } else {
                visit(head);
            }
            visit(arm.parts[1]);
            scopes_.close();
        }
    }

    void visit(Node& node) {
        switch (node.form) {
            case Form::name:
                return visit_name(node);
            case Form::wildcard:
                report(Code::undefined_variable, node.span, "'_' has no value");
                return;
            case Form::block:
                return visit_block(node);
            case Form::conditional:
                visit(node.parts[0]);
                for (std::size_t i = 1; i < node.parts.size(); ++i) visit_scoped(node.parts[i]);
                return;
            case Form::match:
            case Form::cases:
            case Form::select:
                return visit_arms(node);
            case Form::repeat:
            case Form::each:
                return visit_loop(node);
            case Form::leave_loop:
            case Form::next_round:
                if (loops_ > 0) return;
                report(Code::outside_loop, node.span,
                       fmt::format("'{}' is outside a loop",
                                   node.form == Form::leave_loop ? "!" : ">!"));
                return;
            case Form::call:
                visit_callee(node);
                visit_parts(node, 1);
                return check_count(node);
            case Form::index:
            case Form::method_call:
                if (!select_from_namespace(node)) visit_parts(node);
                return;
            case Form::lambda:
            case Form::go:
                return visit_function(*node.function);
            case Form::declaration:
                return visit_declaration(node);
            case Form::assign:
                return visit_assignment(node);
            case Form::destructure:
                return visit_destructuring(node);
            case Form::receive:
                visit(node.parts[0]);
                if (node.parts.size() > 1) declare(node.parts[1]);
                return;
            default:
                return visit_parts(node);
        }
    }

    Module& module_;
    source::Diagnostics& diagnostics_;
    Scopes scopes_;
    bool final_ = false;  // Only the last walk reports, and changes the shape of the tree.
    int loops_ = 0;
    std::size_t unknown_names_ = 0;
    source::Diagnostic unreported_;
    std::map<const Variable*, const Module*> imported_;
    // Those of them of which only members are read, so that no map need be made.
    std::map<const Variable*, const Module*> namespaces_;
};

}  // namespace

bool accepts(const Node& callee, std::size_t count) {
    if (callee.builtin != nullptr) {
        return count >= callee.builtin->fewest && count <= callee.builtin->most;
    }
    return callee.named == nullptr || callee.named->takes(count);
}

std::string wrong_count(const Node& callee, std::size_t count) {
    return fmt::format("'{}' cannot take {} argument{}", callee.text, count, count == 1 ? "" : "s");
}

void resolve(Module& module, source::Diagnostics& diagnostics) {
    Resolver(module, diagnostics).run();
}

}  // namespace ilo2cpp::tok
