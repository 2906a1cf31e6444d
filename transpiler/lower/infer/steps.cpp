#include "lower/infer/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "lower/build.hpp"

namespace ilo2cpp::lower {
namespace {

// Takes a step from what an optional holds. Nil gives nil when safe, and else the fault.
Expr through_optional(Writer& out, Expr object, bool safe, Effects fault,
                      const std::function<Expr(Expr)>& step) {
    if (!safe) {
        const Type payload = object.type.parts[0];
        return step(expect(std::move(object), payload, fault));
    }
    out.share(object);
    return out.gather("value", [&](const Destination& into) {
        out.branch(
            make_present(object),
            [&] { out.deliver(out.settle(step(make_payload(object))), into); },
            [&] { out.deliver(make_nil(), into); });
    });
}

}  // namespace

Expr read_field(Writer& out, Expr object, const std::string& name, bool safe) {
    if (object.type.is(Kind::value)) {
        return make_apply(safe ? Operation::boxed_try_field : Operation::boxed_field, Kind::value,
                          operands(std::move(object), make_text(name)));
    }
    if (object.type.is(Kind::optional)) {
        return through_optional(out, std::move(object), safe, effect::field, [&](Expr record) {
            return read_field(out, std::move(record), name, safe);
        });
    }
    if (object.type.is(Kind::record)) {
        if (const auto index = object.type.named->find(name)) {
            return make_field(std::move(object), *index);
        }
    }
    if (safe) {
        out.evaluate(std::move(object));
        return make_nil();
    }
    const std::string message =
        fmt::format("a value of type {} has no field '{}'", describe(object.type), name);
    return out.fail(operands(std::move(object)), effect::field, message);
}

Expr read_element(Writer& out, Expr object, std::uint64_t index, bool safe) {
    const Type type = object.type;
    if (type.is(Kind::optional)) {
        return through_optional(out, std::move(object), safe, effect::index, [&](Expr list) {
            return read_element(out, std::move(list), index, safe);
        });
    }
    if (type.is(Kind::tuple) && index < type.parts.size()) {
        return make_part(std::move(object), index);
    }
    if (type.is(Kind::nil) && safe) return object;
    if (!type.is(Kind::value) && !type.is(Kind::list)) {
        const std::string message =
            fmt::format("a value of type {} has no element {}", describe(type), index);
        return out.fail(operands(std::move(object)), effect::index, message);
    }
    const std::uint64_t largest = std::numeric_limits<std::int32_t>::max();
    Expr position(Kind::integer, Number{static_cast<double>(std::min(index, largest))});
    const bool boxed = type.is(Kind::value);
    return make_apply(boxed && safe ? Operation::boxed_try_element : Operation::element,
                      boxed ? type : type.parts[0],
                      operands(std::move(object), std::move(position)));
}

}  // namespace ilo2cpp::lower
