#include <optional>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/infer/operators.hpp"
#include "lower/infer/source_queries.hpp"
#include "lower/queries.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {

// The value being matched, and what the arms so far have ruled out.
struct Body::Subject {
    Expr value;
    std::optional<bool> side;  // Which of Ok and Err, or of true and false, it must be.
};

namespace {

using PatternKind = syntax::Pattern::Kind;

struct Fit {
    Expr test;
    Expr bound;
};

Fit no_fit() { return {make_bool(false), make_nil()}; }

Expr literal_of(const syntax::Pattern& pattern) {
    return std::visit(syntax::Overloaded{
                          [](const syntax::Nil&) { return make_nil(); },
                          [](const syntax::Number& node) { return make_number(node.value); },
                          [](const syntax::Text& node) { return make_text(node.value); },
                          [](const syntax::Bool& node) { return make_bool(node.value); },
                      },
                      pattern.literal);
}

Type type_of(PatternKind form) {
    if (form == PatternKind::is_number) return Kind::number;
    if (form == PatternKind::is_text) return Kind::text;
    return form == PatternKind::is_bool ? Type(Kind::boolean) : list_of(Kind::value);
}

Fit fit_boxed(PatternKind form, const Expr& subject) {
    const auto ask = [&](Operation question) { return ask_value(subject, question); };
    if (form == PatternKind::ok || form == PatternKind::err) {
        return {ask(form == PatternKind::ok ? Operation::is_ok : Operation::is_err),
                make_apply(Operation::boxed_payload, Kind::value, operands(subject))};
    }
    Expr bound = make_conversion(subject, type_of(form));
    if (form == PatternKind::is_number) return {ask(Operation::is_number), std::move(bound)};
    if (form == PatternKind::is_text) return {ask(Operation::is_text), std::move(bound)};
    return {ask(form == PatternKind::is_bool ? Operation::is_bool : Operation::is_list),
            std::move(bound)};
}

Fit fit_result(bool ok, const Expr& subject, std::optional<bool> side) {
    if (!subject.type.is(Kind::result)) return no_fit();
    if (subject.type.parts[0].is(Kind::never)) side = false;
    if (subject.type.parts[1].is(Kind::never)) side = true;
    const Expr is_ok = side ? make_bool(*side) : make_present(subject);
    return ok ? Fit{is_ok, make_payload(subject)} : Fit{make_not(is_ok), make_error(subject)};
}

// A pattern that asks for a kind of value.
Fit fit_kind(PatternKind form, const Expr& subject, std::optional<bool> side) {
    if (subject.type.is(Kind::value)) return fit_boxed(form, subject);
    if (subject.type.is(Kind::optional)) {
        Fit fit = fit_kind(form, make_payload(subject), std::nullopt);
        if (fit.test.truth() == false) return fit;
        fit.test = fit.test.is<Boolean>() ? make_present(subject)
                                          : make_and(make_present(subject), std::move(fit.test));
        return fit;
    }
    if (form == PatternKind::ok || form == PatternKind::err)
        return fit_result(form == PatternKind::ok, subject, side);
    const Kind kind = subject.type.is(Kind::tuple) ? Kind::list : subject.type.kind;
    return kind == type_of(form).kind ? Fit{make_bool(true), subject} : no_fit();
}

}  // namespace

void Body::match(const syntax::Match& node, const Destination& destination) {
    Expr subject = node.subject ? value(**node.subject) : previous_;
    out_.share(subject);
    if (out_.reachable()) arms(node, 0, {.value = std::move(subject)}, destination);
}

void Body::arms(const syntax::Match& node, std::size_t index, Subject subject,
                const Destination& destination) {
    if (index == node.arms.size()) {
        out_.deliver(finish(make_nil()), destination);
        return;
    }
    const syntax::Arm& arm = node.arms[index];
    const syntax::Pattern& pattern = arm.pattern;
    Fit fit{make_bool(true), subject.value};
    const Type type = subject.value.type;
    if (pattern.kind == PatternKind::literal) {
        Expr literal = literal_of(pattern);
        const bool is_nil = literal.is<Nil>();
        if (literal.is<Boolean>() && type.is(Kind::boolean)) {
            const bool wanted = *literal.truth();
            fit.test = equality(out_, subject.side ? make_bool(*subject.side) : subject.value,
                                std::move(literal));
            subject.side = !wanted;
        } else {
            fit.test = equality(out_, subject.value, std::move(literal));
        }
        if (is_nil && type.is(Kind::optional)) {
            subject.value = make_payload(std::move(subject.value));
        }
    } else if (pattern.kind != PatternKind::wildcard) {
        fit = fit_kind(pattern.kind, subject.value, subject.side);
        const bool on_side = pattern.kind == PatternKind::ok || pattern.kind == PatternKind::err;
        if (on_side && type.is(Kind::result) && !subject.side) {
            subject.side = pattern.kind == PatternKind::err;
        }
    }
    const auto run_arm = [&] {
        scopes_.open(destination.to == Destination::To::caller || only_returns(arm.body));
        if (const syntax::SymbolId binder = pattern.binder.symbol;
            binder != syntax::SymbolId::none) {
            scopes_.declare(&pattern, binder, finish(std::move(fit.bound)));
        }
        statements(arm.body, destination);
        scopes_.close();
    };
    out_.branch(std::move(fit.test), run_arm,
                [&] { arms(node, index + 1, std::move(subject), destination); });
}

}  // namespace ilo2cpp::lower
