#include "resolve/implicit_calls.hpp"

#include "source/limits.hpp"
#include "syntax/signature.hpp"

namespace ilo2cpp::resolve {
namespace {

using syntax::Builtin;
using syntax::Call;
using syntax::Name;

// (x:n>n;sqrt x)
syntax::Lambda lambda_calling(Builtin builtin, source::Span span) {
    const syntax::Form& form = forms_of(builtin).front();
    Call call{{std::string(info(builtin).name), span}, builtin};
    std::vector<syntax::TypedName> parameters;
    for (const syntax::FormParameter& parameter : form.parameters) {
        const std::string name(parameter.name);
        parameters.push_back({{name, span}, written_type(parameter.type)});
        call.arguments.push_back({span, Name{name}});
    }
    syntax::Block body;
    body.push_back({span, syntax::Evaluate{{span, std::move(call)}}});
    return {std::move(parameters), written_type(form.result), std::move(body)};
}

// Null unless a function or a tool has this name.
const std::vector<syntax::TypedName>* parameters_of(const std::string& name, const Binder& binder) {
    const syntax::Symbol& symbol = binder.symbols()[binder.names().callable(name)];
    return symbol.is_callable() ? &slots_of(*symbol.declaration) : nullptr;
}

bool takes_nothing(const std::string& name, const Binder& binder) {
    const auto* parameters = parameters_of(name, binder);
    return parameters != nullptr && parameters->empty();
}

bool is_function_type(const syntax::Type* type, const syntax::Symbols& symbols) {
    // Aliases may be circular.
    for (int hops = 0; hops < source::limits::tree_depth; ++hops) {
        const syntax::Symbol& symbol = symbols[type->symbol];
        if (symbol.kind != syntax::Symbol::Kind::alias) break;
        type = &std::get<syntax::Alias>(symbol.declaration->node).target;
    }
    return type->kind == syntax::Type::Kind::function;
}

}  // namespace

bool is_passed_as_function(const Call& call, std::size_t position, const Binder& binder) {
    const auto* name = std::get_if<Name>(&call.arguments[position].node);
    if (name == nullptr) return false;
    if (call.builtin) {
        // A builtin's callback has parameters, so a function without any must give the callback.
        return position == 0 && call.arguments.size() > 1 && takes_function_first(*call.builtin) &&
               !takes_nothing(name->name, binder);
    }
    const auto* parameters = parameters_of(call.callee.text, binder);
    return parameters != nullptr && position < parameters->size() &&
           is_function_type(&(*parameters)[position].type, binder.symbols());
}

void settle_name(syntax::Expr& expr, bool passed, const Binder& binder) {
    const Name name = std::get<Name>(expr.node);
    if (binder.symbols()[binder.local(name.name)].is_local()) return;
    if (parameters_of(name.name, binder) != nullptr) {
        if (!passed && takes_nothing(name.name, binder)) {
            expr.node = Call{{name.name, name.span}, std::nullopt, {}, Call::Form::bare};
        }
        return;
    }
    const auto builtin = syntax::find_builtin_or_alias(name.name);
    if (!builtin) return;
    const syntax::BuiltinInfo& row = info(*builtin);
    const std::string canonical(row.name);
    const std::string alias = name.name == canonical ? "" : name.name;
    if (row.value_count > 0 && (passed || alias.empty())) {
        expr.node = Name{canonical, builtin};
    } else if (passed) {
        expr.node = lambda_calling(*builtin, expr.span);
    } else if (accepts_count(*builtin, 0)) {
        expr.node = Call{{canonical, expr.span}, builtin, {}, Call::Form::bare, alias};
    }
}

void settle_step(syntax::Expr& expr, const FieldNames& fields, const Binder& binder) {
    auto& field = std::get<syntax::Field>(expr.node);
    const syntax::Identifier& name = field.name;
    if (field.safe || name.text == "_" || fields.contains(name.text)) return;
    if (!binder.symbols()[binder.local(name.text)].is_local()) return;
    Call call{{"at", expr.span}, Builtin::at, {}, Call::Form::dot_index};
    call.arguments.push_back(std::move(*field.object));
    call.arguments.push_back({name.span, Name{.name = name.text, .span = name.span}});
    expr.node = std::move(call);
}

}  // namespace ilo2cpp::resolve
