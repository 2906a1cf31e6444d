#include "driver/failure.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

namespace ilo2cpp::driver {

void fail_from_errno(std::string_view action, std::string_view subject) {
    const std::string reason = std::generic_category().message(errno);
    throw Failure(fmt::format("cannot {} '{}': {}", action, subject, reason));
}

}  // namespace ilo2cpp::driver
