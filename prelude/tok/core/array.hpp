// Array: a reference to elements that every copy shares. It can grow, but never shrinks.
#ifndef TOK_CORE_ARRAY_HPP
#define TOK_CORE_ARRAY_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include <tok/core/value.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

// Keeps std::vector from packing bools into bits.
struct Flag {
    Flag(bool given) noexcept : truth(given) {}
    operator const bool&() const noexcept { return truth; }

    bool truth;
};

// An index, which counts from the end when negative. What is no int is out of every range.
class Index {
public:
    template <Whole T>
    Index(T number) noexcept : number_(number) {}
    Index(Int number) noexcept : number_(number) {}
    Index(const Maybe<Int>& number) noexcept : number_(number.value_or(INT64_MIN)) {}
    Index(const Value& number) noexcept
        : number_(number.is(Kind::integer) ? number.integer() : INT64_MIN) {}

    // Whether it is in range, and if so where.
    [[gnu::always_inline]] bool find(std::size_t size, std::size_t& position) const noexcept {
        position = number_.bits();
        if (position < size) [[likely]] {
            return true;
        }
        position += size;
        return position < size;
    }

private:
    Int number_;
};

// Walks by position up to the size at the start, so that the loop's body may add elements.
template <class Container>
struct Cursor {
    const Container* container;
    std::size_t position;

    auto operator*() const { return container->item(position); }
    void operator++() noexcept { ++position; }
    bool operator==(const Cursor& end) const noexcept { return position == end.position; }
};

// All the elements or entries of a container, among those of a literal.
template <class Container>
struct Spread {
    Container all;
};

}  // namespace detail

namespace types {

template <class T>
class Array {
public:
    using Element = T;
    using Elements = std::vector<std::conditional_t<std::same_as<T, bool>, detail::Flag, T>>;
    static constexpr bool fits_value = std::same_as<T, Value>;

    Array() : Array(from({})) {}
    Array(std::initializer_list<T> given) : Array(from(Elements(given.begin(), given.end()))) {}
    explicit Array(detail::Unset /*unset*/) noexcept {}
    explicit Array(detail::Reference block) noexcept : block_(std::move(block)) {}

    static Array from(Elements given) {
        return Array(detail::Reference(detail::make_block(std::move(given))));
    }
    static Array filled(std::size_t count, const T& element) {
        return from(Elements(count, element));
    }
    // Each part is an element or a tok::spread.
    template <class... Parts>
    static Array of(const Parts&... parts) {
        Array made;
        (made.add(parts), ...);
        return made;
    }

    [[nodiscard]] Elements& elements() const noexcept {
        return detail::content_of<Elements>(block_.get());
    }
    [[nodiscard]] std::size_t size() const noexcept { return elements().size(); }
    [[nodiscard]] const T& item(std::size_t position) const noexcept {
        return elements()[position];
    }
    [[nodiscard]] detail::Cursor<Array> begin() const noexcept { return {this, 0}; }
    [[nodiscard]] detail::Cursor<Array> end() const noexcept { return {this, size()}; }
    detail::Reference reference() && noexcept { return std::move(block_); }

    [[gnu::always_inline]] detail::OrNil<T> operator[](detail::Index index) const {
        std::size_t position = 0;
        if (!index.find(size(), position)) return nil;
        return item(position);
    }
    // For an element that is indexed in turn, so that a missing one is a fault.
    [[nodiscard]] const T& at(detail::Index index, Where where = Where::current()) const {
        std::size_t position = 0;
        if (!index.find(size(), position)) fault(detail::value_is_nil, where);
        return item(position);
    }
    // Out of range it does nothing.
    [[gnu::always_inline]] void set(detail::Index index, T element) const {
        std::size_t position = 0;
        if (index.find(size(), position)) elements()[position] = std::move(element);
    }
    void push(T element) const { elements().push_back(std::move(element)); }

private:
    void add(const T& element) const { push(element); }
    template <class U>
    void add(const detail::Spread<Array<U>>& spread) const {
        for (const U& element : spread.all.elements()) push(element);
    }

    detail::Reference block_;
};

}  // namespace types

template <class Container>
detail::Spread<Container> spread(Container all) {
    return {std::move(all)};
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_ARRAY_HPP
