#pragma once

#include <memory>
#include <utility>

namespace ilo2cpp::syntax {

// A child node on the heap that copies as a value does. It is empty only where its field says so.
template <class T>
class Indirect {
public:
    Indirect() = default;
    Indirect(T value) : value_(std::make_unique<T>(std::move(value))) {}
    Indirect(const Indirect& other) : value_(other ? std::make_unique<T>(*other) : nullptr) {}
    Indirect(Indirect&&) noexcept = default;
    Indirect& operator=(const Indirect& other) {
        if (this != &other) *this = Indirect(other);
        return *this;
    }
    Indirect& operator=(Indirect&&) noexcept = default;
    ~Indirect() = default;

    explicit operator bool() const { return value_ != nullptr; }
    T& operator*() { return *value_; }
    const T& operator*() const { return *value_; }
    T* operator->() { return value_.get(); }
    const T* operator->() const { return value_.get(); }

private:
    std::unique_ptr<T> value_;
};

}  // namespace ilo2cpp::syntax
