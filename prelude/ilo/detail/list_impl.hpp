// Definitions for ilo/core/list.hpp.
#ifndef ILO_DETAIL_LIST_IMPL_HPP
#define ILO_DETAIL_LIST_IMPL_HPP

#include <cstring>
#include <new>

#include <ilo/core/list.hpp>
#include <ilo/core/text.hpp>

namespace ilo::inline v1::inline r2::detail {

inline constexpr std::size_t longest_list = UINT32_MAX;

ILO_INLINE void fail_list_size(std::size_t size) {
    if (size > longest_list) {
        fail(errc::resource, "a list cannot hold more than 4294967295 elements");
    }
    if (deadline_passed()) fail_deadline(Where());
    if (memory_room() != SIZE_MAX) fail_memory_limit();
    throw std::bad_alloc();
}

inline void copy_into(char* to, const char* from, std::size_t count,
                      const ElementType& type) noexcept {
    if (type.copy != nullptr) {
        type.copy(to, from, count);
    } else {
        std::memcpy(to, from, count * type.size);
    }
}

// The list has the room. It is whole after each batch, since a deadline may stop the next.
inline void copy_to_end(ListState& list, const void* elements, std::size_t count,
                        const ElementType& type) {
    for (Batch batch(count); batch.next();) {
        char* const end = static_cast<char*>(list.data) + list.size * type.size;
        list.size += static_cast<std::uint32_t>(batch.size());
        list.block->end = end + batch.size() * type.size;
        copy_into(end, static_cast<const char*>(elements) + batch.first * type.size, batch.size(),
                  type);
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

// A list in a new block, with `before` spare places ahead of its elements and `after` behind.
[[gnu::always_inline]] inline ListState copy_to_new_block(const void* elements, std::size_t count,
                                                          std::size_t before, std::size_t after,
                                                          const ElementType& type) {
    const std::size_t capacity = before + count + after;
    ListState list;
    settle_list(list, allocate_block(sizeof(ListBlock) + capacity * type.size), capacity, type);
    try {
        char* const first = list.block->begin();
        for (Batch batch(type.destroy != nullptr ? before : 0); batch.next();) {
            std::memset(first + batch.first * type.size, 0, batch.size() * type.size);
        }
        list.data = list.block->end = first + before * type.size;
        list.room -= static_cast<std::uint32_t>(before);
        copy_to_end(list, elements, count, type);
    } catch (...) {
        release(list.block);
        throw;
    }
    return list;
}

inline bool are_few(std::size_t count, const ElementType& type) noexcept {
    return count * type.size <= few_bytes;
}

// The same for few elements, whose copy nothing can stop. Each field of the list is stored on its
// own, as the caller will load it.
[[gnu::always_inline]] inline void start_list(ListState& list, const void* elements,
                                              std::size_t count, std::size_t capacity,
                                              const ElementType& type) {
    const std::size_t size = type.size;
    auto* const block = new (allocate_block(sizeof(ListBlock) + capacity * size)) ListBlock();
    block->dispose = type.dispose;
    block->end = block->begin() + count * size;
    block->limit = block->begin() + capacity * size;
    list.data = block->begin();
    list.block = block;
    list.size = static_cast<std::uint32_t>(count);
    list.room = static_cast<std::uint32_t>(capacity);
    if (count == 0) return;
    count_steps(count);
    copy_into(block->begin(), static_cast<const char*>(elements), count, type);
}

// A list that starts with one element is likely to get more. Many, such as a graph's lists of
// neighbours, get only a few, and are quicker to walk when they lie close together.
inline std::size_t first_capacity(std::size_t size, std::size_t extra,
                                  const ElementType& type) noexcept {
    constexpr std::uint32_t first_bytes = 96;
    if (size != 0 || extra != 1 || type.size >= first_bytes) return size + extra;
    if (type.size <= sizeof(double)) return 32 / static_cast<std::uint32_t>(type.size);
    return first_bytes / static_cast<std::uint32_t>(type.size);
}

[[gnu::noinline]] inline void copy_many(ListState& list, const void* elements, std::size_t count,
                                        std::size_t extra, const ElementType& type) {
    list = copy_to_new_block(elements, count, 0, extra, type);
}

// For the only owner of a block.
[[gnu::noinline]] inline void grow_list(ListState& list, std::size_t needed,
                                        const ElementType& type) {
    const std::size_t size = list.size;
    ListBlock* const old = list.block;
    char* const data = static_cast<char*>(list.data);

    // The block may still hold elements that only owners now gone could see.
    char* const end = data + size * type.size;
    if (type.destroy != nullptr) type.destroy(end, old->end);
    old->end = end;
    const auto bytes_left = static_cast<std::size_t>(old->limit - data);
    if (needed * type.size <= bytes_left) {
        list.room = static_cast<std::uint32_t>(bytes_left / type.size);
        return;
    }

    const std::size_t grown = size * type.size <= 32 ? 4 * size : 2 * size;
    const std::size_t ample = grown < longest_list ? grown : longest_list;
    const std::size_t capacity = needed < ample ? ample : needed;
    if (data == old->begin()) {
        settle_list(list, reallocate(old, sizeof(ListBlock) + capacity * type.size), capacity,
                    type);
        return;
    }
    // The elements move as bytes, so until all have moved the old block owns them.
    list = copy_to_new_block(data, size, 0, capacity - size, {type.size, {}, {}, {}});
    list.block->dispose = type.dispose;
    old->end = data;
    release(old);
}

[[gnu::noinline, gnu::hot]] ILO_INLINE void own_list(ListState& list, std::size_t extra,
                                                     const ElementType& type) {
    const std::size_t size = list.size;
    const std::size_t needed = size + extra;
    if (needed == 0) return;
    if (needed > longest_list) fail_list_size(needed);
    ListBlock* const old = list.block;
    if (old != nullptr && is_unique(old)) return grow_list(list, needed, type);
    if (are_few(size, type)) {
        start_list(list, list.data, size, first_capacity(size, extra, type), type);
    } else {
        copy_many(list, list.data, size, extra, type);
    }
    if (old != nullptr) release(old);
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
    copy_to_end(list, itself ? list.data : elements, count, type);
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
        list = copy_to_new_block(list.data, size, spare, 0, type);
        release(old);
    }
    for (Batch batch(count); batch.next();) {
        char* const first = static_cast<char*>(list.data) - batch.size() * type.size;
        if (type.destroy != nullptr) type.destroy(first, list.data);
        copy_into(first, static_cast<const char*>(more.data) + (count - batch.last) * type.size,
                  batch.size(), type);
        list.data = first;
        list.size += static_cast<std::uint32_t>(batch.size());
        if (list.room != 0) list.room += static_cast<std::uint32_t>(batch.size());
    }
}

[[gnu::noinline]] ILO_INLINE ListState copy_list(const void* elements, std::size_t count,
                                                 const ElementType& type) {
    ListState list;
    if (!are_few(count, type)) {
        copy_many(list, elements, count, 0, type);
    } else if (count != 0) {
        start_list(list, elements, count, count, type);
    }
    return list;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_LIST_IMPL_HPP
