#pragma once

#include <stdexcept>
#include <string_view>

namespace ilo2cpp::driver {

// Something other than the ilo source is wrong: a flag, a file, the C++ compiler. The exit code
// is 1.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Throws a Failure that says "cannot ACTION 'SUBJECT'", with the reason that errno gives.
[[noreturn]] void fail_from_errno(std::string_view action, std::string_view subject);

}  // namespace ilo2cpp::driver
