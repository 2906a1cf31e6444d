// Matches, and what the branches of any choice owe each other.

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "source/nearest.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::Pattern;
using Fits = Pattern::Kind;

Type bound_type(const Pattern& pattern, const Type& subject) {
    switch (pattern.kind) {
        case Fits::ok:
            return subject.part_of(Kind::result, 0);
        case Fits::err:
            return subject.part_of(Kind::result, 1);
        case Fits::is_number:
            return Kind::number;
        case Fits::is_text:
            return Kind::text;
        case Fits::is_bool:
            return Kind::boolean;
        case Fits::is_list:
            return list_of({});
        case Fits::literal:
        case Fits::wildcard:
            break;
    }
    return subject;
}

// A pattern as the list of missing arms names it.
std::string case_of(const Pattern& pattern) {
    if (pattern.kind == Fits::ok) return "~v";
    if (pattern.kind == Fits::err) return "^e";
    if (pattern.kind != Fits::literal) return "_";
    if (const auto* truth = std::get_if<syntax::Bool>(&pattern.literal)) {
        return truth->value ? "true" : "false";
    }
    const auto* text = std::get_if<syntax::Text>(&pattern.literal);
    return text != nullptr ? '"' + text->value + '"' : "";
}

std::vector<std::string> cases_of(const Type& subject) {
    if (subject.is(Kind::result)) return {"~v", "^e"};
    if (subject.is(Kind::boolean)) return {"true", "false"};
    if (!subject.is(Kind::sum)) return {"_"};
    std::vector<std::string> cases;
    for (const std::string& variant : subject.names()) cases.push_back('"' + variant + '"');
    return cases;
}

// Whether the block has no value of its own, because it always leaves.
bool always_jumps(const syntax::Block& block) {
    return std::ranges::any_of(block, [](const syntax::Stmt& stmt) {
        return std::holds_alternative<syntax::Return>(stmt.node) ||
               std::holds_alternative<syntax::Break>(stmt.node) ||
               std::holds_alternative<syntax::Continue>(stmt.node);
    });
}

}  // namespace

Type Checker::match(const syntax::Match& match, Span span, Use use) {
    const Type subject = match.subject ? expression(**match.subject) : Type();
    std::vector<Branch> branches;
    Type type;
    for (const syntax::Arm& arm : match.arms) {
        if (arm.pattern.variant) check_variant(arm.pattern, subject);
        const syntax::Identifier& binder = arm.pattern.binder;
        if (!binder.text.empty()) bind(binder.symbol, bound_type(arm.pattern, subject));
        branches.push_back({&arm.body, block(arm.body, use)});
        if (!type.known()) type = branches.back().type;
    }
    compare_branches(branches, use);
    check_coverage(match, subject, match.subject ? join(span, (*match.subject)->span) : span);
    return type;
}

void Checker::check_variant(const Pattern& pattern, const Type& subject) {
    const std::string& name = std::get<syntax::Text>(pattern.literal).value;
    Type sum = subject.underlying();
    if (sum.is(Kind::optional)) sum = sum.part_of(Kind::optional);
    if (!sum.is(Kind::sum)) {
        const bool catch_all = name == "default" || name == "else";
        report(Code::reserved_name, pattern.span,
               fmt::format("'{}' is no pattern, as the subject has no sum type", name))
            .suggest(catch_all
                         ? "the arm for all else is _:"
                         : fmt::format("write \"{}\" to match text, or _ for any value", name));
    } else if (std::ranges::find(sum.names(), name) == sum.names().end()) {
        source::Nearest nearest(name);
        for (const std::string& variant : sum.names()) nearest.offer(variant);
        report(Code::reserved_name, pattern.span,
               fmt::format("'{}' is no variant of {}", name, show(sum)))
            .suggest(nearest.suggestion());
    }
}

void Checker::check_coverage(const syntax::Match& match, const Type& subject, Span span) {
    if (!subject.known() || subject.is(Kind::nil)) return;
    std::unordered_set<std::string> covered;
    for (const syntax::Arm& arm : match.arms) {
        // A bare name that is no variant has been reported, and may be the missing arm.
        const auto& names = subject.names();
        if (arm.pattern.variant && !subject.is(Kind::optional) &&
            std::ranges::count(names, std::get<syntax::Text>(arm.pattern.literal).value) == 0) {
            return;
        }
        covered.insert(case_of(arm.pattern));
    }
    if (covered.contains("_")) return;
    std::string missing;
    for (std::string name : cases_of(subject)) {
        if (covered.contains(name)) continue;
        const bool payload = name == "~v" || name == "^e";
        const std::size_t part = name == "~v" ? 0 : 1;
        if (payload) name += fmt::format(" (of type {})", show(subject.parts()[part]));
        missing += missing.empty() ? name : ", " + name;
    }
    if (missing.empty()) return;
    report(Code::incomplete_match, span,
           fmt::format("this match on {} does not cover every value", show(subject)))
        .suggest(missing == "_" ? "add a last arm, _:, for all other values"
                                : fmt::format("add the arms that are missing: {}", missing));
}

// The language gives a choice the type of its first branch and ignores the others, so these are
// warnings. Nil beside a value is left alone: that is how an optional is made.
void Checker::compare_branches(const std::vector<Branch>& branches, Use use) {
    if (use != Use::result && use != Use::value) return;
    const Branch* first = nullptr;
    for (const Branch& branch : branches) {
        if (!branch.type.known() || (use == Use::value && always_jumps(*branch.block))) continue;
        const bool blameless = branch.block->empty() || branch.type.is(Kind::nil);
        if (first == nullptr && (use == Use::result || !branch.type.is(Kind::nil))) first = &branch;
        if (first == nullptr || first == &branch || blameless) continue;
        const Type wanted = use == Use::result ? frames_.back().result : first->type;
        if (compatible(branch.type, wanted) || (use == Use::value && branch.type.is(Kind::nil))) {
            continue;
        }
        const syntax::Stmt& last = branch.block->back();
        const auto* evaluate = std::get_if<syntax::Evaluate>(&last.node);
        report(Code::unequal_arms, last.span,
               fmt::format("this branch gives {}, but {} {}", show(branch.type),
                           use == Use::result ? "the result is declared as" : "the first gives",
                           show(wanted)))
            .suggest(evaluate != nullptr ? conversion(evaluate->value, branch.type, wanted) : "");
    }
}

// The type of a ternary, whose second value stands at the span.
Type Checker::choose(const Type& then, const Type& otherwise, Span span) {
    if (compatible(then, otherwise)) return then;
    const bool optional = then.is(Kind::nil) || otherwise.is(Kind::nil);
    report(Code::undefined_type, span,
           fmt::format("this branch gives {}, but the first gives {}", show(otherwise), show(then)))
        .suggest(optional ? "to choose between a value and nil, match: ?c{true:1;false:nil}"
                          : "give both branches one type");
    return {};
}

}  // namespace ilo2cpp::verify
