#pragma once

#include <string>
#include <string_view>

namespace ilo2cpp::driver {

// 128-bit FNV-1a over a sequence of texts. It tells contents apart, but is no defence against
// someone who picks them: the cache is private to its user.
class Digest {
public:
    Digest& add(std::string_view text);
    [[nodiscard]] std::string hex() const;

private:
    __extension__ using State = unsigned __int128;

    State state_ = State{0x6c62272e07bb0142} << 64 | 0x62b821756295c58d;
};

}  // namespace ilo2cpp::driver
