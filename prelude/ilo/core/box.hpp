// Box: the field by which a record holds another of its own type.
#ifndef ILO_CORE_BOX_HPP
#define ILO_CORE_BOX_HPP

#include <type_traits>
#include <utility>

#include <ilo/core/constant.hpp>
#include <ilo/core/forms.hpp>
#include <ilo/core/pacing.hpp>
#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2::types {

// Box is a nested class because comparing a `Box<std::optional<T>>` that was a template would
// instantiate the optional for argument-dependent lookup, perhaps before T is complete.
template <class T>
struct BoxOf {
    class Box;
};

// T may be incomplete. An empty optional, like `{}`, has no block.
template <class T>
class BoxOf<T>::Box {
public:
    using is_box = void;
    using value_type = T;

    constexpr Box() noexcept = default;

    // Not constrained on converting to T, which cannot be asked while T is being defined.
    template <class U = T>
        requires(!std::is_same_v<std::remove_cvref_t<U>, Box>)
    Box(U&& value) : state_(block_for(detail::make<T>(std::forward<U>(value)))) {}

    const T& operator*() const noexcept { return state_.get() != nullptr ? held() : blank(); }
    const T* operator->() const noexcept { return &**this; }

    T& edit() {
        if (state_.get() == nullptr || !detail::is_unique(state_.get())) own();
        return held();
    }

    bool operator==(const Box& other) const {
        if (state_.get() == nullptr && other.state_.get() == nullptr) return true;
        detail::enter_part();
        return **this == *other;
    }

private:
    static detail::Shared* block_for(T value) {
        if constexpr (detail::form<T> == detail::Form::optional) {
            if (!value.has_value()) return nullptr;
        }
        return detail::hold<T>(std::move(value));
    }

    [[gnu::noinline]] void own() { state_ = Owner(detail::hold<T>(**this)); }

    static const T& blank() noexcept {
        static const detail::Lasting<T> empty;
        return empty.value;
    }

    [[nodiscard]] T& held() const noexcept {
        return static_cast<detail::Holder<T>*>(state_.get())->value;
    }

    Owner state_;
};

}  // namespace ilo::inline v1::inline r2::types

#endif  // ILO_CORE_BOX_HPP
