// Reading JSON. An object becomes a record named `json`. Writing is `to_json`, in the core.
#ifndef ILO_JSON_HPP
#define ILO_JSON_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// These use up a large text that has no other owner. The first then gives nothing in place of an
// Err, which it can no longer word.
std::optional<Result<Value, Text>> parse_json_once(Text json);
List<Result<Value, Text>> parse_json_lines(Text lines, Where where);

}  // namespace detail

// Strict RFC 8259, at most 127 levels deep.
Result<Value, Text> parse_json(const Text& json);

// A path is keys and indexes, divided by dots: "items.0.name".
Result<Value, Text> json_path(const Text& json, const Text& path);

// The sorted keys of the object at a path; "" is the root.
Result<List<Text>, Text> json_keys(const Text& json, const Text& path);

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/json_impl.hpp>
#endif

#endif  // ILO_JSON_HPP
