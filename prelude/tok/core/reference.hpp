// The counted reference under arrays, maps, functions and channels, and deep copies of them.
#ifndef TOK_CORE_REFERENCE_HPP
#define TOK_CORE_REFERENCE_HPP

#include <new>
#include <utility>

#include <tok/core/scalars.hpp>

namespace tok::inline v1::inline r2::detail {

struct Object : ilo::detail::Shared {
    Object() noexcept = default;
    // A copy has its own count.
    Object(const Object& other) noexcept : Shared{{1}, other.dispose}, clone(other.clone) {}
    Object& operator=(const Object&) = delete;
    ~Object() = default;

    Object* (*clone)(const Object*) = nullptr;  // Null for what threads share.
};

// While one lives, copying a reference on its thread clones the target, once for each target. So
// the copy constructor of anything, even of a lambda, makes a deep copy that keeps its cycles.
class DeepCopy {
public:
    DeepCopy() noexcept { active = this; }
    DeepCopy(const DeepCopy&) = delete;
    DeepCopy& operator=(const DeepCopy&) = delete;
    ~DeepCopy();

    // The caller owns one count of the result.
    Object* copy_of(Object* original);
    void remember(const Object* original, Object* copy);

    static inline constinit thread_local DeepCopy* active = nullptr;

private:
    struct Copies;
    Copies* copies_ = nullptr;
};

template <class T>
T deep_copy(const T& original) {
    const DeepCopy scope;
    return T(original);
}

inline Object* share(Object* object) {
    if (DeepCopy::active != nullptr) [[unlikely]] {
        return DeepCopy::active->copy_of(object);
    }
    ilo::detail::retain(object);
    return object;
}

template <class T, class Head = Object>
struct Block : Head {
    template <class Given>
    Block(const Head& head, Given&& given) : Head(head), content(std::forward<Given>(given)) {}

    T content;
};

// A new block with one owner.
template <class T, class Head = Object>
Head* make_block(T content, Head head = {}) {
    using Made = Block<T, Head>;
    head.dispose = [](ilo::detail::Shared* dead) noexcept { static_cast<Made*>(dead)->~Made(); };
    head.clone = [](const Object* object) -> Object* {
        const auto& original = *static_cast<const Made*>(object);
        void* const memory = ilo::detail::allocate_for<Made>();
        // The content may lead back here. The head is in place by then, so it can be counted.
        DeepCopy::active->remember(object, static_cast<Made*>(memory));
        return new (memory) Made(static_cast<const Head&>(original), original.content);
    };
    return new (ilo::detail::allocate_for<Made>()) Made(head, std::move(content));
}

class Reference {
public:
    Reference() noexcept = default;
    explicit Reference(Object* owned) noexcept : object_(owned) {}
    Reference(const Reference& other)
        : object_(other.object_ != nullptr ? share(other.object_) : nullptr) {}
    Reference(Reference&& other) noexcept : object_(other.take()) {}
    Reference& operator=(Reference other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Reference() {
        if (object_ != nullptr) ilo::detail::release(object_);
    }

    [[nodiscard]] Object* get() const noexcept { return object_; }
    Object* take() noexcept { return std::exchange(object_, nullptr); }

private:
    Object* object_ = nullptr;
};

template <class T>
T& content_of(Object* object) noexcept {
    return static_cast<Block<T>*>(object)->content;
}

}  // namespace tok::inline v1::inline r2::detail

#endif  // TOK_CORE_REFERENCE_HPP
