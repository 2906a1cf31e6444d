#include "lower/dump.hpp"

#include <fmt/format.h>

#include <map>
#include <string_view>

#include "lower/queries.hpp"
#include "lower/walk.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {
namespace {

std::string dump_text(std::string_view text) {
    std::string shown = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') shown += '\\';
        const bool control = static_cast<unsigned char>(c) < ' ';
        shown += control ? fmt::format("\\x{:02x}", int{c}) : std::string(1, c);
    }
    return shown + '"';
}

std::string dump_effects(Effects effects) {
    if (effects == effect::all) return "anything";
    std::string shown;
    for (const auto& [effect, name] : effect::names) {
        if ((effects & effect) != 0) shown += fmt::format("{}{}", shown.empty() ? "" : " ", name);
    }
    return shown;
}

std::string_view dump_storage(Variable::Storage storage) {
    switch (storage) {
        case Variable::Storage::reference:
            return "ref ";
        case Variable::Storage::loan:
            return "loan ";
        case Variable::Storage::in_out:
            return "in-out ";
        case Variable::Storage::constant:
            return "constant ";
        case Variable::Storage::closure:
            return "closure ";
        case Variable::Storage::owned:
            break;
    }
    return "";
}

// Instances of one function, and variables of one name, are numbered from the second on.
std::string numbered(const std::string& name, int number) {
    return number == 1 ? name : fmt::format("{}#{}", name, number);
}

IdVector<FunctionId, std::string> instance_names(const Module& module) {
    IdVector<DeclarationId, int> counts(module.declarations.size());
    IdVector<FunctionId, std::string> names;
    for (const Function& function : module.functions) {
        names.add(numbered(module.declarations[function.declaration].name,
                           ++counts[function.declaration]));
    }
    return names;
}

class Dumper {
public:
    Dumper(const IdVector<FunctionId, std::string>& functions, const Function& function)
        : functions_(&functions), function_(&function) {}

    std::string function(FunctionId id) {
        std::string text = "fn " + (*functions_)[id];
        text += parameters(function_->parameters, function_->result);
        if (function_->effects != effect::none) text += " !" + dump_effects(function_->effects);
        return text + block(function_->body) + "\n";
    }

    std::string expr(const Expr& of) {
        const auto call = [&](std::string_view name) {
            return fmt::format("{}({})", name, list(of));
        };
        const auto typed = [&](std::string_view name) {
            return call(fmt::format("{}<{}>", name, describe_exactly(of.type)));
        };
        const syntax::Overloaded show{
            [](const Nil&) -> std::string { return "nil"; },
            [](const Number& node) { return fmt::format("{}", node.value); },
            [](const Text& node) { return dump_text(node.value); },
            [](const Boolean& node) -> std::string { return node.value ? "true" : "false"; },
            [&](const Read& node) { return name(node.variable); },
            [&](const Negate& node) { return "-" + operand(*node.operand); },
            [&](const Not& node) { return "!" + operand(*node.operand); },
            [&](const Arithmetic& node) { return infix(of, symbol(node.op)); },
            [&](const Compare& node) { return infix(of, symbol(node.op)); },
            [&](const Logical& node) {
                return infix(of, node.op == LogicalOp::conjunction ? "and" : "or");
            },
            [&](const Choose& node) {
                const std::string condition = operand(*node.condition);
                const std::string then = operand(*node.then);
                return fmt::format("{} ? {} : {}", condition, then, operand(*node.otherwise));
            },
            [&](const Collection&) {
                return of.type.is(Kind::map) ? "{" + list(of) + "}" : "[" + list(of) + "]";
            },
            [&](const Construct& node) { return node.record->name + "{" + list(of) + "}"; },
            [&](const MakeResult& node) { return call(node.ok ? "ok" : "err"); },
            [&](const Lambda& node) { return lambda(node, of.type.parts.back()); },
            [&](const Select& node) { return operand(*node.object) + "." + selected(of); },
            [&](const Present&) { return call("present"); },
            [&](const Convert&) { return typed(is_widening(of) ? "convert" : "expect"); },
            [&](const Copy&) { return call("copy"); },
            [&](const Move&) { return call("move"); },
            [&](const CheckIndex&) { return call("check"); },
            [&](const Apply& node) { return call(info(node.operation).name); },
            [&](const Call& node) { return call((*functions_)[node.function]); },
            [&](const CallValue&) { return call("call"); },
            [&](const CallTool& node) { return call("tool " + node.name); },
        };
        return std::visit(show, of.node);
    }

private:
    static std::string selected(const Expr& select) {
        if (const Field* field = field_of(select)) return field->name;
        if (const Select* part = select.as(Selector::part)) return std::to_string(part->index);
        return select.is(Selector::payload) ? "payload" : "error";
    }

