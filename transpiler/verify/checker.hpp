#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "source/diagnostic.hpp"
#include "syntax/signature.hpp"
#include "verify/declarations.hpp"

namespace ilo2cpp::verify {

using source::Code;
using source::Span;

struct DiagnosticCounts {
    std::size_t errors = 0;
    std::size_t warnings = 0;
};

struct Reports {
    source::Diagnostics& in_functions;
    source::Diagnostics& in_lambdas;
    DiagnosticCounts& counts;
    TypeTable& types;
};

// Checks the body of one function. Each group of members is defined in the file named above it.
class Checker {
public:
    Checker(const Declarations& declarations, const source::Sources& sources,
            syntax::Dialect dialect, Reports reports)
        : declarations_(declarations), sources_(sources), dialect_(dialect), reports_(reports) {}

    void function(const syntax::Function& function);

private:
    // What becomes of a value.
    enum class Use {
        result,     // The function returns it.
        value,      // Something reads it.
        iteration,  // It ends an iteration of a loop.
        dropped,    // Nothing reads it.
    };

    // The function, or one of the lambdas within it.
    struct Frame {
        Type result;
        int loops = 0;
        bool captures = false;
        source::Diagnostics diagnostics{};
    };

    // One of the blocks of which a match or a conditional runs just one.
    struct Branch {
        const syntax::Block* block;
        Type type;
    };

    // check_statements.cpp
    Frame body(const std::vector<syntax::TypedName>& parameters, const syntax::Block& block,
               const Signature& signature, Span result);
    Type block(const syntax::Block& block, Use use);
    Type check(const syntax::Evaluate& evaluate, Use use);
    Type check(const syntax::Bind& bind, Use use);
    Type check(const syntax::Destructure& destructure, Use use);
    Type check(const syntax::Conditional& conditional, Use use);
    Type check(const syntax::Guard& guard, Use use);
    Type check(const syntax::Return& jump, Use use);
    Type check(const syntax::Break& jump, Use use);
    Type check(const syntax::Continue& jump, Use use);
    Type check(const syntax::While& loop, Use use);
    Type check(const syntax::ForEach& loop, Use use);
    Type check(const syntax::ForRange& loop, Use use);
    Type loop_body(const syntax::Block& block, Use use);
    Type returned(const syntax::Expr& value, Use use);
    bool is_bare_function(const syntax::Expr& body);
    void require_loop(std::string_view word);
    void warn_if_discarded(const syntax::Expr& expr, Use use);

    // check_matches.cpp
    Type match(const syntax::Match& match, Span span, Use use);
    void check_variant(const syntax::Pattern& pattern, const Type& subject);
    void check_coverage(const syntax::Match& match, const Type& subject, Span span);
    void compare_branches(const std::vector<Branch>& branches, Use use);
    Type choose(const Type& then, const Type& otherwise, Span span);

    // check_expressions.cpp
    Type expression(const syntax::Expr& expr, Use use = Use::value);
    Type type_of(const syntax::Expr& expr, Use use);
    Type type_of(const syntax::Name& name, Span span);
    Type type_of(const syntax::Unary& unary, Span span);
    Type type_of(const syntax::Binary& binary, Span span);
    Type type_of(const syntax::List& list, Span span);
    Type type_of(const syntax::Ternary& ternary, Span span);
    Type type_of(const syntax::Lambda& lambda, Span span);
    Type arithmetic(const syntax::Binary& binary, const Type& left, const Type& right);
    Type append(const syntax::Binary& binary, const Type& list, const Type& element);
    Type coalesce(const syntax::Binary& binary, const Type& value, const Type& fallback);
    std::optional<Type> read_local(SymbolId id);
    // Whether it is a local that has been checked, or an undefined name that has been reported.
    bool is_bound(SymbolId id) const;
    void bind(SymbolId id, Type type);

    // check_records.cpp
    Type type_of(const syntax::Construct& construct, Span span);
    Type type_of(const syntax::With& with, Span span);
    Type type_of(const syntax::Field& field, Span span);
    Type type_of(const syntax::Index& index, Span span);
    const RecordFields* fields_of(const Type& type) const;
    Type field_type(const Type& record, const syntax::Identifier& name, Code missing);
    void check_field_value(const syntax::FieldValue& field, const Type& given, const Type& wanted,
                           Code code);

    // check_calls.cpp
    Type type_of(const syntax::Call& call, Span span);
    Type type_of(const syntax::Unwrap& unwrap, Span span);
    Type call_function(const syntax::Call& call, const Signature& signature,
                       const std::vector<Type>& arguments, Span span);
    bool is_foreign_loop(const syntax::Call& call);
    Type call_local(const syntax::Call& call, const Type& local, const std::vector<Type>& arguments,
                    Span span);

    // check_builtins.cpp
    Type call_builtin(const syntax::Call& call, const std::vector<Type>& arguments, Span span);
    bool check_parameter(const syntax::Call& call, std::size_t position,
                         const syntax::FormParameter& parameter, const Type& given);
    void check_builtin_rules(const syntax::Call& call, const std::vector<Type>& arguments);
    void check_callback(const syntax::Call& call, const std::vector<Type>& arguments);
    void refuse_argument(const syntax::Call& call, std::size_t position, std::string_view wanted,
                         const Type& given, std::string suggestion = {});

    // advice.cpp
    source::Diagnostic& report(Code code, Span span, std::string message);
    std::string show(const Type& type) const { return verify::show(type, dialect_); }
    std::string quote(const syntax::Expr& expr) const;
    std::string conversion(const syntax::Expr& expr, const Type& given, const Type& wanted) const;
    std::string name_advice(SymbolId undefined, bool called) const;
    std::string call_advice(const syntax::Call& call) const;
    std::string usage(std::string_view name, const Signature& signature) const;

    const Declarations& declarations_;
    const source::Sources& sources_;
    syntax::Dialect dialect_;
    const syntax::Features& features_ = features_of(dialect_);
    Reports reports_;
    std::string function_name_;
    std::vector<Frame> frames_;
    std::unordered_set<std::string> undefined_;  // The callees that have been reported.
    Span statement_{};
    source::Diagnostic unreported_;  // Takes what comes after the limit.
};

// The type of a builtin's result, where its signature leaves that to the arguments.
Type dependent_result(syntax::Builtin builtin, const std::vector<Type>& arguments);

// The type of a builtin that is passed as a function.
Type builtin_value(syntax::Builtin builtin);

}  // namespace ilo2cpp::verify
