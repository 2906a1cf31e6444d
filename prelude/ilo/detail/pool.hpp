// Small blocks in size classes, for a process that has one thread.
//
// Once there is a second thread, new blocks come from malloc. So the pool needs no lock and no
// state for each thread, and nothing has to happen when a thread ends or the process forks. The
// blocks that it gave out before may then be freed by any thread.
#ifndef ILO_DETAIL_POOL_HPP
#define ILO_DETAIL_POOL_HPP

#include <malloc.h>
#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2::detail::pool {

// A shared library may be unloaded, and would leave its pool behind. It can free the blocks of the
// program's pool all the same.
#if defined(__PIC__) && !defined(__PIE__)
constexpr bool is_compiled_in = false;
#else
constexpr bool is_compiled_in = true;
#endif

inline constexpr std::size_t granule = 16;
inline constexpr std::size_t largest = 512;
inline constexpr std::size_t page_size = std::size_t{64} << 10;
inline constexpr std::size_t arena_size = std::size_t{2} << 20;
inline constexpr std::size_t most_idle_arenas = 2;

// A block stands this far past a multiple of 16, which tells it from one of malloc.
inline constexpr std::size_t skew = 8;

struct FreeBlock {
    FreeBlock* next;
};

// Holds blocks of one size. It is the current page of its class, or in that class's list of pages
// with room, or in the list of spare pages, or nearly full and in no list.
struct alignas(64) Page {
    FreeBlock* free = nullptr;
    std::int32_t live = 0;
    std::int32_t low_mark = 0;  // at so few live blocks, it moves to another list
    std::size_t block_size = 0;
    char* unused = nullptr;  // no block has been cut from here on
    Page* next = nullptr;
    Page** link = nullptr;  // what points to it, while it is in a list
};

struct SizeClass {
    Page* current = nullptr;
    Page* with_room = nullptr;
};

enum class Use { undecided, yes, no };

struct Pool {
    SizeClass classes[largest / granule + 1];
    Page* spare = nullptr;
    std::size_t arenas = 0;
    std::size_t idle_arenas = 0;
    Use use = Use::undecided;
};

// The start of a mapping that is aligned to its size.
struct Arena {
    Page pages[arena_size / page_size];
    Pool* owner = nullptr;
    std::size_t pages_in_use = 0;
};

inline constinit Pool the_pool;

inline bool holds(const void* memory) noexcept {
    return (reinterpret_cast<std::uintptr_t>(memory) & skew) != 0;
}

inline std::size_t offset_in_arena(const void* place) noexcept {
    return reinterpret_cast<std::uintptr_t>(place) % arena_size;
}

inline Arena& arena_of(void* place) noexcept {
    return *reinterpret_cast<Arena*>(static_cast<char*>(place) - offset_in_arena(place));
}

inline Page& page_of(void* block) noexcept {
    return arena_of(block).pages[offset_in_arena(block) / page_size];
}

inline char* end_of(Page& page) noexcept {
    Arena& arena = arena_of(&page);
    const auto index = static_cast<std::size_t>(&page - arena.pages);
    return reinterpret_cast<char*>(&arena) + (index + 1) * page_size;
}

inline bool is_first(Page& page) noexcept { return &page == arena_of(&page).pages; }

inline void enlist(Page& page, Page*& list) noexcept {
    page.next = list;
    page.link = &list;
    if (list != nullptr) list->link = &page.next;
    list = &page;
}

inline void delist(Page& page) noexcept {
    if (page.link == nullptr) return;
    *page.link = page.next;
    if (page.next != nullptr) page.next->link = page.link;
    page.link = nullptr;
}

// The sanitizers and valgrind must see each block. Only their malloc gives no byte to spare.
[[gnu::noinline]] inline Use decide_use() noexcept {
    void* const probe = std::malloc(1);
    const bool is_plain = probe != nullptr && malloc_usable_size(probe) > 1;
    std::free(probe);
    return is_plain ? Use::yes : Use::no;
}

[[gnu::always_inline]] inline bool may_be_in_use() noexcept {
    return is_compiled_in && single_threaded();
}

inline bool is_in_use() noexcept {
    if (!may_be_in_use()) return false;
    if (the_pool.use == Use::undecided) the_pool.use = decide_use();
    return the_pool.use == Use::yes;
}

inline void add_arena(Pool& pool) noexcept {
    void* const mapped =
        ::mmap(nullptr, 2 * arena_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) return;
    const std::size_t after = offset_in_arena(mapped);
    char* const start = static_cast<char*>(mapped) + (arena_size - after);
    ::munmap(mapped, arena_size - after);
    if (after != 0) ::munmap(start + arena_size, after);
#ifdef MADV_POPULATE_WRITE
    // One call costs less than a fault for each page of the system. A small program stays small.
    if (pool.arenas != 0) ::madvise(start, arena_size, MADV_POPULATE_WRITE);
#endif
    ++pool.arenas;
    ++pool.idle_arenas;
    auto* const arena = new (start) Arena{.pages = {}, .owner = &pool};
    for (std::size_t i = arena_size / page_size; i-- > 0;) enlist(arena->pages[i], pool.spare);
}

