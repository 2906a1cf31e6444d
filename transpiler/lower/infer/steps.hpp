#pragma once

#include <cstdint>
#include <string>

#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// `r.f`, or `r.?f` when safe.
Expr read_field(Writer& out, Expr object, const std::string& name, bool safe);
// `xs.0`, or `xs.?0` when safe.
Expr read_element(Writer& out, Expr object, std::uint64_t index, bool safe);

}  // namespace ilo2cpp::lower
