// Functions as values: typed ones, methods, and calls of a boxed one.
#ifndef TOK_CORE_FUNCTION_HPP
#define TOK_CORE_FUNCTION_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>

#include <tok/core/access.hpp>

namespace tok::inline v1::inline r2 {

inline constexpr std::size_t any_number = SIZE_MAX;

// A call of a boxed function, as one with default or variadic parameters takes it.
struct Call {
    const Value& callee;
    const Value& receiver;
    std::span<const Value> arguments;

    [[nodiscard]] Array<Value> arguments_from(std::size_t first) const;
};

namespace detail {

struct Callable : Object {
    Value (*call_boxed)(const Call&) = nullptr;
    void (*call_typed)() = nullptr;
    std::size_t fewest = 0;
    std::size_t most = 0;
    int declaration = 0;  // All values of one top-level function have its number, and are equal.
};

template <class Body>
const Body& body_of(const Object* object) noexcept {
    return static_cast<const Block<Body, Callable>*>(object)->content;
}

[[noreturn, gnu::cold]] void fault_call(const Value& callee, std::size_t count, Where where);

inline Value call_boxed(const Call& call, Where where) {
    const std::size_t count = call.arguments.size();
    if (!call.callee.is(Kind::function)) fault_call(call.callee, count, where);
    const auto& callable = *static_cast<const Callable*>(call.callee.object());
    if (count < callable.fewest || count > callable.most) fault_call(call.callee, count, where);
    const StackGuard guard(where);
    return callable.call_boxed(call);
}

// The arguments of a call, written in braces or gathered in an array.
struct Arguments {
    Arguments(std::initializer_list<Value> given) noexcept : values(given.begin(), given.size()) {}
    Arguments(const Array<Value>& given) noexcept : values(given.elements()) {}

    std::span<const Value> values;
};

template <class Body, class... Parameters>
constexpr std::size_t count_parameters(Value (Body::* /*call*/)(Parameters...) const) noexcept {
    return sizeof...(Parameters);
}

template <class Body, class First, std::size_t... i>
Value unpack(const Body& body, const First& first, [[maybe_unused]] const Call& call,
             std::index_sequence<i...> /*positions*/) {
    return body(first, call.arguments[i]...);
}

}  // namespace detail

namespace types {

template <class Result, class... Parameters>
class Function<Result(Parameters...)> {
public:
    static constexpr bool fits_value =
        (std::same_as<Result, Value> && ... && std::same_as<Parameters, Value>);

    Function() noexcept = default;
    explicit Function(detail::Reference block) noexcept : block_(std::move(block)) {}

    // A body that calls itself takes the function as its first parameter.
    template <class Body>
        requires(!std::same_as<Body, Function> && !std::same_as<Body, detail::Reference>)
    explicit Function(Body body, int declaration = 0) {
        detail::Callable head;
        head.fewest = head.most = sizeof...(Parameters);
        head.declaration = declaration;
        head.call_typed = reinterpret_cast<void (*)()>(&invoke<Body>);
        if constexpr (fits_value) {
            head.call_boxed = [](const Call& call) {
                return detail::unpack(&invoke<Body>, call.callee.shared<Function>(), call,
                                      std::index_sequence_for<Parameters...>());
            };
        }
        block_ = detail::Reference(detail::make_block(std::move(body), head));
    }

    Result operator()(const Parameters&... arguments, Where where = Where::current()) const {
        using Typed = Result (*)(const Function&, const Parameters&...);
        const StackGuard guard(where);
        const auto* const head = static_cast<const detail::Callable*>(object());
        return reinterpret_cast<Typed>(head->call_typed)(*this, arguments...);
    }

    [[nodiscard]] detail::Object* object() const noexcept { return block_.get(); }
    detail::Reference reference() && noexcept { return std::move(block_); }

private:
    template <class Body>
    static Result invoke(const Function& self, const Parameters&... arguments) {
        const Body& body = detail::body_of<Body>(self.object());
        if constexpr (std::invocable<const Body&, const Parameters&...>) {
            return body(arguments...);
        } else {
            return body(self, arguments...);
        }
    }

    detail::Reference block_;
};

}  // namespace types

// A function that takes from `fewest` to `most` arguments, and finds them in a Call.
template <class Body>
[[nodiscard]] Value function(std::size_t fewest, std::size_t most, Body body, int declaration = 0) {
    detail::Callable head;
    head.fewest = fewest;
    head.most = most;
    head.declaration = declaration;
    head.call_boxed = [](const Call& call) -> Value {
        return detail::body_of<Body>(call.callee.object())(call);
    };
    return {Kind::function, detail::Reference(detail::make_block(std::move(body), head))};
}

// A function whose first parameter is the object that it was called on.
template <class Body>
[[nodiscard]] Value method(Body body) {
    constexpr std::size_t count = detail::count_parameters(&Body::operator()) - 1;
    return tok::function(count, count, [held = std::move(body)](const Call& call) {
        return detail::unpack(held, call.receiver, call, std::make_index_sequence<count>());
    });
}

inline Value call(const Value& callee, detail::Arguments arguments,
                  Where where = Where::current()) {
    return detail::call_boxed({callee, nil, arguments.values}, where);
}

inline Value call_method(const Value& receiver, const Text& name, detail::Arguments arguments,
                         Where where = Where::current()) {
    return detail::call_boxed({receiver[{name, where}], receiver, arguments.values}, where);
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_FUNCTION_HPP
