#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "verify/declarations.hpp"

namespace ilo2cpp::verify::verbose {

namespace tree = syntax::verbose;
using source::Code;
using source::Span;

// Checks verbose functions as they are written. Its rules are stricter than those of 0.12: every
// return is checked, conditions are bools, and each call is declared with `@`.
class Checker {
public:
    Checker(const Declarations& declarations, const source::Sources& sources,
            source::Diagnostics& diagnostics, TypeTable& types)
        : declarations_(declarations),
          sources_(sources),
          diagnostics_(diagnostics),
          types_(types) {}

    void function(const syntax::Function& function, const tree::Body& body);

private:
    // Of a statement. `wanted` is set where the value goes into the function's result.
    struct Place {
        tree::Position position;
        const Type* wanted = nullptr;
    };

    // check_statements.cpp
    void dependency(const tree::Dependency& dependency);
    void test(const tree::Test& test);
    Type block(const tree::Block& block, Place last);
    Type statement(const tree::Stmt& stmt, Place place);
    Type deliver(const Type& type, const tree::Stmt& stmt, Place place);
    void bind(const syntax::Identifier& name, Type type);
    Type loop(const tree::Stmt& stmt, Place place);
    Type match(const tree::Match& match, Place place);
    void pattern(const tree::Arm& arm, const Type& subject);
    void check_coverage(const tree::Match& match, const Type& subject);

    // check_expressions.cpp
    Type expression(const tree::Expr& expr);
    Type type_of(const tree::Apply& apply, Span span);
    Type type_of(const tree::Unary& unary, Span span);
    Type type_of(const tree::Binary& binary, Span span);
    Type type_of(const tree::List& list, Span span);
    Type type_of(const tree::Field& field, Span span);
    Type type_of(const tree::With& with, Span span);
    void condition(const tree::Expr& expr, std::string_view user);
    void refuse_unknown(const tree::Apply& apply);
    void require_dependency(const syntax::Identifier& name, const syntax::Declaration& target);
    const RecordFields* fields_of(const Type& type, const tree::Expr& object, Code code);

    // The parameters or fields that pairs are given to, and the codes for getting them wrong.
    struct Slots {
        std::string owner;
        std::string_view noun;
        const std::vector<std::string>& order;
        const std::unordered_map<std::string, Type>& types;
        Code unknown;
        Code mismatch;
    };
    // Gives the names that no pair has, unless a pair is misnamed.
    std::string check_pairs(const tree::Pairs& pairs, const Slots& slots);

    source::Diagnostic& report(Code code, Span span, std::string message);
    source::Diagnostic& refuse(Code code, Span span, std::string_view what, const Type& wanted,
                               const Type& given);

    const Declarations& declarations_;
    const source::Sources& sources_;
    source::Diagnostics& diagnostics_;
    TypeTable& types_;

    const syntax::Function* function_ = nullptr;
    Type result_;
    std::unordered_set<std::string> dependencies_;
    std::size_t returns_ = 0;  // The early returns seen so far.
    std::size_t errors_ = 0;
    source::Diagnostic unreported_;  // Takes what comes after the limit.
};

std::string show(const Type& type);

// The type that holds both: `ok 1` and `err "no"` give a result, 1 and nil an option.
// Unknown when there is none.
Type join(const Type& a, const Type& b);

}  // namespace ilo2cpp::verify::verbose
