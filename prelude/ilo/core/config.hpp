// The version of the runtime, and the switch between header-only and separate compilation.
//
// A function that is neither a template nor hot is declared plainly in its family's header, and
// defined with ILO_INLINE in ilo/detail/<name>_impl.hpp. The family's header includes that file
// unless ILO_SEPARATE_COMPILATION is set; then exactly one source file of the program does.
#ifndef ILO_CORE_CONFIG_HPP
#define ILO_CORE_CONFIG_HPP

#if __cplusplus < 202002L
#error "the ilo runtime needs C++20: compile with -std=c++20"
#endif

#ifndef __cpp_exceptions
#error "the ilo runtime throws its faults: compile without -fno-exceptions"
#endif

#ifdef __FAST_MATH__
#error "ilo's numbers follow IEEE 754: compile without -ffast-math and -Ofast"
#endif

#ifdef ILO_SEPARATE_COMPILATION
#define ILO_INLINE
#else
#define ILO_INLINE inline
#endif

// These stand around code that copies, moves or destroys the value in a std::optional. Having
// inlined it, GCC may warn that an empty one's value is uninitialised, although nothing uses it.
#ifdef __clang__
#define ILO_DETAIL_OPTIONAL_READS_BEGIN
#define ILO_DETAIL_OPTIONAL_READS_END
#else
#define ILO_DETAIL_OPTIONAL_READS_BEGIN \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wmaybe-uninitialized\"")
#define ILO_DETAIL_OPTIONAL_READS_END _Pragma("GCC diagnostic pop")
#endif

// `v1` is the interface that generated code needs. `r2` is the revision of the layouts behind it,
// which keeps a linker from mixing these functions with those in an older --standalone file.
namespace ilo::inline v1::inline r2 {

inline constexpr int abi_version = 1;

// The classes live apart from the functions, so that argument-dependent lookup in a program with
// its own `split` or `append` never finds ours.
namespace types {}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_CONFIG_HPP
