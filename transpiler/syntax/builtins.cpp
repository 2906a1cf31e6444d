#include "syntax/builtins.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace ilo2cpp::syntax {
namespace {

using Id = BuiltinId;
using Needs = Capability;

// clang-format off
constexpr auto table = std::to_array<Builtin>({
    {Id::abs, "abs", "", 1, "n > n", "F n n", "std::abs", "ilo/core.hpp", Needs::none,
     "The absolute value"},
    {Id::flr, "flr", "floor", 1, "n > n", "F n n", "std::floor", "ilo/core.hpp", Needs::none,
     "Rounds down"},
    {Id::cel, "cel", "ceil", 1, "n > n", "F n n", "std::ceil", "ilo/core.hpp", Needs::none,
     "Rounds up"},
    {Id::rou, "rou", "round", 1, "n > n", "F n n", "ilo::round", "ilo/core.hpp", Needs::none,
     "Rounds to the nearest whole number, halves to even"},
    {Id::mod, "mod", "", 2, "n, n > n", "F n n n", "ilo::mod", "ilo/core.hpp", Needs::none,
     "The remainder, with the sign of the first operand"},
    {Id::min, "min", "", 2, "n, n > n | L n > n", "F n n n",
     "ilo::min", "ilo/core.hpp", Needs::none,
     "The smaller of two numbers, or the least of a list"},
    {Id::max, "max", "", 2, "n, n > n | L n > n", "F n n n",
     "ilo::max", "ilo/core.hpp", Needs::none,
     "The larger of two numbers, or the greatest of a list"},
    {Id::clamp, "clamp", "", 3, "n, n, n > n", "", "ilo::clamp", "ilo/core.hpp", Needs::none,
     "Keeps a number between a low and a high bound"},
    {Id::pow, "pow", "", 2, "n, n > n", "", "std::pow", "ilo/core.hpp", Needs::none,
     "A base to a power"},
    {Id::sqrt, "sqrt", "", 1, "n > n", "", "std::sqrt", "ilo/core.hpp", Needs::none,
     "The square root"},
    {Id::exp, "exp", "", 1, "n > n", "", "std::exp", "ilo/core.hpp", Needs::none,
     "e to a power"},
    {Id::log, "log", "", 1, "n > n", "", "std::log", "ilo/core.hpp", Needs::none,
     "The logarithm to base e"},
    {Id::log10, "log10", "", 1, "n > n", "", "std::log10", "ilo/core.hpp", Needs::none,
     "The logarithm to base 10"},
    {Id::log2, "log2", "", 1, "n > n", "", "std::log2", "ilo/core.hpp", Needs::none,
     "The logarithm to base 2"},
    {Id::sin, "sin", "", 1, "n > n", "", "std::sin", "ilo/core.hpp", Needs::none,
     "The sine of radians"},
    {Id::cos, "cos", "", 1, "n > n", "", "std::cos", "ilo/core.hpp", Needs::none,
     "The cosine of radians"},
    {Id::tan, "tan", "", 1, "n > n", "", "std::tan", "ilo/core.hpp", Needs::none,
     "The tangent of radians"},
    {Id::asin, "asin", "", 1, "n > n", "", "std::asin", "ilo/core.hpp", Needs::none,
     "The inverse sine"},
    {Id::acos, "acos", "", 1, "n > n", "", "std::acos", "ilo/core.hpp", Needs::none,
     "The inverse cosine"},
    {Id::atan, "atan", "", 1, "n > n", "", "std::atan", "ilo/core.hpp", Needs::none,
     "The inverse tangent"},
    {Id::atan2, "atan2", "", 2, "n, n > n", "", "std::atan2", "ilo/core.hpp", Needs::none,
     "The angle of the point given as y, then x"},
    {Id::str, "str", "string", 1, "n > t", "F n t", "ilo::str", "ilo/core.hpp", Needs::none,
     "A number as text"},
    {Id::num, "num", "number", 1, "t > R n t", "F t (R n t)",
     "ilo::parse_number", "ilo/core.hpp", Needs::none,
     "Reads a number from text"},
    {Id::fmt2, "fmt2", "", 0, "n, n > t", "", "ilo::fixed", "ilo/core.hpp", Needs::none,
     "A number as text with so many decimals"},
    {Id::rnd, "rnd", "random", 0, "> n | n, n > n", "",
     "ilo::random", "ilo/random.hpp", Needs::none,
     "A random fraction, or a whole number between two bounds, both included"},
    {Id::rndn, "rndn", "", 2, "n, n > n", "", "ilo::random_normal", "ilo/random.hpp", Needs::none,
     "A normal variate, from a mean and a deviation"},
    {Id::sum, "sum", "", 1, "_ > _", "F (L n) n", "ilo::sum", "ilo/core.hpp", Needs::none,
     "The total of a list of numbers"},
    {Id::avg, "avg", "average", 1, "_ > _", "F (L n) n",
     "ilo::average", "ilo/statistics.hpp", Needs::none,
     "The mean of a list of numbers"},
    {Id::cumsum, "cumsum", "", 1, "L n > L n", "",
     "ilo::cumulative_sum", "ilo/statistics.hpp", Needs::none,
     "The running totals"},
    {Id::median, "median", "", 1, "list > n", "F (L n) n",
     "ilo::median", "ilo/statistics.hpp", Needs::none,
     "The middle value"},
    {Id::quantile, "quantile", "", 2, "list, n > n", "",
     "ilo::quantile", "ilo/statistics.hpp", Needs::none,
     "The value at a fraction of the sorted list, interpolated"},
    {Id::variance, "variance", "", 1, "list > n", "F (L n) n",
     "ilo::variance", "ilo/statistics.hpp", Needs::none,
     "The variance of a sample"},
    {Id::stdev, "stdev", "", 1, "list > n", "F (L n) n",
     "ilo::stdev", "ilo/statistics.hpp", Needs::none,
     "The standard deviation of a sample"},
    {Id::transpose, "transpose", "", 1, "grid > ?", "",
     "ilo::transpose", "ilo/matrix.hpp", Needs::none,
     "Swaps rows and columns"},
    {Id::matmul, "matmul", "", 2, "grid, grid > L (L n)", "",
     "ilo::matmul", "ilo/matrix.hpp", Needs::none,
     "Multiplies two matrices"},
    {Id::dot, "dot", "", 2, "L n, L n > n", "", "ilo::dot", "ilo/matrix.hpp", Needs::none,
     "The inner product"},
    {Id::det, "det", "", 1, "L (L n) > n", "", "ilo::determinant", "ilo/matrix.hpp", Needs::none,
     "The determinant"},
    {Id::inv, "inv", "", 1, "L (L n) > L (L n)", "", "ilo::inverse", "ilo/matrix.hpp", Needs::none,
     "The inverse of a matrix"},
    {Id::solve, "solve", "", 2, "L (L n), L n > L n", "",
     "ilo::solve", "ilo/matrix.hpp", Needs::none,
     "Solves a linear system"},
    {Id::fft, "fft", "", 1, "list > L (L n)", "", "ilo::fft", "ilo/matrix.hpp", Needs::none,
     "The Fourier transform, as pairs of real and imaginary parts"},
    {Id::ifft, "ifft", "", 1, "list > L n", "", "ilo::ifft", "ilo/matrix.hpp", Needs::none,
     "The real parts of the inverse Fourier transform"},
    {Id::trm, "trm", "trim", 1, "t > t", "F t t", "ilo::trim", "ilo/strings.hpp", Needs::none,
     "Strips white space from both ends"},
    {Id::upr, "upr", "", 1, "t > t", "F t t", "ilo::upper", "ilo/strings.hpp", Needs::none,
     "Makes ASCII letters capitals"},
    {Id::lwr, "lwr", "", 1, "t > t", "F t t", "ilo::lower", "ilo/strings.hpp", Needs::none,
     "Makes ASCII letters small"},
    {Id::cap, "cap", "", 1, "t > t", "F t t", "ilo::capitalize", "ilo/strings.hpp", Needs::none,
     "Makes the first letter a capital"},
    {Id::padl, "padl", "", 0, "t, n > t | t, n, t > t", "F t n t",
     "ilo::pad_left", "ilo/strings.hpp", Needs::none,
     "Fills on the left up to a width, with blanks or a given character"},
    {Id::padr, "padr", "", 0, "t, n > t | t, n, t > t", "F t n t",
     "ilo::pad_right", "ilo/strings.hpp", Needs::none,
     "Fills on the right up to a width, with blanks or a given character"},
    {Id::chars, "chars", "", 1, "t > L t", "F t (L t)",
     "ilo::chars", "ilo/strings.hpp", Needs::none,
     "The characters of a text"},
    {Id::ord, "ord", "", 1, "t > n", "F t n", "ilo::ord", "ilo/strings.hpp", Needs::none,
     "The code point of the first character"},
    {Id::chr, "chr", "", 1, "n > t", "F n t", "ilo::chr", "ilo/strings.hpp", Needs::none,
     "The character with a code point"},
    {Id::spl, "spl", "split", 2, "t, t > L t", "", "ilo::split", "ilo/strings.hpp", Needs::none,
     "Cuts a text at each separator"},
    {Id::cat, "cat", "concat", 2, "L t, t > t", "", "ilo::join", "ilo/strings.hpp", Needs::none,
     "Joins texts with a separator"},
    {Id::fmt, "fmt", "format", 0, "t, ... > t", "", "ilo::format", "ilo/core.hpp", Needs::none,
     "Puts the next value in place of each {} of a template"},
    {Id::prnt, "prnt", "print", 1, "_ > same", "", "ilo::print", "ilo/core.hpp", Needs::none,
     "Writes a line, and gives its argument back"},
    {Id::len, "len", "length", 1, "sized > n", "F (L _) n", "ilo::len", "ilo/core.hpp", Needs::none,
     "Counts elements, entries, or the bytes of a text"},
    {Id::hd, "hd", "head", 1, "seq > item", "", "ilo::head", "ilo/core.hpp", Needs::none,
     "The first element or character"},
    {Id::tl, "tl", "tail", 1, "seq > same", "", "ilo::tail", "ilo/core.hpp", Needs::none,
     "All but the first element or character"},
    {Id::at, "at", "", 2, "seq, n > item", "", "ilo::at", "ilo/core.hpp", Needs::none,
     "The element or character at an index; a negative one counts from the end"},
    {Id::lst, "lst", "lset", 3, "list, n, _ > same", "",
     "ilo::replace", "ilo/core.hpp", Needs::none,
     "A list with the element at an index replaced"},
    {Id::slc, "slc", "slice", 3, "seq, n, n > same", "", "ilo::slice", "ilo/core.hpp", Needs::none,
     "The part from one index up to another"},
    {Id::take, "take", "", 2, "n, seq > same", "", "ilo::take", "ilo/core.hpp", Needs::none,
     "The first so many"},
    {Id::drop, "drop", "", 2, "n, seq > same", "", "ilo::drop", "ilo/core.hpp", Needs::none,
     "All but the first so many"},
    {Id::rev, "rev", "reverse", 1, "seq > same", "", "ilo::reverse", "ilo/core.hpp", Needs::none,
     "The reverse order"},
    {Id::has, "has", "contains", 2, "seq, _ > b", "", "ilo::contains", "ilo/core.hpp", Needs::none,
     "Whether a list holds an element, or a text a part"},
    {Id::srt, "srt", "sort", 2, "seq > same | fn, _ > same | fn, _, _ > same", "",
     "ilo::sort", "ilo/lists.hpp", Needs::none,
     "Sorts upwards, by a key function if one is given"},
    {Id::rsrt, "rsrt", "", 2, "seq > same | fn, _ > same | fn, _, _ > same", "",
     "ilo::sort_descending", "ilo/lists.hpp", Needs::none,
     "Sorts downwards, by a key function if one is given"},
    {Id::unq, "unq", "unique", 1, "seq > same", "", "ilo::unique", "ilo/lists.hpp", Needs::none,
     "Drops repeats"},
    {Id::flat, "flat", "flatten", 1, "_ > ?", "", "ilo::flatten", "ilo/lists.hpp", Needs::none,
     "Joins the lists in a list"},
    {Id::zip, "zip", "", 2, "list, list > ?", "", "ilo::zip", "ilo/lists.hpp", Needs::none,
     "Pairs the elements of two lists"},
    {Id::enumerate, "enumerate", "", 1, "list > L (L _)", "",
     "ilo::enumerate", "ilo/lists.hpp", Needs::none,
     "Pairs each index with its element"},
    {Id::range, "range", "rng", 2, "n, n > L n", "", "ilo::range", "ilo/core.hpp", Needs::none,
     "The whole numbers from the first up to, but without, the second"},
    {Id::chunks, "chunks", "", 2, "n, list > ?", "", "ilo::chunks", "ilo/ranges.hpp", Needs::none,
     "Cuts a list into pieces of a size"},
    {Id::window, "window", "", 2, "n, list > ?", "", "ilo::window", "ilo/ranges.hpp", Needs::none,
     "Every run of neighbours of a size"},
    {Id::setunion, "setunion", "", 2, "list, list > ?", "",
     "ilo::set_union", "ilo/ranges.hpp", Needs::none,
     "What is in either list"},
    {Id::setinter, "setinter", "", 2, "list, list > ?", "",
     "ilo::set_intersection", "ilo/ranges.hpp", Needs::none,
     "What is in both lists"},
    {Id::setdiff, "setdiff", "", 2, "list, list > ?", "",
     "ilo::set_difference", "ilo/ranges.hpp", Needs::none,
     "What is only in the first list"},
    {Id::frq, "frq", "", 1, "list > ?", "", "ilo::frequencies", "ilo/lists.hpp", Needs::none,
     "A map from each element to its count"},
    {Id::map, "map", "", 2, "fn, _ > ? | fn, _, _ > ?", "",
     "ilo::map", "ilo/lists.hpp", Needs::none,
     "The function's result for each element"},
    {Id::flt, "flt", "filter", 2, "fn, _ > same | fn, _, _ > same", "",
     "ilo::filter", "ilo/lists.hpp", Needs::none,
     "The elements that pass a test"},
    {Id::ct, "ct", "", 2, "fn, _ > n | fn, _, _ > n", "",
     "ilo::count_if", "ilo/lists.hpp", Needs::none,
     "Counts the elements that pass a test"},
    {Id::fld, "fld", "fold", 3, "fn, _, _ > ? | fn, _, _, _ > ?", "",
     "ilo::fold", "ilo/lists.hpp", Needs::none,
     "Combines the elements, starting from the last argument"},
    {Id::flatmap, "flatmap", "", 2, "fn, _ > ?", "", "ilo::flat_map", "ilo/lists.hpp", Needs::none,
     "Joins the lists that the function gives"},
    {Id::mapr, "mapr", "", 2, "fn, _ > ?", "", "ilo::try_map", "ilo/lists.hpp", Needs::none,
     "As map, for a function that can fail; stops at the first Err"},
    {Id::partition, "partition", "", 2, "fn, _ > ?", "",
     "ilo::partition", "ilo/lists.hpp", Needs::none,
     "Two lists: the elements that pass a test, and the others"},
    {Id::uniqby, "uniqby", "", 2, "fn, _ > same", "",
     "ilo::unique_by", "ilo/lists.hpp", Needs::none,
     "Keeps the first element for each key"},
    {Id::grp, "grp", "group", 2, "fn, _ > ?", "", "ilo::group_by", "ilo/lists.hpp", Needs::none,
     "A map from each key to its elements"},
    {Id::mmap, "mmap", "", 0, "> M _ _", "", "", "ilo/core.hpp", Needs::none,
     "An empty map"},
    {Id::mget, "mget", "", 2, "_, key > ?", "", "ilo::get", "ilo/core.hpp", Needs::none,
     "The value under a key, or nil"},
    {Id::mset, "mset", "", 3, "_, key, _ > ?", "", "ilo::put", "ilo/core.hpp", Needs::none,
     "A map with a key set to a value"},
    {Id::mhas, "mhas", "", 2, "map, key > b", "", "ilo::has_key", "ilo/core.hpp", Needs::none,
     "Whether a map has a key"},
    {Id::mdel, "mdel", "", 2, "_, key > ?", "", "ilo::erase", "ilo/core.hpp", Needs::none,
     "A map without a key"},
    {Id::mkeys, "mkeys", "", 1, "map > ?", "", "ilo::keys", "ilo/core.hpp", Needs::none,
     "The keys in order"},
    {Id::mvals, "mvals", "", 1, "_ > ?", "", "ilo::values", "ilo/core.hpp", Needs::none,
     "The values in the order of their keys"},
    {Id::rgx, "rgx", "regex", 2, "_, _ > _", "", "ilo::regex_find", "ilo/regex.hpp", Needs::none,
     "Every match of a pattern in a text, or the groups of the first"},
    {Id::rgxall, "rgxall", "regex_all", 2, "_, _ > _", "",
     "ilo::regex_find_all", "ilo/regex.hpp", Needs::none,
     "The groups of every match"},
    {Id::rgxall1, "rgxall1", "", 2, "_, _ > _", "",
     "ilo::regex_find_first_groups", "ilo/regex.hpp", Needs::none,
     "The one group of every match"},
    {Id::rgxsub, "rgxsub", "regex_sub", 3, "t, t, t > t", "",
     "ilo::regex_replace", "ilo/regex.hpp", Needs::none,
     "Replaces every match; takes pattern, replacement and text"},
    {Id::jdmp, "jdmp", "", 1, "_ > t", "F _ t", "ilo::to_json", "ilo/core.hpp", Needs::none,
     "A value as JSON"},
    {Id::jpar, "jpar", "", 1, "t > R _ t", "", "ilo::parse_json", "ilo/json.hpp", Needs::none,
     "Reads JSON; an object becomes a record"},
    {Id::jpth, "jpth", "", 2, "t, t > R _ t", "", "ilo::json_path", "ilo/json.hpp", Needs::none,
     "The value at a dotted path in JSON text"},
    {Id::jkeys, "jkeys", "", 2, "t, t > R (L t) t", "",
     "ilo::json_keys", "ilo/json.hpp", Needs::none,
     "The keys of the object at a dotted path in JSON text"},
    {Id::rdjl, "rdjl", "", 1, "t > L (R _ t)", "",
     "ilo::read_json_lines", "ilo/data.hpp", Needs::files,
     "Reads a file with one JSON value a line"},
    {Id::rd, "rd", "read", 0, "t > R _ t | t, t > R _ t", "",
     "ilo::read_data", "ilo/data.hpp", Needs::files,
     "Reads a file as csv, tsv, json or text, by its extension or a given format"},
    {Id::rdb, "rdb", "readbuf", 2, "t, t > R _ t", "",
     "ilo::parse_data", "ilo/data.hpp", Needs::none,
     "Reads a text in a given format"},
    {Id::rdl, "rdl", "readlines", 1, "t > R (L t) t", "",
     "ilo::read_lines", "ilo/files.hpp", Needs::files,
     "The lines of a file"},
    {Id::wr, "wr", "write", 2, "t, t > R t t | t, _, t > R t t", "",
     "ilo::write_file", "ilo/files.hpp", Needs::files,
     "Writes text, or data as csv, tsv or json, and gives the path"},
    {Id::wrl, "wrl", "writelines", 2, "t, _ > R t t", "",
     "ilo::write_lines", "ilo/files.hpp", Needs::files,
     "Writes lines, and gives the path"},
    {Id::lsd, "lsd", "", 1, "t > R (L t) t", "",
     "ilo::list_directory", "ilo/files.hpp", Needs::files,
     "The names in a folder"},
    {Id::walk, "walk", "", 1, "t > R (L t) t", "", "ilo::walk", "ilo/files.hpp", Needs::files,
     "Every path below a folder"},
    {Id::glob, "glob", "", 2, "t, t > R (L t) t", "", "ilo::glob", "ilo/files.hpp", Needs::files,
     "The paths below a folder that fit a pattern"},
    {Id::now, "now", "", 0, "> _", "", "ilo::now", "ilo/time.hpp", Needs::none,
     "Seconds since 1970"},
    {Id::now_ms, "now-ms", "", 0, "> n", "", "ilo::now_ms", "ilo/time.hpp", Needs::none,
     "Milliseconds since 1970"},
    {Id::sleep, "sleep", "", 1, "n > nil", "", "ilo::sleep", "ilo/time.hpp", Needs::none,
     "Waits so many milliseconds"},
    {Id::dtfmt, "dtfmt", "", 2, "n, t > R t t", "", "ilo::format_time", "ilo/time.hpp", Needs::none,
     "Writes a time in UTC by a strftime format"},
    {Id::dtparse, "dtparse", "", 2, "t, t > R n t", "",
     "ilo::parse_time", "ilo/time.hpp", Needs::none,
     "Reads a time in UTC by a strftime format"},
    {Id::env, "env", "", 1, "_ > _", "", "ilo::env", "ilo/process.hpp", Needs::env,
     "An environment variable, as a Result"},
    {Id::env_all, "env-all", "", 0, "> R (M t t) t", "",
     "ilo::environment", "ilo/process.hpp", Needs::env,
     "All environment variables"},
    {Id::run, "run", "", 2, "t, L t > R (M t t) t", "",
     "ilo::run", "ilo/process.hpp", Needs::process,
     "Runs a program without a shell; the map has stdout, stderr and code"},
    {Id::get, "get", "", 0, "t > R t t | t, M t t > R t t", "",
     "ilo::http_get", "ilo/http.hpp", Needs::network,
     "The body of an HTTP GET, with headers if given"},
    {Id::pst, "pst", "", 0, "t, t > R t t | t, t, M t t > R t t", "",
     "ilo::http_post", "ilo/http.hpp", Needs::network,
     "The body of an HTTP POST, with headers if given"},
    {Id::get_many, "get-many", "", 1, "L t > L (R t t)", "",
     "ilo::http_get_many", "ilo/http.hpp", Needs::network,
     "Several GETs at once"},
    {Id::log_line, "log_line", "", 2, "t, _ > nil", "",
     "ilo::log_line", "ilo/core.hpp", Needs::none,
     "Writes a level and a value to stderr: the log statement of verbose ilo"},
});
// clang-format on

constexpr bool rows_follow_ids() {
    std::size_t row = 0;
    return std::ranges::all_of(table, [&](const Builtin& b) { return b.id == BuiltinId(row++); });
}
static_assert(rows_follow_ids());

// The trimmed pieces that are not empty.
std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find(separator), text.size());
        const std::string_view piece = text.substr(0, end);
        if (const std::size_t first = piece.find_first_not_of(' ');
            first != std::string_view::npos) {
            pieces.push_back(piece.substr(first, piece.find_last_not_of(' ') + 1 - first));
        }
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

