// Gives the memory of a large text back to the system while it is being read, so that the text and
// the values made from it are not both held whole.
#ifndef ILO_DETAIL_READ_ONCE_HPP
#define ILO_DETAIL_READ_ONCE_HPP

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <utility>

#include <ilo/core/text.hpp>

namespace ilo::inline v1::inline r2::detail {

class ReadOnce {
public:
    // A text that has another owner is left whole.
    explicit ReadOnce(Text text) noexcept
        : text_(std::move(text)),
          is_own_(cell_of(text_).counted() && is_unique(cell_of(text_).block())),
          gone_(-reinterpret_cast<std::uintptr_t>(text_.data()) % step) {}

    [[nodiscard]] const Text& text() const noexcept { return text_; }
    [[nodiscard]] bool is_whole() const noexcept { return is_whole_; }

    // No byte before this one will be read again.
    void done_before(const char* place) noexcept {
        const auto offset = static_cast<std::size_t>(place - text_.data());
        for (; is_own_ && gone_ + step <= offset; gone_ += step) {
            ::madvise(cell_of(text_).long_data() + gone_, step, MADV_DONTNEED);
            is_whole_ = false;
        }
    }

private:
    static constexpr std::size_t step = std::size_t{2} << 20;  // a huge page

    Text text_;
    bool is_own_;
    std::size_t gone_;  // the offset of the next step
    bool is_whole_ = true;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_READ_ONCE_HPP
