#pragma once

#include <memory>
#include <utility>

namespace ilo2cpp::syntax {

// A child node: never null, and copied with its parent.
template <typename T>
class Box {
public:
    Box(T value) : value_(std::make_unique<T>(std::move(value))) {}
    Box(const Box& other) : value_(std::make_unique<T>(*other)) {}
    Box(Box&&) noexcept = default;
    ~Box() = default;

    Box& operator=(Box other) noexcept {
        value_.swap(other.value_);
        return *this;
    }

    T& operator*() { return *value_; }
    const T& operator*() const { return *value_; }
    T* operator->() { return value_.get(); }
    const T* operator->() const { return value_.get(); }

private:
    std::unique_ptr<T> value_;
};

}  // namespace ilo2cpp::syntax
