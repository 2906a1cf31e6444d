// Gathers the pieces of a text, with no allocation while it is small.
#ifndef ILO_CORE_TEXT_BUILDER_HPP
#define ILO_CORE_TEXT_BUILDER_HPP

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include <ilo/core/text.hpp>

namespace ilo::inline v1::inline r2::detail {

// What is put must add up to valid UTF-8.
class TextBuilder {
public:
    TextBuilder() noexcept : cursor_(local_), limit_(local_ + local_capacity) {}
    TextBuilder(const TextBuilder&) = delete;
    TextBuilder& operator=(const TextBuilder&) = delete;
    ~TextBuilder() {
        if (block_ != nullptr) release(block_);
    }

    // Makes room for `size` more bytes, and gives their place. `commit` says where they ended.
    char* prepare(std::size_t size) {
        if (size > static_cast<std::size_t>(limit_ - cursor_)) [[unlikely]] {
            grow(size);
        }
        return cursor_;
    }
    void commit(char* end) noexcept { cursor_ = end; }

    void put(char byte) {
        char* const place = prepare(1);
        *place = byte;
        cursor_ = place + 1;
    }
    void put_bytes(std::string_view bytes);
    void put_text(const Text& text);
    void put_integer(std::int64_t number);

    // The printed forms.
    void put_number(double number);
    void put_value(const Value& value);

    [[nodiscard]] std::string_view view() const noexcept {
        const char* const begin = block_ != nullptr ? block_->begin() : local_;
        return {begin, static_cast<std::size_t>(cursor_ - begin)};
    }

    // Gives the text, and starts anew.
    Text finish();

private:
    static constexpr std::size_t local_capacity = 200;

    void grow(std::size_t size);

    char* cursor_;
    char* limit_;
    TextBlock* block_ = nullptr;
    char local_[local_capacity + sizeof(Cell)];
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_CORE_TEXT_BUILDER_HPP
