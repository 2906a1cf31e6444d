#include "lower/analyses/slowdowns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_boxed(const Type& type) { return mentions(type, Kind::value); }

bool is_container(const Type& type) { return type.is(Kind::list) || type.is(Kind::map); }

// A builtin whose own signature promises nothing about what it gives.
bool parses_data(const Expr& expr) {
    const auto* apply = expr.as<Apply>();
    return apply != nullptr && is_builtin(apply->operation) &&
           forms_of(apply->operation).front().result.mentions(syntax::Shape::boxed);
}

class SlowdownFinder {
public:
    SlowdownFinder(const Module& module, const Function& function, std::vector<Slowdown>& found)
        : module_(&module), function_(&function), found_(&found) {}

    void signature() {
        const Declaration& declared = module_->declarations[function_->declaration];
        for (std::size_t i = 0; i < function_->parameters.size(); ++i) {
            if (!is_boxed(function_->variables[function_->parameters[i]].type)) continue;
            const bool as_declared = is_boxed(declared.signature.parameters[i]);
            const std::string& name = declared.signature.names[i];
            add(declared.span,
                fmt::format(
                    "'{}' is boxed{}", name,
                    as_declared ? ", being declared `_`" : " when a caller passes a boxed value"),
                as_declared ? "declare its type, if it has one; calls with a known type already "
                              "get a typed copy"
                            : "give the value a type before the call, as `?v{n x:…}` does");
        }
        if (is_boxed(function_->result) && !is_boxed(declared.signature.result)) {
            add(declared.span,
                fmt::format("the result of '{}' is boxed: it is really {}, not {}", declared.name,
                            describe(function_->result), describe(declared.signature.result)),
                "return the declared type on every path, in guards too");
        }
    }

    void block(const Block& stmts, bool in_loop) {
        for (const Stmt& stmt : stmts) {
            if (stmt.initial() != nullptr) declaration(stmt);
            for (const Expr& operand : operands_of(stmt)) {
                expression(operand, stmt.span, in_loop || stmt.is<While>());
            }
            for (const Block& inner : blocks_of(stmt)) block(inner, in_loop || stmt.is_loop());
        }
    }

private:
    void add(source::Span span, std::string reason, std::string advice) {
        found_->push_back({span, std::move(reason), std::move(advice)});
    }

    void declaration(const Stmt& stmt) {
        const Variable& variable = function_->variables[*stmt.declared()];
        if (!is_boxed(variable.type)) return;
        const Expr& value = *stmt.initial();
        const auto passes_box_on = [](const Expr& expr) {
            return expr.is<Read, Call, CallValue, CallTool>() && is_boxed(expr.type);
        };
        // What only passes a box on is reported where the box is made.
        if (variable.temporary || any_expr(value, parses_data) || any_expr(value, passes_box_on)) {
            return;
        }
        add(stmt.span,
            fmt::format("'{}' is boxed: it holds values of several types", variable.name),
            "keep to one type a variable, list or map; use a record for mixed data, and nil for "
            "none");
    }

    [[nodiscard]] bool updates(const Expr& parent, std::size_t index) const {
        const auto* call = parent.as<Call>();
        if (call == nullptr) {
            return passing_of(parent, index) == Passing::updated ||
                   (parent.is(ArithmeticOp::add) && index == 0);
        }
        const Function& callee = module_->functions[call->function];
        return callee.variables[callee.parameters[index]].storage == Variable::Storage::owned;
    }

    void expression(const Expr& expr, source::Span span, bool in_loop) {
        if (parses_data(expr)) {
            add(span, "parsed data is boxed, since only the run shows its types",
                "for hot code, read each field once, as `?j.x{n v:…}` does, and build a record");
        }
        if (const auto* lambda = expr.as<Lambda>())
            block(lambda->body, in_loop || !lambda->escapes);
        const Children<const Expr> operands = operands_of(expr);
        for (std::size_t i = 0; i < operands.size(); ++i) {
            const Expr& operand = operands[i];
            expression(operand, span, in_loop);
            const auto root = root_of(operand);
            if (!in_loop || !root || !is_container(operand.type)) continue;
            const std::string& name = function_->variables[*root].name;
            if (updates(expr, i)) {
                add(span,
                    fmt::format("'{}' is copied in a loop: it is updated here, and its old value "
                                "is still needed",
                                name),
                    fmt::format("bind the result to '{}' itself, or undo the change afterwards",
                                name));
            } else if (expr.is<Convert>() && !mentions(operand.type, Kind::value) &&
                       present_type(expr.type) != operand.type) {
                add(span,
                    fmt::format("'{}' is copied in a loop, to convert it to {}", name,
                                describe(expr.type)),
                    "give it that type before the loop");
            }
        }
    }

    const Module* module_;
    const Function* function_;
    std::vector<Slowdown>* found_;
};

}  // namespace

std::vector<Slowdown> find_slowdowns(const Module& module) {
    std::vector<Slowdown> found;
    for (const Function& function : module.functions) {
        SlowdownFinder finder(module, function, found);
        finder.signature();
        finder.block(function.body, false);
    }
    std::ranges::sort(found, {}, [](const Slowdown& slowdown) {
        return std::tie(slowdown.span.file, slowdown.span.begin, slowdown.reason);
    });
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

}  // namespace ilo2cpp::lower
