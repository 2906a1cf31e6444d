// Definitions for ilo/core/list.hpp.
#ifndef ILO_DETAIL_LIST_IMPL_HPP
#define ILO_DETAIL_LIST_IMPL_HPP

#include <cstring>
#include <new>

#include <ilo/core/list.hpp>
#include <ilo/core/text.hpp>

namespace ilo::inline v1::detail {

inline constexpr std::size_t longest_list = UINT32_MAX;

ILO_INLINE void fail_list_size(std::size_t size) {
    if (size <= longest_list) throw std::bad_alloc();
    fail(errc::resource, "a list cannot hold more than 4294967295 elements");
}

inline void copy_into(char* to, const void* from, std::size_t count, const ElementType& type) {
    if (count == 0) return;
    if (type.copy != nullptr) {
        type.copy(to, from, count);
    } else {
        std::memcpy(to, from, count * type.size);
    }
}

// Points the list at new memory, whose first elements are its own.
inline void settle_list(ListState& list, void* memory, std::size_t capacity,
                        const ElementType& type) noexcept {
    auto* const block = new (memory) ListBlock();
    block->dispose = type.dispose;
    block->end = block->begin() + list.size * type.size;
    block->limit = block->begin() + capacity * type.size;
    list = {block->begin(), block, list.size, static_cast<std::uint32_t>(capacity)};
}

[[gnu::noinline, gnu::hot]] ILO_INLINE void own_list(ListState& list, std::size_t extra,
                                                     const ElementType& type) {
    constexpr std::size_t first_bytes = 96;
    const std::size_t size = list.size;
    const std::size_t needed = size + extra;
    if (needed == 0) return;
    if (needed > longest_list) fail_list_size(needed);
    ListBlock* const old = list.block;
    char* const data = static_cast<char*>(list.data);

    if (old == nullptr || !is_unique(old)) {
        // A list that starts with one element is likely to get more.
        const bool starting = size == 0 && extra == 1 && type.size < first_bytes;
        const std::size_t capacity = starting ? first_bytes / type.size : needed;
        settle_list(list, allocate(sizeof(ListBlock) + capacity * type.size), capacity, type);
        copy_into(list.block->begin(), data, size, type);
        if (old != nullptr) release(old);
        return;
    }

    // The block may still hold elements that only owners now gone could see.
    char* const end = data + size * type.size;
    if (type.destroy != nullptr) type.destroy(end, old->end);
    old->end = end;
    const auto bytes_left = static_cast<std::size_t>(old->limit - data);
    if (needed * type.size <= bytes_left) {
        list.room = static_cast<std::uint32_t>(bytes_left / type.size);
        return;
    }

    const std::size_t doubled = 2 * size < longest_list ? 2 * size : longest_list;
    const std::size_t capacity = needed < doubled ? doubled : needed;
    const std::size_t bytes = sizeof(ListBlock) + capacity * type.size;
    if (data == old->begin()) {
        settle_list(list, reallocate(old, bytes), capacity, type);
        return;
    }
    settle_list(list, allocate(bytes), capacity, type);
    std::memcpy(list.data, data, size * type.size);
    old->end = data;
    release(old);
}

[[gnu::noinline]] ILO_INLINE bool try_own_list(ListState& list, std::size_t extra,
                                               const ElementType& type) noexcept {
    try {
        own_list(list, extra, type);
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

[[gnu::noinline]] ILO_INLINE void append_list(ListState& list, const ListState& more,
                                              const ElementType& type) {
    const std::size_t count = more.size;
    if (count == 0) return;
    if (list.block == nullptr) {
        list = share(more);
        return;
    }
    // `more` may be the list itself, or lie inside one of its elements and move with it.
    const void* const elements = more.data;
    const bool itself = &more == &list;
    if (list.size + count > list.room) own_list(list, count, type);
    char* const end = static_cast<char*>(list.data) + list.size * type.size;
    copy_into(end, itself ? list.data : elements, count, type);
    list.size += static_cast<std::uint32_t>(count);
    list.block->end = end + count * type.size;
}

[[gnu::noinline]] ILO_INLINE void append_texts(List<Text>& list,
                                               std::initializer_list<types::TextItem> items) {
    list.reserve(items.size());
    for (const types::TextItem& item : items) {
        list.push_back(item.text != nullptr ? *item.text
                                            : Text(std::string_view(item.bytes, item.size)));
    }
}

// The places before `data` hold elements that no owner sees: dropped ones, or zero bytes, which
// every representation reads as empty.
[[gnu::noinline]] ILO_INLINE void prepend_list(ListState& list, const ListState& more,
                                               const ElementType& type) {
    const std::size_t count = more.size;
    const std::size_t size = list.size;
    if (count == 0) return;
    if (size + count > longest_list) fail_list_size(size + count);
    ListBlock* const old = list.block;
    const bool unique = is_unique(old);
    const std::size_t bytes = count * type.size;
    if (!unique || static_cast<std::size_t>(static_cast<char*>(list.data) - old->begin()) < bytes) {
        const std::size_t spare = unique && 2 * size <= longest_list ? size : count;
        const void* const elements = list.data;
        void* const memory = allocate(sizeof(ListBlock) + (spare + size) * type.size);
        list.size = static_cast<std::uint32_t>(spare + size);
        settle_list(list, memory, spare + size, type);
        if (type.destroy != nullptr) std::memset(list.data, 0, spare * type.size);
        list = {list.block->begin() + spare * type.size, list.block,
                static_cast<std::uint32_t>(size), static_cast<std::uint32_t>(size)};
        copy_into(static_cast<char*>(list.data), elements, size, type);
        release(old);
    }
    char* const first = static_cast<char*>(list.data) - bytes;
    if (type.destroy != nullptr) type.destroy(first, list.data);
    copy_into(first, more.data, count, type);
    list.data = first;
    list.size += static_cast<std::uint32_t>(count);
    if (list.room != 0) list.room += static_cast<std::uint32_t>(count);
}

[[gnu::noinline]] ILO_INLINE ListState copy_list(const void* elements, std::size_t count,
                                                 const ElementType& type) {
    ListState list;
    if (count == 0) return list;
    list.size = static_cast<std::uint32_t>(count);
    settle_list(list, allocate(sizeof(ListBlock) + count * type.size), count, type);
    copy_into(list.block->begin(), elements, count, type);
    return list;
}

}  // namespace ilo::inline v1::detail

#endif  // ILO_DETAIL_LIST_IMPL_HPP
