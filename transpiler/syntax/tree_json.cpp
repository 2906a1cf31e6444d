#include "syntax/tree_json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

namespace ilo2cpp::syntax {
namespace {

using Json = nlohmann::ordered_json;

// Builds an object by moving its values in; an initialiser list would copy each subtree.
void add_members(Json& /*object*/) {}

template <typename... Rest>
void add_members(Json& object, const char* key, Json value, Rest&&... rest) {
    object[key] = std::move(value);
    add_members(object, std::forward<Rest>(rest)...);
}

template <typename... Members>
Json object(Members&&... members) {
    Json json = Json::object();
    // Growing would copy the members that are there, since their keys are const.
    json.get_ref<Json::object_t&>().reserve(sizeof...(members) / 2);
    add_members(json, std::forward<Members>(members)...);
    return json;
}

template <typename... Members>
Json node(const char* kind, Members&&... members) {
    return object(kind, object(std::forward<Members>(members)...));
}

struct Writer {
    template <typename T>
    static Json of(const std::vector<T>& items) {
        Json array = Json::array();
        for (const T& item : items) array.push_back(of(item));
        return array;
    }
    template <typename T>
    static Json of(const std::optional<T>& item) {
        return item ? of(*item) : Json();
    }
    template <typename T>
    static Json of(const Box<T>& item) {
        return of(*item);
    }
    template <typename... Choices>
    static Json of(const std::variant<Choices...>& choice) {
        return std::visit([](const auto& chosen) { return of(chosen); }, choice);
    }

    // JSON has no infinity, which a literal such as 1e999 is.
    static Json of(double number) {
        return std::isinf(number) ? Json(number < 0 ? "-inf" : "inf") : Json(number);
    }
    static Json of(const Identifier& name) { return name.text; }
    static Json of(const TypedName& typed) {
        return object("name", of(typed.name), "ty", of(typed.type));
    }
    static Json of(const FieldValue& field) {
        return object("name", of(field.name), "value", of(field.value));
    }

    static Json of(const Type& type) {
        // In the order of Type::Kind.
        constexpr std::array kinds{"Number", "Text",     "Bool",   "Any", "Nil", "Named", "Named",
                                   "List",   "Optional", "Result", "Map", "Sum", "Fn"};
        const char* kind = kinds[static_cast<std::size_t>(type.kind)];
        if (!type.name.empty()) return object(kind, type.name);
        if (!type.variants.empty()) return object(kind, type.variants);
        if (type.parts.empty()) return kind;
        const bool one_part = type.kind == Type::Kind::list || type.kind == Type::Kind::optional;
        return object(kind, one_part ? of(type.parts.front()) : of(type.parts));
    }