inline Page* open_page(Pool& pool, std::size_t block_size) noexcept {
    if (pool.spare == nullptr) add_arena(pool);
    Page* const page = pool.spare;
    if (page == nullptr) return nullptr;
    if (arena_of(page).pages_in_use++ == 0) --pool.idle_arenas;
    page->free = nullptr;
    page->block_size = block_size;
    page->unused = end_of(*page) - page_size + (is_first(*page) ? sizeof(Arena) : 0) + skew;
    return page;
}

// Says whether that was the last page that its arena had in use.
inline bool close_page(Pool& pool, Page& page) noexcept {
    Arena& arena = arena_of(&page);
    delist(page);
    enlist(page, pool.spare);
    if (--arena.pages_in_use != 0) return false;
    if (pool.idle_arenas < most_idle_arenas) {
        ++pool.idle_arenas;
        return true;
    }
    for (Page& spare : arena.pages) delist(spare);
    --pool.arenas;
    ::munmap(&arena, arena_size);
    return true;
}

// A current page stays open when it is empty, and so each class could hold on to an arena.
inline void close_empty_pages(Pool& pool) noexcept {
    for (SizeClass& sizes : pool.classes) {
        if (sizes.current == nullptr || sizes.current->live != 0) continue;
        close_page(pool, *std::exchange(sizes.current, nullptr));
    }
}

// Cuts a few blocks at a time, so that memory is touched only shortly before it is used.
inline bool cut_blocks(Page& page) noexcept {
    constexpr std::size_t batch_bytes = 4096;
    const auto left = static_cast<std::size_t>(end_of(page) - page.unused);
    char* const first = page.unused;
    page.unused += (left < batch_bytes ? left : batch_bytes) / page.block_size * page.block_size;
    FreeBlock* list = nullptr;
    for (char* block = page.unused; block != first;) {
        block -= page.block_size;
        list = new (block) FreeBlock{list};
    }
    page.free = list;
    return list != nullptr;
}

inline void* pop(Page& page) noexcept {
    FreeBlock* const block = page.free;
    page.free = block->next;
    ++page.live;
    return block;
}

inline std::size_t class_of(std::size_t bytes) noexcept { return (bytes + granule - 1) / granule; }

// For a pool that may be in use: a block that is at hand, or null. The size is from 1 to `largest`.
[[gnu::always_inline]] inline void* take_ready(std::size_t bytes) noexcept {
    Page* const page = the_pool.classes[class_of(bytes)].current;
    return page != nullptr && page->free != nullptr ? pop(*page) : nullptr;
}

// For a pool that is in use. Gives null if the system has no memory.
[[gnu::noinline]] inline void* take(std::size_t bytes) noexcept {
    SizeClass& sizes = the_pool.classes[class_of(bytes)];
    while (true) {
        if (Page* const page = sizes.current) {
            if (page->free != nullptr || cut_blocks(*page)) return pop(*page);
            // It comes back once it has room for more than a few blocks.
            page->low_mark = page->live - page->live / 8;
        }
        sizes.current = sizes.with_room;
        if (sizes.current == nullptr)
            sizes.current = open_page(the_pool, class_of(bytes) * granule);
        if (sizes.current == nullptr) return nullptr;
        delist(*sizes.current);
        sizes.current->low_mark = -1;
    }
}

[[gnu::noinline]] inline void relist(Page& page) noexcept {
    Pool& pool = *arena_of(&page).owner;
    if (page.live != 0) {
        page.low_mark = 0;
        enlist(page, pool.classes[class_of(page.block_size)].with_room);
    } else if (close_page(pool, page)) {
        close_empty_pages(pool);
    }
}

// Among threads a page only counts down, and its memory goes back to the system with its last
// block.
[[gnu::noinline]] inline void give_back_among_threads(Page& page) noexcept {
    if (__atomic_sub_fetch(&page.live, 1, __ATOMIC_ACQ_REL) != 0 || is_first(page)) return;
    page.free = nullptr;
    ::madvise(end_of(page) - page_size, page_size, MADV_DONTNEED);
}

[[gnu::always_inline]] inline void give_back(void* block) noexcept {
    Page& page = page_of(block);
    if (!single_threaded()) [[unlikely]] {
        return give_back_among_threads(page);
    }
    page.free = new (block) FreeBlock{page.free};
    if (--page.live <= page.low_mark) [[unlikely]] {
        relist(page);
    }
}

}  // namespace ilo::inline v1::inline r2::detail::pool

#endif  // ILO_DETAIL_POOL_HPP
