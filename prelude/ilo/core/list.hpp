// List: a contiguous sequence that is copied only when a shared one is changed.
#ifndef ILO_CORE_LIST_HPP
#define ILO_CORE_LIST_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>

#include <ilo/core/forms.hpp>
#include <ilo/core/limits.hpp>
#include <ilo/core/numbers.hpp>
#include <ilo/core/pacing.hpp>
#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

// Stands for a Text between the braces of a List<Text>. It needs no destructor, so a list of
// literals is a constant table: thousands of Text temporaries would take minutes to compile.
struct TextItem {
    constexpr TextItem() noexcept = default;
    constexpr TextItem(const Text& whole) noexcept : text(&whole) {}
    template <std::size_t N>
    constexpr TextItem(const char (&literal)[N]) noexcept : bytes(literal), size(N - 1) {}
    template <std::size_t N>
    TextItem(char (&buffer)[N]) noexcept : bytes(buffer) {
        while (size < N && buffer[size] != '\0') ++size;
    }
    template <detail::HostString S>
    TextItem(const S& string) noexcept
        : bytes(std::string_view(string).data()), size(std::string_view(string).size()) {}

    const Text* text = nullptr;
    const char* bytes = "";
    std::size_t size = 0;
};

}  // namespace types

namespace detail {

struct ListBlock : Shared {
    void* end = nullptr;  // of the live elements; kept only if they have a destructor
    char* limit = nullptr;

    [[nodiscard]] char* begin() noexcept { return reinterpret_cast<char*>(this + 1); }
};

// A window on a block, the same for every element type.
//
// `room` is the capacity from `data` on while this is known to be the block's only owner, and
// otherwise 0. So an update tests a plain member, which the compiler can keep in a register, and
// not an atomic count. Making a copy clears it; threads may copy at once, so that is atomic.
struct ListState {
    void* data = nullptr;
    ListBlock* block = nullptr;
    std::uint32_t size = 0;
    mutable std::uint32_t room = 0;
};

// A copy of the whole struct would read two words at once, and stall on the stores that wrote them.
[[gnu::always_inline]] inline ListState fields_of(const ListState& list) noexcept {
    return {list.data, list.block, list.size, list.room};
}

inline void forget_room(const ListState& list) noexcept {
    if (__atomic_load_n(&list.room, __ATOMIC_RELAXED) != 0) {
        __atomic_store_n(&list.room, 0, __ATOMIC_RELAXED);
    }
}

inline ListState share(const ListState& list) noexcept {
    if (list.block != nullptr) {
        retain(list.block);
        forget_room(list);
    }
    return {list.data, list.block, list.size, 0};
}

// All that the shared list code knows of an element. The functions are null for plain bytes.
// Every representation can be moved to another address by copying its bytes.
struct ElementType {
    std::size_t size;
    void (*copy)(void* to, const void* from, std::size_t count) noexcept;
    void (*destroy)(void* first, void* last) noexcept;
    void (*dispose)(Shared* block) noexcept;
};

template <class T>
void copy_elements(void* to, const void* from, std::size_t count) noexcept {
    for (std::size_t i = 0; i < count; ++i) {
        new (static_cast<T*>(to) + i) T(static_cast<const T*>(from)[i]);
    }
}

void destroy_cells(void* first, void* last) noexcept;

template <class T>
void destroy_elements(void* first, void* last) noexcept {
    if constexpr (std::is_same_v<T, Text> || std::is_same_v<T, Value>) {
        if (first != last) destroy_cells(first, last);
    } else {
        for (T* element = static_cast<T*>(first); element != last; ++element) element->~T();
    }
}

template <class T>
void dispose_elements(Shared* shared) noexcept {
    auto* const block = static_cast<ListBlock*>(shared);
    destroy_elements<T>(block->begin(), block->end);
}

template <class T>
constexpr ElementType describe_element() {
    static_assert(alignof(T) <= alignof(ListBlock));
    if constexpr (std::is_trivially_copyable_v<T>) {
        return {sizeof(T), nullptr, nullptr, nullptr};
    } else {
        static_assert(std::is_same_v<T, Stored<T>> && form<T> < Form::host_list,
                      "an ilo::List holds ilo's own types: Text for std::string, and so on");
        return {sizeof(T), &copy_elements<T>, &destroy_elements<T>, &dispose_elements<T>};
    }
}

template <class T>
inline constexpr ElementType element_type = describe_element<T>();

// Makes the list its block's only owner, with room for `extra` more elements.
void own_list(ListState& list, std::size_t extra, const ElementType& type);

[[gnu::cold]] bool try_own_list(ListState& list, std::size_t extra,
                                const ElementType& type) noexcept;

// Throws what kept a list from growing to this size.
[[noreturn, gnu::cold]] void fail_list_size(std::size_t size);

// The same for the slow path of an update. GCC keeps no double in a register anywhere in a loop
// that holds a call which may both return and throw, so here those are two calls. They work on a
// copy, since a list whose address is never taken can live in registers.
[[gnu::always_inline]] inline void rarely_own_list(ListState& list, std::size_t extra,
                                                   const ElementType& type) {
    ListState copy = fields_of(list);
    // Else GCC loads the size and the room as one, on the fast path too, and stalls on the last
    // push.
    __asm__("" : "+r"(copy.size), "+r"(copy.data));
    if (!try_own_list(copy, extra, type)) fail_list_size(list.size + extra);
    list.data = copy.data;
    list.block = copy.block;
    list.room = copy.room;
}

inline void expect_list(ListState& list, std::size_t extra, const ElementType& type) noexcept {
    try {
        own_list(list, extra, type);
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): it was only a hint.
    }
}

