// Lazy forms of the list builtins, so that a chain of them runs as one loop with no list between.
//
// A view owns its source and its callback, and can be walked in two ways. `each(visit)` pushes the
// elements, which gives the best code, and is what the builtins use. Range-for pulls them from a
// cursor, which has `advance()`, false at the end, and `current()`.
#ifndef ILO_VIEWS_HPP
#define ILO_VIEWS_HPP

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <ilo/core.hpp>
#include <ilo/lists.hpp>
#include <ilo/strings.hpp>

namespace ilo::inline v1 {
namespace types {

struct ViewEnd {};

template <class Cursor>
class ViewIterator {
public:
    explicit ViewIterator(Cursor cursor) : cursor_(std::move(cursor)), more_(cursor_.advance()) {}

    decltype(auto) operator*() const { return cursor_.current(); }
    ViewIterator& operator++() {
        more_ = cursor_.advance();
        return *this;
    }
    bool operator==(ViewEnd /*end*/) const noexcept { return !more_; }

private:
    Cursor cursor_;
    bool more_;
};

// Gives a view with a `cursor()` the rest of its interface.
template <class Self, class T>
class ViewOf {
public:
    using is_view = void;
    using value_type = T;

    [[nodiscard]] auto begin() const { return ViewIterator(self().cursor()); }
    [[nodiscard]] ViewEnd end() const noexcept { return {}; }
    [[nodiscard]] std::size_t least_size() const noexcept { return 0; }

    template <class Visit>
    void each(Visit&& visit) const {
        for (auto cursor = self().cursor(); cursor.advance();) {
            detail::spend(1);
            const T& element = cursor.current();
            visit(element);
        }
    }

private:
    friend Self;
    ViewOf() = default;

    [[nodiscard]] const Self& self() const noexcept { return static_cast<const Self&>(*this); }
};

// The values `element(0)`, `element(1)` and so on.
template <class T, class Element>
class IndexedView : public ViewOf<IndexedView<T, Element>, T> {
public:
    struct Cursor {
        const IndexedView* view;
        std::int64_t index;

        bool advance() noexcept { return ++index < view->size_; }
        [[nodiscard]] decltype(auto) current() const { return view->element_(index); }
    };

    IndexedView(Int size, Element element) : size_(size.value()), element_(std::move(element)) {}

    [[nodiscard]] Cursor cursor() const noexcept { return {this, -1}; }
    [[nodiscard]] std::size_t least_size() const noexcept {
        return static_cast<std::size_t>(size_);
    }

    template <class Visit>
    void each(Visit&& visit) const {
        for (detail::Batch batch(least_size()); batch.next();) {
            const auto last = static_cast<std::int64_t>(batch.last);
            for (auto i = static_cast<std::int64_t>(batch.first); i < last; ++i) {
                const auto& element = element_(i);
                visit(element);
                detail::check_steps_after<T>();
            }
        }
    }

private:
    std::int64_t size_;
    Element element_;
};

class CharView : public ViewOf<CharView, Text> {
public:
    struct Cursor {
        const char* next;
        const char* end;
        detail::Cell letter{};

        bool advance() noexcept {
            if (next == end) return false;
            letter = detail::char_cell(next);
            next += letter.short_size();
            return true;
        }
        // The mask tells the compiler that there is no block to count.
        [[nodiscard]] Text current() const noexcept {
            return Text(detail::Cell{{letter.words[0], 0, letter.words[2] & ~detail::counted_bit}});
        }
    };

    explicit CharView(Text text) noexcept : text_(std::move(text)) {}

    [[nodiscard]] Cursor cursor() const noexcept {
        return {text_.data(), text_.data() + text_.size()};
    }
    [[nodiscard]] std::size_t least_size() const noexcept {
        return detail::cell_of(text_).wide() ? 0 : text_.size();
    }

    // A char belongs to the batch that holds its first byte.
    template <class Visit>
    void each(Visit&& visit) const {
        Cursor letters = cursor();
        for (detail::Batch batch(text_.size()); batch.next();) {
            for (const char* const stop = text_.data() + batch.last;
                 letters.next < stop && letters.advance();) {
                const Text& letter = letters.current();
                visit(letter);
            }
        }
    }

private:
    Text text_;
};

class SplitView : public ViewOf<SplitView, Text> {
public:
    struct Cursor {
        detail::Splitter splitter;
        Text piece{};

        bool advance() {
            if (splitter.done()) return false;
            piece = splitter.next();
            return true;
        }
        [[nodiscard]] const Text& current() const noexcept { return piece; }
    };

    SplitView(Text text, Text separator) noexcept
        : text_(std::move(text)), separator_(std::move(separator)) {}

    [[nodiscard]] Cursor cursor() const noexcept { return {{text_, separator_}}; }

private:
    Text text_;
    Text separator_;
};

template <class Source, class F>
class MapView : public ViewOf<MapView<Source, F>, detail::Mapped<F, Source>> {
    using T = detail::Mapped<F, Source>;

public:
    struct Cursor {
        typename Source::Cursor source;
        const F* transform;
        T value{};

