// The one table of builtins, which the parser, the verifier and the emitter all read.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

namespace ilo2cpp::syntax {

// clang-format off
enum class BuiltinId {
    abs, flr, cel, rou, mod, min, max, clamp, pow, sqrt, exp, log, log10, log2, sin, cos, tan, asin,
    acos, atan, atan2, str, num, fmt2, rnd, rndn, sum, avg, cumsum, median, quantile, variance,
    stdev, transpose, matmul, dot, det, inv, solve, fft, ifft, trm, upr, lwr, cap, padl, padr,
    chars, ord, chr, spl, cat, fmt, prnt, len, hd, tl, at, lst, slc, take, drop, rev, has, srt,
    rsrt, unq, flat, zip, enumerate, range, chunks, window, setunion, setinter, setdiff, frq, map,
    flt, ct, fld, flatmap, mapr, partition, uniqby, grp, mmap, mget, mset, mhas, mdel, mkeys, mvals,
    rgx, rgxall, rgxall1, rgxsub, jdmp, jpar, jpth, jkeys, rdjl, rd, rdb, rdl, wr, wrl, lsd, walk,
    glob, now, now_ms, sleep, dtfmt, dtparse, env, env_all, run, get, pst, get_many, log_line,
};
// clang-format on

// What a builtin can reach outside the program.
enum class Capability { none, files, network, process, env };

struct Builtin {
    BuiltinId id;
    std::string_view name;
    std::string_view alias;
    // How many arguments it takes as a nested call; 0 when it nests only in parentheses.
    std::size_t nested_count;
    // One form for each arity, divided by `|`: "n, n > n | L n > n". Besides types, a parameter is
    // `list`, `seq` (list or text), `sized` (seq or map), `grid` (list of lists), `map`, `key`,
    // `fn` or `...`. A result is also `same` (as the list argument), `item` (its element) or `?`,
    // which the verifier works out.
    std::string_view signature;
    std::string_view value_type;  // Its type as a function value; empty when it cannot be one.
    std::string_view cpp_name;    // Qualified. Of several forms, that of the first.
    std::string_view header;
    Capability capability;
    std::string_view summary;
};

// One arity of a builtin, as the words of its signature.
struct BuiltinForm {
    std::vector<std::string_view> parameters;
    std::string_view result;
    bool variadic = false;
};

std::span<const Builtin> builtins();
const Builtin& builtin(BuiltinId id);

// By canonical name or alias; null when there is none.
const Builtin* find_builtin(std::string_view name);

const std::vector<BuiltinForm>& forms_of(BuiltinId id);

// The form that takes so many arguments, or null.
const BuiltinForm* find_form(BuiltinId id, std::size_t argument_count);

}  // namespace ilo2cpp::syntax