    static Json of(const Expr& expr) { return of(expr.node); }
    static Json of(const Number& n) { return node("Literal", "Number", of(n.value)); }
    static Json of(const Text& n) { return node("Literal", "Text", n.value); }
    static Json of(const Bool& n) { return node("Literal", "Bool", n.value); }
    static Json of(const Nil& /*nil*/) { return object("Literal", "Nil"); }
    static Json of(const Name& n) { return object("Ref", n.name); }
    static Json of(const Call& n) {
        return node("Call", "function", of(n.callee), "args", of(n.arguments));
    }
    static Json of(const Unwrap& n) {
        return node("Unwrap", "mode", n.mode == Unwrap::Mode::panic ? "Panic" : "Propagate",
                    "value", of(n.operand));
    }
    static Json of(const Unary& n) {
        if (n.op == UnaryOp::ok) return object("Ok", of(n.operand));
        if (n.op == UnaryOp::err) return object("Err", of(n.operand));
        return node("UnaryOp", "op", n.op == UnaryOp::negate ? "Negate" : "Not", "operand",
                    of(n.operand));
    }
    static Json of(const Binary& n) {
        // In the order of BinaryOp.
        constexpr std::array names{"Add",         "Subtract",    "Multiply",       "Divide",
                                   "Append",      "Equals",      "NotEquals",      "LessThan",
                                   "LessOrEqual", "GreaterThan", "GreaterOrEqual", "And",
                                   "Or"};
        if (n.op == BinaryOp::coalesce)
            return node("NilCoalesce", "value", of(n.left), "default", of(n.right));
        return node("BinOp", "op", names[static_cast<std::size_t>(n.op)], "left", of(n.left),
                    "right", of(n.right));
    }
    static Json of(const List& n) { return object("List", of(n.elements)); }
    static Json of(const Construct& n) {
        return node("Record", "type_name", of(n.record), "fields", of(n.fields));
    }
    static Json of(const With& n) {
        return node("With", "object", of(n.object), "updates", of(n.fields));
    }
    static Json of(const Field& n) {
        return node("Field", "object", of(n.object), "field", of(n.name), "safe", n.safe);
    }
    static Json of(const Index& n) {
        return node("Index", "object", of(n.object), "index", n.index, "safe", n.safe);
    }
    static Json of(const Ternary& n) {
        return node("Ternary", "condition", of(n.condition), "then_expr", of(n.then), "else_expr",
                    of(n.otherwise));
    }
    static Json of(const Conditional& n) {
        return node("Conditional", "condition", of(n.condition), "body", of(n.then), "else_body",
                    of(n.otherwise));
    }
    static Json of(const Match& n) {
        return node("Match", "subject", of(n.subject), "arms", of(n.arms));
    }
    static Json of(const Arm& n) { return object("pattern", of(n.pattern), "body", of(n.body)); }
    static Json of(const Pattern& n) {
        // In the order of Pattern::Kind.
        constexpr std::array kinds{"", "", "Ok", "Err", "IsNumber", "IsText", "IsBool", "IsList"};
        if (n.kind == Pattern::Kind::literal) return of(n.literal);
        if (n.kind == Pattern::Kind::wildcard) return "Wildcard";
        return object(kinds[static_cast<std::size_t>(n.kind)], n.binder.text);
    }
    static Json of(const Lambda& n) {
        return node("Lambda", "params", of(n.parameters), "return_type", of(n.result), "body",
                    of(n.body));
    }

    static Json of(const Stmt& stmt) { return of(stmt.node); }
    static Json of(const Evaluate& n) { return object("Expr", of(n.value)); }
    static Json of(const Bind& n) { return node("Let", "name", of(n.name), "value", of(n.value)); }
    static Json of(const Destructure& n) {
        return node("Destructure", "bindings", of(n.names), "value", of(n.value));
    }
    static Json of(const Guard& n) {
        return node("Guard", "condition", of(n.condition), "value", of(n.value));
    }
    static Json of(const Return& n) { return object("Return", of(n.value)); }
    static Json of(const Break& n) { return object("Break", of(n.value)); }
    static Json of(const Continue& /*node*/) { return "Continue"; }
    static Json of(const While& n) {
        return node("While", "condition", of(n.condition), "body", of(n.body));
    }
    static Json of(const ForEach& n) {
        return node("ForEach", "binding", of(n.variable), "collection", of(n.list), "body",
                    of(n.body));
    }
    static Json of(const ForRange& n) {
        return node("ForRange", "binding", of(n.variable), "start", of(n.from), "end", of(n.to),
                    "body", of(n.body));
    }

    static Json of(const Declaration& declaration) { return of(declaration.node); }
    static Json of(const Function& n) {
        return node("Function", "name", of(n.name), "params", of(n.parameters), "return_type",
                    of(n.result), "body", of(n.body));
    }
    static Json of(const Record& n) {
        return node("TypeDef", "name", of(n.name), "fields", of(n.fields));
    }
    static Json of(const Alias& n) {
        return node("Alias", "name", of(n.name), "target", of(n.target));
    }
    static Json of(const Tool& n) {
        return node("Tool", "name", of(n.name), "description", n.description, "params",
                    of(n.parameters), "return_type", of(n.result), "timeout", of(n.timeout),
                    "retry", of(n.retry));
    }
    static Json of(const Use& n) { return node("Use", "path", n.path, "only", of(n.names)); }
};

}  // namespace

std::string to_json(std::span<const Declaration* const> declarations) {
    Json array = Json::array();
    for (const Declaration* declaration : declarations) array.push_back(Writer::of(*declaration));
    return object("declarations", std::move(array)).dump();
}

std::string to_json(const Program& program) {
    return object("declarations", Writer::of(program.declarations)).dump();
}

}  // namespace ilo2cpp::syntax