        bool advance() {
            if (!source.advance()) return false;
            const auto& element = source.current();
            value = detail::make<T>((*transform)(element));
            return true;
        }
        [[nodiscard]] const T& current() const noexcept { return value; }
    };

    MapView(Source source, F transform)
        : source_(std::move(source)), transform_(std::move(transform)) {}

    [[nodiscard]] Cursor cursor() const { return {source_.cursor(), &transform_}; }
    [[nodiscard]] std::size_t least_size() const noexcept { return source_.least_size(); }

    template <class Visit>
    void each(Visit&& visit) const {
        source_.each([&](const auto& element) {
            const T& value = transform_(element);
            visit(value);
        });
    }

private:
    Source source_;
    F transform_;
};

template <class Source, class F>
class FilterView : public ViewOf<FilterView<Source, F>, detail::ElementOf<Source>> {
public:
    struct Cursor {
        typename Source::Cursor source;
        const F* keep;

        bool advance() {
            while (source.advance()) {
                const auto& element = source.current();
                if ((*keep)(element)) return true;
                detail::spend(1);
            }
            return false;
        }
        [[nodiscard]] decltype(auto) current() const { return source.current(); }
    };

    FilterView(Source source, F keep) : source_(std::move(source)), keep_(std::move(keep)) {}

    [[nodiscard]] Cursor cursor() const { return {source_.cursor(), &keep_}; }

    template <class Visit>
    void each(Visit&& visit) const {
        source_.each([&](const auto& element) {
            if (keep_(element)) visit(element);
        });
    }

private:
    Source source_;
    F keep_;
};

template <class Source>
class EnumerateView
    : public ViewOf<EnumerateView<Source>, std::pair<double, detail::ElementOf<Source>>> {
public:
    struct Cursor {
        typename Source::Cursor source;
        std::int64_t index;

        bool advance() {
            ++index;
            return source.advance();
        }
        [[nodiscard]] std::pair<double, detail::ElementOf<Source>> current() const {
            return {static_cast<double>(index), source.current()};
        }
    };

    explicit EnumerateView(Source source) : source_(std::move(source)) {}

    [[nodiscard]] Cursor cursor() const { return {source_.cursor(), -1}; }
    [[nodiscard]] std::size_t least_size() const noexcept { return source_.least_size(); }

private:
    Source source_;
};

}  // namespace types

namespace detail {

template <class T, class Element>
inline types::IndexedView<T, Element> indexed(Int size, Element element) {
    return {size, std::move(element)};
}

template <Source S>
inline auto view_of(S source) {
    if constexpr (View<S>) {
        return source;
    } else {
        const Int size = source.size();
        return detail::indexed<ElementOf<S>>(
            size, [list = std::move(source)](std::int64_t i) -> const auto& { return list[i]; });
    }
}

}  // namespace detail

namespace views {

template <detail::Number A, detail::Number B>
inline auto range(A first, B last, detail::Where where = detail::Where::current()) {
    const std::int64_t begin = detail::require_whole(first, "the start of range", where);
    const std::int64_t end = detail::require_whole(last, "the end of range", where);
    return detail::indexed<double>(detail::range_size(begin, end, where), [begin](std::int64_t i) { return Int(begin + i); });
}

inline types::CharView chars(Text text) { return types::CharView(std::move(text)); }

inline types::SplitView split(Text text, Text separator) {
    return {std::move(text), std::move(separator)};
}

template <detail::Source Source, class F>
inline auto map(Source source, F transform) {
    return types::MapView(detail::view_of(std::move(source)), std::move(transform));
}

template <detail::Source Source, class F>
inline auto filter(Source source, F keep) {
    return types::FilterView(detail::view_of(std::move(source)), std::move(keep));
}

template <detail::Source Source>
inline auto enumerate(Source source) {
    auto view = detail::view_of(std::move(source));
    return types::EnumerateView<decltype(view)>(std::move(view));
}

template <class A, class B>
inline auto zip(List<A> left, List<B> right) {
    const Int size = left.size() < right.size() ? left.size() : right.size();
    return detail::indexed<std::pair<A, B>>(
        size, [as = std::move(left), bs = std::move(right)](std::int64_t i) {
            return std::pair<A, B>(as[i], bs[i]);
        });
}

template <class T, detail::Number N>
inline auto window(List<T> list, N width, detail::Where where = detail::Where::current()) {
    const std::int64_t size = detail::require_whole(width, "the size of window", where);
    if (size < 1) fail(errc::argument, "the size of window must be at least 1", where);
    const Int count = Int(list.size()) < size ? Int(0) : Int(list.size()) - size + 1;
    return detail::indexed<List<T>>(count, [whole = std::move(list), size](std::int64_t i) {
        return detail::slice_of(whole, i, i + size);
    });
}

}  // namespace views
}  // namespace ilo::inline v1

#endif  // ILO_VIEWS_HPP
