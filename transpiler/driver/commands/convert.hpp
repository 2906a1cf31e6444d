// `fmt --to 0.12`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "source/render.hpp"
#include "syntax/format/format.hpp"

namespace ilo2cpp::driver {

struct OlderSource {
    std::string name;
    std::string_view text;  // Decoded.
    bool is_file;           // Only a file can import.
    syntax::Dialect dialect;
};

// The source as 0.12, with notes on stderr about what its users will notice. Absent when it has
// errors, which are printed. Throws a Failure when 0.12 cannot say what it says.
std::optional<std::string> converted(const OlderSource& older, syntax::Layout layout,
                                     source::Style style);

}  // namespace ilo2cpp::driver
