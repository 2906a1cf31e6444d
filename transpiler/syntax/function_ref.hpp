#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

namespace ilo2cpp::syntax {

template <class Signature>
class FunctionRef;

// A callable that is only borrowed, as C++26's std::function_ref. With it a walk is compiled once,
// and not for each of its visitors.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
public:
    template <std::invocable<Arguments...> Callable>
        requires std::is_class_v<Callable>
    FunctionRef(const Callable& callable) : object_(&callable), call_(&call_object<Callable>) {}

    FunctionRef(Result (&function)(Arguments...)) : function_(&function) {}

    Result operator()(Arguments... arguments) const {
        if (function_ != nullptr) return function_(std::forward<Arguments>(arguments)...);
        return call_(object_, std::forward<Arguments>(arguments)...);
    }

private:
    template <class Callable>
    static Result call_object(const void* object, Arguments... arguments) {
        return (*static_cast<const Callable*>(object))(std::forward<Arguments>(arguments)...);
    }

    const void* object_ = nullptr;
    Result (*call_)(const void*, Arguments...) = nullptr;
    Result (*function_)(Arguments...) = nullptr;
};

}  // namespace ilo2cpp::syntax
