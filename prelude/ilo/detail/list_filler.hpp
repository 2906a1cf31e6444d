// Fills a new list whose size is known, with no test for room at each element.
#ifndef ILO_DETAIL_LIST_FILLER_HPP
#define ILO_DETAIL_LIST_FILLER_HPP

#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>

#include <ilo/core/list.hpp>

namespace ilo::inline v1::inline r2::detail {

// The list must be empty. It has its elements once the filler's scope has ended.
template <class T>
class ListFiller {
public:
    ListFiller(List<T>& list, std::size_t most) : list_(Access::state(list)) {
        own_list(list_, most, element_type<T>);
        next_ = static_cast<T*>(list_.data);
    }
    ListFiller(const ListFiller&) = delete;
    ListFiller& operator=(const ListFiller&) = delete;
    ~ListFiller() {
        list_.size = static_cast<std::uint32_t>(next_ - static_cast<T*>(list_.data));
        if (list_.block != nullptr) list_.block->end = next_;
    }

    template <class... Args>
    [[gnu::always_inline]] void add(Args&&... args) {
        new (next_) T(std::forward<Args>(args)...);
        ++next_;
    }

private:
    ListState& list_;
    T* next_;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_LIST_FILLER_HPP
