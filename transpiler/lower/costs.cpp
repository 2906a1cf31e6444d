#include "lower/costs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_boxed(const Type& type) { return mentions(type, Kind::value); }

bool is_container(const Type& type) { return type.is(Kind::list) || type.is(Kind::map); }

bool parses_data(const Expr& expr) {
    return (expr.routine.header == "ilo/json.hpp" || expr.routine.header == "ilo/data.hpp") &&
           is_boxed(expr.type);
}

class Finder {
public:
    Finder(const Module& module, const Function& function, std::vector<Cost>& costs)
        : module_(&module), function_(&function), costs_(&costs) {}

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
            if (stmt.is(Action::declare)) declaration(stmt);
            for (const Expr& operand : stmt.operands) {
                expression(operand, stmt.span, in_loop || stmt.is(Action::repeat));
            }
            block(stmt.body, in_loop || stmt.is_loop());
            block(stmt.otherwise, in_loop);
        }
    }

private:
    void add(source::Span span, std::string reason, std::string advice) {
        costs_->push_back({span, std::move(reason), std::move(advice)});
    }

    void declaration(const Stmt& stmt) {
        const Variable& variable = function_->variables[stmt.variable];
        if (!is_boxed(variable.type) || stmt.operands.empty()) return;
        const Expr& value = stmt.operands[0];
        const auto passes_box_on = [](const Expr& expr) {
            return (expr.is(Op::read) || expr.op >= Op::call) && is_boxed(expr.type);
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
        if (!parent.is(Op::call)) {
            return parent.routine.takes(index) == Passing::updated ||
                   (parent.is(Op::add) && index == 0);
        }
        const Function& callee = module_->functions[parent.id];
        return callee.variables[callee.parameters[index]].storage == Variable::Storage::owned;
    }

    void expression(const Expr& expr, source::Span span, bool in_loop) {
        if (parses_data(expr)) {
            add(span, "parsed data is boxed, since only the run shows its types",
                "for hot code, read each field once, as `?j.x{n v:…}` does, and build a record");
        }
        block(expr.body, in_loop || !expr.escapes);
        for (std::size_t i = 0; i < expr.operands.size(); ++i) {
            const Expr& operand = expr.operands[i];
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
            } else if (expr.is(Op::convert) && !mentions(operand.type, Kind::value) &&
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
    std::vector<Cost>* costs_;
};

}  // namespace

std::vector<Cost> find_costs(const Module& module) {
    std::vector<Cost> costs;
    for (const Function& function : module.functions) {
        Finder finder(module, function, costs);
        finder.signature();
        finder.block(function.body, false);
    }
    std::ranges::sort(costs, {}, [](const Cost& cost) {
        return std::tie(cost.span.file, cost.span.begin, cost.reason);
    });
    costs.erase(std::unique(costs.begin(), costs.end()), costs.end());
    return costs;
}

}  // namespace ilo2cpp::lower
