// Working memory of builtins, which a MemoryLimit counts like that of values.
#ifndef ILO_DETAIL_SCRATCH_HPP
#define ILO_DETAIL_SCRATCH_HPP

#include <cstddef>
#include <string>
#include <vector>

#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2::detail {

template <class T>
struct ScratchAllocator {
    using value_type = T;

    ScratchAllocator() = default;
    template <class U>
    ScratchAllocator(const ScratchAllocator<U>& /*other*/) noexcept {}

    [[nodiscard]] T* allocate(std::size_t count) {
        static_assert(alignof(T) <= alignof(std::max_align_t));
        return static_cast<T*>(detail::allocate(count * sizeof(T)));
    }
    void deallocate(T* memory, std::size_t /*count*/) noexcept {
        detail::deallocate(static_cast<void*>(memory));
    }

    bool operator==(const ScratchAllocator&) const = default;
};

template <class T>
using ScratchVector = std::vector<T, ScratchAllocator<T>>;

using ScratchString = std::basic_string<char, std::char_traits<char>, ScratchAllocator<char>>;

// Stands for memory that a library takes by its own means, until the end of the scope.
class MemoryCharge {
public:
    MemoryCharge() = default;
    explicit MemoryCharge(std::size_t bytes) { add(bytes); }
    MemoryCharge(const MemoryCharge&) = delete;
    MemoryCharge& operator=(const MemoryCharge&) = delete;
    ~MemoryCharge() { return_room(bytes_); }

    void add(std::size_t bytes) {
        if (take_room(bytes)) bytes_ += bytes;
    }

private:
    std::size_t bytes_ = 0;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_SCRATCH_HPP
