#include "resolve/resolve.hpp"

#include <unordered_map>

#include "source/limits.hpp"
#include "syntax/scopes.hpp"
#include "syntax/signature.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

// (x:n>n;sqrt x)
Lambda lambda_calling(Builtin builtin, Span span) {
    const BuiltinForm& form = forms_of(builtin).front();
    Call call{{std::string(info(builtin).name), span}, builtin};
    std::vector<TypedName> parameters;
    for (const BuiltinParameter& parameter : form.parameters) {
        const std::string name(parameter.name);
        parameters.push_back({{name, span}, parameter.type});
        call.arguments.push_back({span, Name{name}});
    }
    Block body;
    body.push_back({span, Evaluate{{span, std::move(call)}}});
    return {std::move(parameters), form.result.value_or(Type{}), std::move(body)};
}

class Resolver {
public:
    explicit Resolver(Linked& linked) : linked_(linked) {
        for (const Declaration& declaration : linked.program.declarations) {
            if (const auto* function = std::get_if<Function>(&declaration.node)) {
                parameters_.emplace(function->name.text, &function->parameters);
            } else if (const auto* tool = std::get_if<Tool>(&declaration.node)) {
                parameters_.emplace(tool->name.text, &tool->parameters);
            } else if (const auto* alias = std::get_if<Alias>(&declaration.node)) {
                aliases_.emplace(alias->name.text, &alias->target);
            }
        }
    }

    void run() {
        for (Declaration& declaration : linked_.program.declarations) {
            file_ = &linked_.files[declaration.span.file];
            std::visit(Overloaded{
                           [&](Function& f) { function(f.parameters, f.result, f.body); },
                           [&](Tool& tool) {
                               types(tool.parameters);
                               type(tool.result);
                           },
                           [&](Record& record) { types(record.fields); },
                           [&](Alias& alias) { type(alias.target); },
                           [](Use&) {},
                       },
                       declaration.node);
        }
    }

private:
    void type(Type& written) {
        if (written.kind == Type::Kind::variable && aliases_.contains(written.name)) {
            written.kind = Type::Kind::named;
        }
        for (Type& part : written.parts) type(part);
    }

    void types(std::vector<TypedName>& names) {
        for (TypedName& name : names) type(name.type);
    }

    void function(std::vector<TypedName>& parameters, Type& result, Block& body) {
        types(parameters);
        type(result);
        if (file_->dialect != Dialect::current) return;
        const auto scope = locals_.open();
        for (const TypedName& parameter : parameters) locals_.bind(parameter.name.text);
        statements(body);
    }

    void statements(Block& block) {
        for (Stmt& stmt : block) statement(stmt);
    }

    void block(Block& body, std::string_view binder = {}) {
        const auto scope = locals_.open();
        if (!binder.empty()) locals_.bind(binder);
        statements(body);
    }

    void statement(Stmt& stmt) {
        const auto* each = std::get_if<ForEach>(&stmt.node);
        const auto* range = std::get_if<ForRange>(&stmt.node);
        for_each_child(
            stmt, [&](Expr& child) { expression(child); },
            [&](Block& body) {
                if (std::holds_alternative<While>(stmt.node)) {
                    statements(body);
                } else if (each != nullptr || range != nullptr) {
                    block(body, each != nullptr ? each->variable.text : range->variable.text);
                } else {
                    block(body);
                }
            });
        if (const auto* bind = std::get_if<Bind>(&stmt.node)) locals_.bind(bind->name.text);
        if (const auto* destructure = std::get_if<Destructure>(&stmt.node)) {
            for (const Identifier& name : destructure->names) locals_.bind(name.text);
        }
    }

    void expression(Expr& expr) {
        if (std::holds_alternative<Name>(expr.node)) {
            name(expr, false);
        } else if (auto* call = std::get_if<Call>(&expr.node)) {
            arguments(*call);
        } else if (auto* lambda = std::get_if<Lambda>(&expr.node)) {
            function(lambda->parameters, *lambda->result, lambda->body);
        } else if (auto* match = std::get_if<Match>(&expr.node)) {
            if (match->subject) expression(**match->subject);
            for (Arm& arm : match->arms) block(arm.body, arm.pattern.binder);
        } else {
            for_each_child(
                expr, [&](Expr& child) { expression(child); }, [&](Block& body) { block(body); });
            index_by_local(expr);
        }
    }

    void index_by_local(Expr& expr) {
        auto* field = std::get_if<Field>(&expr.node);
        if (field == nullptr || field->safe || field->name.text == "_") return;
        if (!locals_.contains(field->name.text) || file_->fields.contains(field->name.text)) return;
        Call call{{"at", expr.span}, Builtin::at, {}, Call::Form::dot_index};
        call.arguments.push_back(std::move(*field->object));
        call.arguments.push_back({field->name.span, Name{field->name.text}});
        expr.node = std::move(call);
    }

    bool is_function_type(const Type* written) const {
        for (int hops = 0; hops < source::limits::tree_depth; ++hops) {
            const auto alias = aliases_.find(written->name);
            if (alias == aliases_.end()) break;
            written = alias->second;
        }
        return written->kind == Type::Kind::function;
    }

    bool wants_function(const Call& call, std::size_t position) const {
        if (call.builtin) {
            return position == 0 && call.arguments.size() > 1 &&
                   takes_function_first(*call.builtin);
        }
        const auto callee = parameters_.find(call.callee.text);
        return callee != parameters_.end() && position < callee->second->size() &&
               is_function_type(&(*callee->second)[position].type);
    }

    void arguments(Call& call) {
        for (std::size_t position = 0; position < call.arguments.size(); ++position) {
            Expr& argument = call.arguments[position];
            if (!std::holds_alternative<Name>(argument.node) || !wants_function(call, position)) {
                expression(argument);
            } else if (!call.builtin || !is_bare_call(std::get<Name>(argument.node).name)) {
                name(argument, true);
            } else {
                // A builtin's callback has parameters, so this one must give the callback.
                name(argument, false);
            }
        }
    }

    bool is_bare_call(const std::string& name) const {
        const auto function = parameters_.find(name);
        return function != parameters_.end() && function->second->empty();
    }

    void name(Expr& expr, bool as_function) {
        const std::string text = std::get<Name>(expr.node).name;
        if (locals_.contains(text)) return;
        if (parameters_.contains(text)) {
            if (!as_function && is_bare_call(text)) {
                expr.node = Call{{text, expr.span}, std::nullopt, {}, Call::Form::bare};
            }
            return;
        }
        const auto builtin = find_builtin_or_alias(text);
        if (!builtin) return;
        const BuiltinInfo& row = info(*builtin);
        const std::string canonical(row.name);
        if (row.value_count > 0 && (as_function || text == canonical)) {
            expr.node = Name{canonical, builtin};
        } else if (as_function) {
            expr.node = lambda_calling(*builtin, expr.span);
        } else if (accepts_count(*builtin, 0)) {
            expr.node = Call{{canonical, expr.span},
                             builtin,
                             {},
                             Call::Form::bare,
                             text == canonical ? "" : text};
        }
    }

    Linked& linked_;
    const FileFacts* file_ = nullptr;
    std::unordered_map<std::string, const std::vector<TypedName>*> parameters_;
    std::unordered_map<std::string, const Type*> aliases_;
    Scopes<std::monostate> locals_;
};

}  // namespace

void resolve_names(Linked& linked) { Resolver(linked).run(); }

}  // namespace ilo2cpp::syntax
