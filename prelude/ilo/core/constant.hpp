// Constants that stay usable while the process ends.
#ifndef ILO_CORE_CONSTANT_HPP
#define ILO_CORE_CONSTANT_HPP

#include <utility>

#include <ilo/core/config.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// An empty value that is never destroyed, and needs no allocation.
template <class T>
union Lasting {
    Lasting() noexcept : value() {}
    Lasting(const Lasting&) = delete;
    Lasting& operator=(const Lasting&) = delete;
    ~Lasting() {}  // NOLINT(modernize-use-equals-default): that would be deleted

    T value;
};

}  // namespace detail

// For a static reference. A static value would be destroyed at exit, perhaps before the last call
// from a host's destructor or from another thread; this one never is.
template <class T>
[[nodiscard]] const T& constant(T value) {
    return *new T(std::move(value));
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_CONSTANT_HPP