BuiltinForm read_form(std::string_view text) {
    const std::size_t arrow = text.find('>');
    BuiltinForm form{split(text.substr(0, arrow), ','), text.substr(arrow + 2)};
    form.variadic = !form.parameters.empty() && form.parameters.back() == "...";
    if (form.variadic) form.parameters.pop_back();
    return form;
}

}  // namespace

std::span<const Builtin> builtins() { return table; }

const Builtin& builtin(BuiltinId id) { return table.at(static_cast<std::size_t>(id)); }

const Builtin* find_builtin(std::string_view name) {
    static const auto by_name = [] {
        std::unordered_map<std::string_view, const Builtin*> names;
        for (const Builtin& row : table) {
            names.emplace(row.name, &row);
            if (!row.alias.empty()) names.emplace(row.alias, &row);
        }
        return names;
    }();
    const auto found = by_name.find(name);
    return found == by_name.end() ? nullptr : found->second;
}

const std::vector<BuiltinForm>& forms_of(BuiltinId id) {
    static const auto forms = [] {
        std::vector<std::vector<BuiltinForm>> rows;
        for (const Builtin& row : table) {
            rows.emplace_back();
            for (const auto form : split(row.signature, '|'))
                rows.back().push_back(read_form(form));
        }
        return rows;
    }();
    return forms.at(static_cast<std::size_t>(id));
}

const BuiltinForm* find_form(BuiltinId id, std::size_t argument_count) {
    for (const BuiltinForm& form : forms_of(id)) {
        const std::size_t count = form.parameters.size();
        if (argument_count == count || (form.variadic && argument_count > count)) return &form;
    }
    return nullptr;
}

}  // namespace ilo2cpp::syntax
