// Joining types, and reporting those that do not fit.

#include <fmt/format.h>

#include "source/limits.hpp"
#include "verify/verbose/checker.hpp"

namespace ilo2cpp::verify::verbose {
namespace {

std::string conversion(const Type& wanted, const Type& given) {
    if (wanted.is(Kind::result) && !given.is(Kind::result)) {
        if (compatible(wanted.parts()[0], given)) return "write `ok` before it";
        if (compatible(wanted.parts()[1], given)) return "write `err` before it";
    }
    if (given.is(Kind::result) && compatible(wanted, given.parts()[0])) {
        return "match it with `ok value:` and `err reason:`, or write `unwrap` before it";
    }
    if (given.is(Kind::optional) && compatible(wanted, given)) {
        return "it may be nil: test for that, and write `unwrap` before it";
    }
    if (wanted.is(Kind::text) && given.is(Kind::number)) {
        return "call `str` through a 0.12 module that declares `digits value:n>t;str value`";
    }
    return {};
}

}  // namespace

std::string show(const Type& type) { return verify::show(type, syntax::Dialect::verbose); }

Type join(const Type& a, const Type& b) {
    if (!a.known() || !b.known()) return a.known() ? a : b;
    if (a.kind() == b.kind() && a.names() == b.names() && a.parts().size() == b.parts().size()) {
        std::vector<Type> parts;
        parts.reserve(a.parts().size());
        for (const Type& part : a.parts()) parts.push_back(join(part, b.parts()[parts.size()]));
        return {a.kind(), std::move(parts), a.names()};
    }
    if (a.is(Kind::nil)) return b.is(Kind::optional) ? b : Type(Kind::optional, {b});
    if (b.is(Kind::nil)) return join(b, a);
    if (!compatible(a, b)) return {};
    return b.is(Kind::optional) ? b : a;
}

source::Diagnostic& Checker::report(Code code, Span span, std::string message) {
    if (++errors_ > source::limits::diagnostics + 1) return unreported_ = {};
    return source::report(diagnostics_, code, span, std::move(message))
        .note(fmt::format("in function '{}'", function_->name.text));
}

source::Diagnostic& Checker::refuse(Code code, Span span, std::string_view what, const Type& wanted,
                                    const Type& given) {
    return report(code, span,
                  fmt::format("{} must be {}, but this is {}", what, show(wanted), show(given)))
        .suggest(conversion(wanted, given));
}

}  // namespace ilo2cpp::verify::verbose
