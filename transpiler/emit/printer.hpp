#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "emit/layout.hpp"
#include "emit/names.hpp"
#include "emit/unit.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::emit {

// How much the place where an expression stands says about its type.
enum class Context : std::uint8_t {
    exact,       // Nothing: the expression must have just its type.
    loose,       // A whole literal or an Int serves as a number, and a string literal as text.
    condition,   // An optional or a Result serves as a bool.
    converting,  // It is converted implicitly.
    target,      // The type is known, so braces and lambdas need not name it.
};

enum class Precedence : std::uint8_t {
    choice,
    either,
    both,
    equality,
    order,
    sum,
    product,
    prefix,
    primary
};

struct Code {
    Doc doc;
    Precedence precedence = Precedence::primary;

    // In parentheses, unless it binds at least this tightly.
    Doc at(Precedence needed) &&;
};

// Prints one function. Each group of members is defined in the file that it names.
class Printer {
public:
    Printer(Unit& unit, lower::FunctionId id);

    // statements.cpp
    Doc heading();
    Doc body();

private:
    // statements.cpp
    Doc parameter(lower::VariableId id);
    Doc block(std::span<const lower::Stmt> stmts);
    Doc braced_block(std::span<const lower::Stmt> stmts);
    Doc controlled(Doc head, const lower::Block& body, source::Span span);
    Doc statement(const lower::Stmt& stmt);
    Doc declaration(const lower::Declare& node);
    Doc assignment(const lower::Assign& node);
    Doc evaluation(const lower::Expr& expr);
    Doc branch(const lower::If& node, source::Span span, bool chained);
    Doc for_each(const lower::ForEach& node, source::Span span);

    std::string capture_list(const lower::Lambda& node);
    Doc lambda(const lower::Lambda& node, const lower::Type& result);

    // expressions.cpp
    Code code(const lower::Expr& expr, Context context);
    Doc expr(const lower::Expr& expr, Context context) { return code(expr, context).doc; }
    Code binary(const lower::Expr& expr);
    Code choice(const lower::Expr& expr, Context context);
    Code conversion(const lower::Expr& expr, Context context);
    Doc collection(const lower::Expr& expr, Context context);
    Doc record(const lower::Construct& node, const lower::Type& type);
    Code step(const lower::Expr& expr, bool writable);
    Doc member_of(const lower::Expr& object, bool writable);
    Doc typed(const lower::Type& type, Doc value);

    // calls.cpp
    Doc call(const lower::Expr& expr);
    // With `dropped`, nothing reads its result.
    Doc operation(const lower::Expr& expr, bool dropped = false);
    Doc function_reference(const lower::Call& call);
    [[nodiscard]] std::string function_name_here(lower::FunctionId id, bool also_in_std) const;
    Doc argument(const lower::Expr& call, std::size_t index, bool dropped);
    Doc with_arguments(Doc callee, const lower::Expr& call, std::size_t first,
                       bool dropped = false);

    [[nodiscard]] const lower::Variable& variable(lower::VariableId id) const {
        return function_->variables[id];
    }

    Unit* unit_;
    lower::FunctionId id_;
    const lower::Function* function_;
    LocalNames names_;
    bool gives_void_ = false;  // Of the function or the lambda that is being printed.
};

// Whether the expression has just its type even where nothing asks for that.
bool is_self_typed(const lower::Expr& expr);
// A function whose only purpose is its result.
bool is_nodiscard(const lower::Function& function);
Doc function_heading(const lower::Function& function, const std::string& result,
                     const std::string& name, std::vector<Doc> parameters);

}  // namespace ilo2cpp::emit
