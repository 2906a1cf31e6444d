// The `main` of a built program: it picks an entry, reads its arguments and reports its result.
//
//   int main(int argc, char** argv) {
//       return ilo::run_program(argc, argv, {ilo::entry<fees::cost>("cost")});
//   }
//
// This is the one header that owns the process: it sets signal handlers and switches the stack.
#ifndef ILO_PROGRAM_HPP
#define ILO_PROGRAM_HPP

#include <cstddef>
#include <initializer_list>
#include <type_traits>
#include <utility>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// What a parameter's type says about reading a word.
struct Shape {
    Form form;
    Kind kind;
    const Shape* inside;  // of a list or an optional
};

template <class T>
inline constexpr Shape shape{form<T>, kind_for<T>(), nullptr};
template <class T>
inline constexpr Shape shape<List<T>>{Form::list, Kind::list, &shape<T>};
template <class T>
inline constexpr Shape shape<std::optional<T>>{Form::optional, Kind::nil, &shape<T>};

template <class... Ts>
inline constexpr const Shape* shapes[] = {&shape<std::remove_cvref_t<Ts>>..., nullptr};

using AnyFunction = void (*)();

template <class T>
inline decltype(auto) unbox_argument(const Value& value, const Site& site) {
    if constexpr (std::is_same_v<T, Text>) {
        require_kind(value, Kind::text, site);
        return text_of(value);
    } else {
        return detail::convert<T>(value, site);
    }
}

inline constexpr Site argument_site{errc::type, nullptr, Where()};

template <class R, class Indexes, class... Params>
struct Caller;

// One for each signature, and not for each function.
template <class R, std::size_t... Is, class... Params>
struct Caller<R, std::index_sequence<Is...>, Params...> {
    [[gnu::cold]] static Value call(AnyFunction function, [[maybe_unused]] const Value* args) {
        return reinterpret_cast<R (*)(Params...)>(function)(
            detail::unbox_argument<std::remove_cvref_t<Params>>(args[Is], argument_site)...);
    }
};

}  // namespace detail

enum class Echo { result, silent };

// Marks an entry that ends in a loop, whose result is not printed.
inline constexpr Echo silent = Echo::silent;

struct Entry {
    const char* name;
    Echo echo;
    const detail::Shape* const* shapes;  // one for each parameter, then null
    detail::AnyFunction function;
    Value (*call)(detail::AnyFunction function, const Value* args);
};

struct ProgramOptions {
    // Gets the path after `--tools`, before the entry starts.
    void (*load_tools)(const Text& path) = nullptr;

    // Runs in place of an entry when the only word is `--test`. An Err says that a test failed.
    std::optional<Entry> tests{};
};

namespace detail {

template <class... Words, class R, class... Params>
inline Entry make_entry(R (*function)(Params...), const char* name, Echo echo) {
    static_assert(sizeof...(Words) == 0 || sizeof...(Words) == sizeof...(Params));
    return {name, echo, sizeof...(Words) == 0 ? +shapes<Params...> : +shapes<Words...>,
            reinterpret_cast<AnyFunction>(function),
            &Caller<R, std::index_sequence_for<Params...>, Params...>::call};
}

int run_program(int argc, char** argv, std::initializer_list<Entry> entries,
                const ProgramOptions& options, const char* default_entry);

}  // namespace detail

// Words are read by the function's parameter types, or by `Words` if there are any.
template <auto function, class... Words>
inline Entry entry(const char* name, Echo echo = Echo::result) {
    return detail::make_entry<Words...>(function, name, echo);
}

// The name of the entry that runs when the first word names none.
#ifndef ILO_DEFAULT_ENTRY
#define ILO_DEFAULT_ENTRY nullptr
#endif

[[gnu::always_inline]] inline int run_program(int argc, char** argv,
                                              std::initializer_list<Entry> entries,
                                              const ProgramOptions& options = {},
                                              const char* default_entry = ILO_DEFAULT_ENTRY) {
    return detail::run_program(argc, argv, entries, options, default_entry);
}

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/program_impl.hpp>
#endif

#endif  // ILO_PROGRAM_HPP
