#include "lower/analyses/rows.hpp"

#include <algorithm>
#include <utility>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/dataflow.hpp"
#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_row_lookup(const Expr* origin) {
    const Apply* at = origin != nullptr ? origin->as(Operation::at) : nullptr;
    if (at == nullptr) return false;
    const Expr& list = at->arguments.front();
    return list.type.is(Kind::list) && holds_container(origin->type) && is_path(list) &&
           is_pure(at->arguments.back());
}

// Available expressions, for such lookups alone. The state is the locals that hold one.
class AvailableRows : ForwardAnalysis<Variables> {
public:
    explicit AvailableRows(const Function& function) : origins_(find_origins(function)) {}

    RowReads analyse(const Block& body) && {
        if (std::ranges::none_of(origins_, is_row_lookup)) return {};
        run(body, {});
        each_expr(body, [&](const Expr& expr) {
            if (const auto* lambda = expr.as<Lambda>()) run(lambda->body, {});
        });
        return std::move(found_);
    }

private:
    void join(Variables& rows, const Variables& other) const override {
        std::erase_if(rows, [&](VariableId row) { return !other.contains(row); });
    }

    void transfer(const Stmt& stmt, Variables& rows) override {
        for (const Expr& operand : operands_of(stmt)) note_reads(operand, rows);
        if (const auto written = written_by(stmt)) {
            std::erase_if(rows, [&](VariableId row) {
                return row == *written || reads(*origins_[row], *written);
            });
        }
        if (is_row_lookup(stmt.initial())) rows.insert(*stmt.declared());
    }

    void note_reads(const Expr& expr, const Variables& rows) {
        if (expr.is<Read>() && rows.contains(*expr.variable())) {
            found_[&expr] = origins_[*expr.variable()];
        } else {
            found_.erase(&expr);
        }
        for (const Expr& operand : operands_of(expr)) note_reads(operand, rows);
    }

    Origins origins_;
    RowReads found_;
};

}  // namespace

RowReads find_row_reads(const Function& function) {
    return AvailableRows(function).analyse(function.body);
}

}  // namespace ilo2cpp::lower
