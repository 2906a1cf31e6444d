// The classes behind ilo/lazy.hpp.
//
// A view can be walked in two ways. `each(visit)` pushes the elements, which gives the best code,
// and is what the builtins use. Range-for pulls them from a cursor, which has `advance()`, false at
// the end, and `current()`.
#ifndef ILO_DETAIL_VIEW_TYPES_HPP
#define ILO_DETAIL_VIEW_TYPES_HPP

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <ilo/core.hpp>
#include <ilo/lists.hpp>
#include <ilo/strings.hpp>

namespace ilo::inline v1::inline r2 {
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
    // How many elements it is sure to have, and whether that is always all.
    [[nodiscard]] std::size_t least_size() const noexcept { return 0; }
    static constexpr bool is_sized = false;

    template <class Visit>
    void each(Visit&& visit) const {
        for (auto cursor = self().cursor(); cursor.advance();) {
            detail::spend(1);
            visit(cursor.current());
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
    static constexpr bool is_sized = true;

    template <class Visit>
    void each(Visit&& visit) const {
        for (detail::Batch batch(least_size()); batch.next();) {
            const auto last = static_cast<std::int64_t>(batch.last);
            for (auto i = static_cast<std::int64_t>(batch.first); i < last; ++i) {
                visit(element_(i));
                detail::check_steps_after<T>();
            }
        }
    }

private:
    std::int64_t size_;
    Element element_;
};

// `Held` is a Text, or a reference to one.
template <class Held>
class CharView : public ViewOf<CharView<Held>, Text> {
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
        [[nodiscard]] Text current() const noexcept { return detail::letter_of(letter); }
    };

    explicit CharView(Held text) noexcept : text_(std::forward<Held>(text)) {}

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
    Held text_;
};

template <class Held>
class SplitView : public ViewOf<SplitView<Held>, Text> {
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

    SplitView(Held text, Text separator) noexcept
        : text_(std::forward<Held>(text)), separator_(std::move(separator)) {}

    [[nodiscard]] Cursor cursor() const noexcept { return {{text_, separator_}}; }

private:
    Held text_;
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
    static constexpr bool is_sized = Source::is_sized;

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
    static constexpr bool is_sized = Source::is_sized;

private:
    Source source_;
};

}  // namespace types

namespace detail {

template <class T, class Element>
inline types::IndexedView<T, Element> indexed(Int size, Element element) {
    return {size, std::move(element)};
}

// How a view keeps an argument: a reference to an lvalue, and a temporary itself.
template <class S>
using Held =
    std::conditional_t<std::is_lvalue_reference_v<S> && std::is_class_v<std::remove_cvref_t<S>>,
                       const std::remove_cvref_t<S>&,
                       std::conditional_t<form<S> == Form::text, Text, std::remove_cvref_t<S>>>;

template <class Held>
struct Elements {
    Held list;

    decltype(auto) operator()(std::int64_t i) const noexcept { return list[i]; }
};

template <class S>
inline Elements<Held<S>> elements_of(S&& list) {
    return {std::forward<S>(list)};
}

template <class S>
inline auto view_of(S&& source) {
    using Plain = std::remove_cvref_t<S>;
    if constexpr (View<Plain>) {
        return std::forward<S>(source);
    } else {
        const Int size = source.size();
        return detail::indexed<ElementOf<Plain>>(size,
                                                 detail::elements_of(std::forward<S>(source)));
    }
}

// A window on a sequence: the type that a callback takes, and how to make one.
template <class Sequence>
struct PieceOf {
    using type = List<ElementOf<Sequence>>;

    // NOLINTNEXTLINE(readability-const-return-type): nothing may move from a Span.
    static const types::Span<ElementOf<Sequence>> cut(const type& whole, std::size_t first,
                                                      std::size_t last) noexcept {
        return {whole, first, last};
    }
};

template <class S>
concept Walkable = Source<std::remove_cvref_t<S>>;

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_VIEW_TYPES_HPP
