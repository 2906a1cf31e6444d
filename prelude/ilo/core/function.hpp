// Function values: typed ones, and those boxed in a Value.
#ifndef ILO_CORE_FUNCTION_HPP
#define ILO_CORE_FUNCTION_HPP

#include <cstddef>
#include <type_traits>
#include <utility>

#include <ilo/core/value.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

// A callable that prints as `<fn:name>`.
template <class Callable>
class Named {
public:
    Named(const char* label, Callable callable) : label_(label), callable_(std::move(callable)) {}

    template <class... Args>
    std::invoke_result_t<const Callable&, Args...> operator()(Args&&... args) const {
        return callable_(std::forward<Args>(args)...);
    }

    [[nodiscard]] Text name() const { return label_; }

private:
    const char* label_;
    Callable callable_;
};

}  // namespace types

template <class Callable>
types::Named<Callable> named(const char* name, Callable callable) {
    return {name, std::move(callable)};
}

namespace detail {

template <class T>
inline constexpr bool is_named = form<T> == Form::function;
template <class Callable>
inline constexpr bool is_named<types::Named<Callable>> = true;

template <class Callable>
Text name_of([[maybe_unused]] const Callable& callable) {
    if constexpr (is_named<Callable>) {
        return callable.name();
    } else {
        return {};
    }
}

// The block of a function value. `invoke` is cast back to its real type by the caller.
struct Closure : Shared {
    Text name;  // empty for a lambda
    std::size_t arity = 0;
    void (*invoke)() = nullptr;
};

template <class Callable>
struct ClosureOf : Closure {
    Callable callable;
};

template <class Callable>
void dispose_closure(Shared* block) noexcept {
    static_cast<ClosureOf<Callable>*>(block)->~ClosureOf();
}

template <class Callable, class Invoke>
Closure* make_closure(Text name, std::size_t arity, Invoke* invoke, Callable callable) {
    return new (allocate_for<ClosureOf<Callable>>())
        ClosureOf<Callable>{{{{1}, &dispose_closure<Callable>},
                             std::move(name),
                             arity,
                             reinterpret_cast<void (*)()>(invoke)},
                            std::move(callable)};
}

template <class To, class From>
To coerce(From&& from);

}  // namespace detail

namespace types {

template <class R, class... Args>
class Function<R(Args...)> {
public:
    constexpr Function() noexcept = default;

    template <class Callable>
        requires(!std::is_same_v<Callable, Function> &&
                 std::is_invocable_v<Callable&, const Args&...>)
    Function(Callable callable) {
        Text label = detail::name_of(callable);
        state_ = Owner(detail::make_closure(std::move(label), sizeof...(Args), &invoke<Callable>,
                                            std::move(callable)));
    }

    template <class Callable>
    Function(Text label, Callable callable)
        : state_(detail::make_closure(std::move(label), sizeof...(Args), &invoke<Callable>,
                                      std::move(callable))) {}

    R operator()(const Args&... args, detail::Where where = detail::Where::current()) const {
        if (closure() == nullptr) fail(errc::not_callable, "this function value is empty", where);
        using Invoke = R (*)(detail::Closure*, const Args&...);
        return reinterpret_cast<Invoke>(closure()->invoke)(closure(), args...);
    }

    [[nodiscard]] Text name() const { return closure() != nullptr ? closure()->name : Text(); }

    bool operator==(const Function&) const noexcept { return false; }

private:
    template <class Callable>
    static R invoke(detail::Closure* closure, const Args&... args) {
        Callable& callable = static_cast<detail::ClosureOf<Callable>*>(closure)->callable;
        if constexpr (std::is_same_v<std::invoke_result_t<Callable&, const Args&...>, R>) {
            return callable(args...);
        } else {
            return detail::coerce<R>(callable(args...));
        }
    }

    [[nodiscard]] detail::Closure* closure() const noexcept {
        return static_cast<detail::Closure*>(state_.get());
    }

    Owner state_;
};

}  // namespace types

namespace detail {

inline Closure* closure_of(const Value& function) noexcept {
    return static_cast<Closure*>(block_of(function));
}

// Calls a boxed function, after checking that it is one and takes that many arguments.
Value call_boxed(const Value& function, const Value* args, std::size_t count, Where where);

template <class Callable, class... Values>
constexpr std::size_t count_parameters() {
    if constexpr (std::is_invocable_v<Callable&, Values...>) {
        return sizeof...(Values);
    } else {
        static_assert(sizeof...(Values) < 64, "the parameters of a boxed function are all Value");
        return count_parameters<Callable, Values..., const Value&>();
    }
}

template <class Callable, std::size_t... Is>
Value invoke_boxed(Closure* closure, [[maybe_unused]] const Value* args) {
    return static_cast<ClosureOf<Callable>*>(closure)->callable(args[Is]...);
}

template <class Callable, std::size_t... Is>
Value box_closure(Text name, Callable callable, std::index_sequence<Is...>) {
    return Value(Kind::function, 0,
                 detail::make_closure(std::move(name), sizeof...(Is),
                                      &invoke_boxed<Callable, Is...>, std::move(callable)));
}

template <class Callable>
Value box_callable(Text name, Callable callable) {
    if (name.empty()) name = detail::name_of(callable);
    return detail::box_closure(std::move(name), std::move(callable),
                               std::make_index_sequence<count_parameters<Callable>()>());
}

}  // namespace detail

namespace types {

// The first argument of `call`. It notes the place, which cannot follow a parameter pack.
struct Callee {
    template <class T>
        requires std::is_convertible_v<const T&, Value>
    Callee(const T& callee, detail::Where place = detail::Where::current())
        : function(callee), where(place) {}

    Value function;
    detail::Where where;
};

}  // namespace types

template <class... Args>
Value call(const types::Callee& callee, const Args&... args) {
    const Value boxed[] = {Value(args)..., Value()};
    return detail::call_boxed(callee.function, boxed, sizeof...(Args), callee.where);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_FUNCTION_HPP