[[noreturn, gnu::cold]] void fail_empty(const char* builtin, Where where);

// Keeps the elements from `first` up to `last`, which are in order and in range.
template <class T>
inline void narrow(ListState& list, std::size_t first, std::size_t last) noexcept {
    T* const data = static_cast<T*>(list.data);
    if (list.room != 0) {
        if constexpr (!std::is_trivially_copyable_v<T>) {
            destroy_elements<T>(data + last, list.block->end);
            list.block->end = data + last;
        }
        list.room -= static_cast<std::uint32_t>(first);
    }
    list.data = data + first;
    list.size = static_cast<std::uint32_t>(last - first);
}

void append_list(ListState& list, const ListState& more, const ElementType& type);
void append_texts(List<Text>& list, std::initializer_list<types::TextItem> items);
void prepend_list(ListState& list, const ListState& more, const ElementType& type);
ListState copy_list(const void* elements, std::size_t count, const ElementType& type);

}  // namespace detail

namespace types {

template <class T>
class List {
public:
    using value_type = T;
    using size_type = std::size_t;
    using iterator = const T*;
    using const_iterator = const T*;

    constexpr List() noexcept = default;

    List(std::initializer_list<TextItem> elements)
        requires std::is_same_v<T, Text>
        : List() {
        detail::append_texts(*this, elements);
    }

    List(std::initializer_list<T> elements)
        requires(!std::is_same_v<T, Text>)
        : state_(detail::copy_list(elements.begin(), elements.size(), detail::element_type<T>)) {}

    template <detail::HasForm<detail::Form::host_list> Container>
        requires std::is_convertible_v<const typename Container::value_type&, T>
    List(const Container& elements) : List() {
        reserve(elements.size());
        for (const typename Container::value_type& element : elements) {
            push_back(detail::make<T>(element));
        }
    }

    ILO_DETAIL_OPTIONAL_READS_BEGIN
    List(const List& other) noexcept : state_(detail::share(other.state_)) {}
    List(List&& other) noexcept : state_(detail::fields_of(other.state_)) { other.state_ = {}; }
    List& operator=(List other) noexcept {
        std::swap(state_.data, other.state_.data);
        std::swap(state_.block, other.state_.block);
        std::swap(state_.size, other.state_.size);
        std::swap(state_.room, other.state_.room);
        return *this;
    }
    [[gnu::always_inline]] ~List() {
        if (state_.block != nullptr) detail::release(state_.block);
    }
    ILO_DETAIL_OPTIONAL_READS_END

    [[nodiscard]] const T* data() const noexcept { return static_cast<const T*>(state_.data); }
    [[nodiscard]] std::size_t size() const noexcept { return state_.size; }
    [[nodiscard]] bool empty() const noexcept { return state_.size == 0; }
    [[nodiscard]] const T* begin() const noexcept { return data(); }
    [[nodiscard]] const T* end() const noexcept { return data() + size(); }

    // Unchecked, as in std::vector.
    template <detail::Whole N>
    const T& operator[](N index) const noexcept {
        return data()[Int(index).value()];
    }
    [[nodiscard]] const T& front() const noexcept { return *begin(); }
    [[nodiscard]] const T& back() const noexcept { return end()[-1]; }

    // The elements, to be changed in place. The pointer is good until the list is next copied.
    [[nodiscard]] T* edit_all() {
        if (state_.room == 0) [[unlikely]] {
            detail::rarely_own_list(state_, 0, detail::element_type<T>);
        }
        return static_cast<T*>(state_.data);
    }

    template <detail::Number N>
    T& edit(N index, detail::Where where = detail::Where::current()) {
        const std::size_t position = detail::write_index(index, size(), where);
        return edit_all()[position];
    }

    template <detail::Number N>
    void set(N index, T value, detail::Where where = detail::Where::current()) {
        edit(index, where) = std::move(value);
    }