    const std::string& name(VariableId id) {
        std::string& shown = names_[id];
        const std::string& own = function_->variables[id].name;
        if (shown.empty()) shown = numbered(own, ++counts_[own]);
        return shown;
    }

    std::string variable(VariableId id) {
        const Variable& declared = function_->variables[id];
        return fmt::format("{}: {}{}", name(id), dump_storage(declared.storage),
                           declared.letters ? "letters" : describe_exactly(declared.type));
    }

    std::string parameters(const std::vector<VariableId>& ids, const Type& result) {
        std::string text;
        for (const VariableId id : ids) text += (text.empty() ? "" : ", ") + variable(id);
        return fmt::format("({}) -> {}", text, describe_exactly(result));
    }

    std::string operand(const Expr& of) {
        return of.is<Arithmetic, Compare, Logical, Choose>() ? "(" + expr(of) + ")" : expr(of);
    }

    std::string infix(const Expr& of, std::string_view op) {
        const std::string left = operand(operands_of(of)[0]);
        return fmt::format("{} {} {}", left, op, operand(operands_of(of)[1]));
    }

    std::string list(const Expr& of) {
        std::string text;
        for (const Expr& item : operands_of(of)) text += (text.empty() ? "" : ", ") + expr(item);
        return text;
    }

    std::string lambda(const Lambda& node, const Type& result) {
        std::string text = node.escapes ? "escaping fn" : "fn";
        text += parameters(node.parameters, result);
        return text + " {" + block(node.body) + new_line() + "}";
    }

    [[nodiscard]] std::string new_line() const { return "\n" + std::string(depth_ * 4, ' '); }

    std::string block(const Block& stmts) {
        std::string text;
        ++depth_;
        for (const Stmt& stmt : stmts) text += new_line() + statement(stmt);
        --depth_;
        return text;
    }

    std::string statement(const Stmt& stmt) {
        const Expr* last = value_of(stmt);
        const std::string declared = stmt.declared() ? variable(*stmt.declared()) : "";
        const std::string value = last != nullptr ? expr(*last) : "";
        const syntax::Overloaded show{
            [&](const Evaluate&) { return std::string(value); },
            [&](const Declare& node) {
                return "let " + declared + (node.value ? " = " : "") + value;
            },
            [&](const Assign& node) {
                return fmt::format("{} {}= {}", expr(node.place),
                                   node.compound ? symbol(*node.compound) : "", value);
            },
            [&](const If& node) {
                const std::string then = "if " + value + block(node.then);
                return node.otherwise.empty() ? then
                                              : then + new_line() + "else" + block(node.otherwise);
            },
            [&](const ForEach& node) {
                return "for " + declared + " in " + value + block(node.body);
            },
            [&](const While& node) { return "while " + value + block(node.body); },
            [&](const Return&) { return "return " + value; },
            [](const Fail& node) {
                return fmt::format("fail {} {}", dump_effects(node.fault), dump_text(node.message));
            },
            [](const Unreachable&) -> std::string { return "unreachable"; },
            [](const Break&) -> std::string { return "break"; },
            [](const Continue&) -> std::string { return "continue"; },
        };
        return std::visit(show, stmt.node);
    }

    const IdVector<FunctionId, std::string>* functions_;
    const Function* function_;
    std::map<VariableId, std::string> names_;
    std::map<std::string, int> counts_;
    std::size_t depth_ = 0;
};

}  // namespace

std::string dump(const Module& module) {
    const IdVector<FunctionId, std::string> names = instance_names(module);
    std::string text;
    for (const FunctionId id : module.functions.ids()) {
        text += (text.empty() ? "" : "\n") + Dumper(names, module.functions[id]).function(id);
    }
    return text;
}

std::string dump(const Module& module, FunctionId function) {
    return Dumper(instance_names(module), module.functions[function]).function(function);
}

std::string dump(const Module& module, FunctionId function, const Expr& expr) {
    return Dumper(instance_names(module), module.functions[function]).expr(expr);
}

}  // namespace ilo2cpp::lower
