#pragma once

#include <string_view>

namespace ilo2cpp::emit {

bool is_keyword_or_macro(std::string_view name);
// A function, a variable or a type of C or POSIX, with which a namespace of that name would clash.
bool is_c_global(std::string_view name);

}  // namespace ilo2cpp::emit