    void push_back(T value) {
        if (state_.size >= state_.room) [[unlikely]] {
            detail::rarely_own_list(state_, 1, detail::element_type<T>);
        }
        const std::uint32_t position = state_.size;
        T* const place = new (static_cast<T*>(state_.data) + position) T(std::move(value));
        state_.size = position + 1;
        if constexpr (!std::is_trivially_copyable_v<T>) state_.block->end = place + 1;
    }

    // `take` and `drop` where it stands. A negative count is from the end.
    template <detail::Number N>
    void keep_first(N count, detail::Where where = detail::Where::current()) {
        const std::int64_t end = detail::require_whole(count, "the count of take", where);
        detail::narrow<T>(state_, 0, detail::clamp_bound(end, size()));
    }

    template <detail::Number N>
    void drop_first(N count, detail::Where where = detail::Where::current()) {
        const std::int64_t begin = detail::require_whole(count, "the count of drop", where);
        detail::narrow<T>(state_, detail::clamp_bound(begin, size()), size());
    }

    void pop_front(detail::Where where = detail::Where::current()) {
        if (empty()) detail::fail_empty("tl", where);
        detail::narrow<T>(state_, 1, size());
    }

    // Appends copies of the value, as many as `iota(0, count)` has rounds.
    template <detail::Number N>
    void append_copies(N count, const T& value) {
        const std::int64_t wanted = detail::truncate(count);
        if (wanted <= 0) return;
        const auto extra = static_cast<std::size_t>(wanted);
        if (size() + extra > state_.room) detail::own_list(state_, extra, detail::element_type<T>);
        for (detail::Batch batch(extra); batch.next();) {
            T* const first = static_cast<T*>(state_.data) + size();
            const T copy = value;
            for (std::size_t i = 0; i < batch.size(); ++i) new (first + i) T(copy);
            state_.size += static_cast<std::uint32_t>(batch.size());
            state_.block->end = first + batch.size();
        }
    }

    // Makes room for as many more elements as a loop is about to add, unless there is no memory
    // for them. That loop may end in another fault first.
    template <detail::Number N>
    void expect(N count) noexcept {
        const std::int64_t extra = detail::truncate(count);
        if (extra <= 0 || size() + static_cast<std::size_t>(extra) <= state_.room) return;
        detail::ListState copy = detail::fields_of(state_);
        detail::expect_list(copy, static_cast<std::size_t>(extra), detail::element_type<T>);
        state_.data = copy.data;
        state_.block = copy.block;
        state_.room = copy.room;
    }

    // Before a loop that changes elements through `owned`, and makes no copy of the list.
    template <class Rounds>
    void own_for(const Rounds& rounds) {
        if (rounds.size() != 0) static_cast<void>(edit_all());
    }

    // The same, with a new element for each round, which the loop must set before it is read.
    template <class Rounds>
        requires std::is_trivially_copyable_v<T>
    void extend_for(const Rounds& rounds) {
        if (size() + rounds.size() > state_.room) {
            detail::rarely_own_list(state_, rounds.size(), detail::element_type<T>);
        }
        state_.size += static_cast<std::uint32_t>(rounds.size());
    }

    template <detail::Whole N>
    T& owned(N index) noexcept {
        return static_cast<T*>(state_.data)[Int(index).value()];
    }

    // Only a hint: a count that no list could reach is ignored.
    template <detail::Number N>
    void reserve(N count) {
        const std::int64_t wanted = detail::truncate(count);
        if (wanted > state_.room && wanted > state_.size && wanted <= UINT32_MAX) {
            detail::own_list(state_, static_cast<std::size_t>(wanted) - size(),
                             detail::element_type<T>);
        }
    }

    List& operator+=(const List& more) {
        detail::append_list(state_, more.state_, detail::element_type<T>);
        return *this;
    }

    friend List operator+(List a, const List& b) {
        a += b;
        return a;
    }

    // The longer side grows, so that putting one element before a list does not copy it.
    friend List operator+(List a, List&& b) {
        if (a.size() >= b.size()) return std::move(a += b);
        detail::prepend_list(b.state_, a.state_, detail::element_type<T>);
        return std::move(b);
    }

    friend bool operator==(const List& a, const List& b) {
        if (a.size() != b.size()) return false;
        if constexpr (!std::is_trivially_copyable_v<T>) detail::guard_stack();
        const T* other = b.data();
        for (const T& element : detail::paced(a)) {
            if (!(element == *other++)) return false;
        }
        return true;
    }

private:
    friend detail::Access;

    detail::ListState state_;
};

}  // namespace types

namespace detail {

template <class T>
inline List<T> sublist(List<T> list, std::size_t first, std::size_t last) noexcept {
    detail::narrow<T>(Access::state(list), first, last);
    return list;
}

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_LIST_HPP
