// Reading JSON. An object becomes a record named `json`. Writing is `to_json`, in the core.
#ifndef ILO_JSON_HPP
#define ILO_JSON_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1 {
namespace detail {

// For JSON that starts at a given line of its file, from which an Err counts.
Result<Value, Text> parse_json_at(const Text& json, std::size_t first_line);

}  // namespace detail

// Strict RFC 8259, at most 127 levels deep.
Result<Value, Text> parse_json(const Text& json);

// A path is keys and indexes, divided by dots: "items.0.name".
Result<Value, Text> json_path(const Text& json, const Text& path);

// The sorted keys of the object at a path; "" is the root.
Result<List<Text>, Text> json_keys(const Text& json, const Text& path);

}  // namespace ilo::inline v1

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/json_impl.hpp>
#endif

#endif  // ILO_JSON_HPP
