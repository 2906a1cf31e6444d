#include "driver/toolchain/digest.hpp"

#include <fmt/format.h>

#include <cstdint>

namespace ilo2cpp::driver {

Digest& Digest::add(std::string_view text) {
    constexpr State prime = State{1} << 88 | 0x13b;
    // The length keeps "ab", "c" apart from "a", "bc".
    State state = (state_ ^ text.size()) * prime;
    for (const char byte : text) state = (state ^ static_cast<unsigned char>(byte)) * prime;
    state_ = state;
    return *this;
}

std::string Digest::hex() const {
    return fmt::format("{:016x}{:016x}", static_cast<std::uint64_t>(state_ >> 64),
                       static_cast<std::uint64_t>(state_));
}

}  // namespace ilo2cpp::driver
