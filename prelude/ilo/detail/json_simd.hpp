// The fast way through valid JSON, with simdjson. It gives up on whatever it might read otherwise
// than JsonReader does, and words no errors.
#ifndef ILO_DETAIL_JSON_SIMD_HPP
#define ILO_DETAIL_JSON_SIMD_HPP

#include <bit>
#include <cstddef>
#include <cstring>
#include <optional>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/detail/json_objects.hpp>
#include <ilo/detail/json_pieces.hpp>
#include <ilo/detail/json_reader.hpp>
#include <ilo/detail/list_filler.hpp>
#include <ilo/detail/read_once.hpp>
#include <ilo/detail/scratch.hpp>
#include <ilo/detail/text_blocks.hpp>

// The system's simdjson is built for libstdc++.
#if defined(ILO_USE_SIMDJSON) && !defined(_LIBCPP_VERSION)
#define ILO_DETAIL_HAS_SIMDJSON

#include <simdjson.h>

namespace ilo::inline v1::inline r2::detail {

inline bool is_json_blank(char byte) noexcept {
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

// Reads one piece of text at a time.
class SimdPieces {
public:
    explicit SimdPieces(JsonObjects& objects) noexcept : objects_(objects) {}

    // The text that these parts make up.
    std::optional<Value> read(std::initializer_list<std::string_view> parts) {
        std::size_t size = 0;
        for (const std::string_view part : parts) size += part.size();
        spend(1 + size / 4);
        if (size >= capacity_ && !grow(size)) return std::nullopt;
        char* end = buffer_.data();
        for (const std::string_view part : parts) end += part.copy(end, part.size());
        std::memset(end, ' ', simdjson::SIMDJSON_PADDING);
        simdjson::dom::element root;
        if (is_doubtful(size) ||
            parser_.parse(buffer_.data(), size, false).get(root) != simdjson::SUCCESS) {
            return std::nullopt;
        }
        items_.clear();
        if (!push(root)) return std::nullopt;
        return std::move(items_.back());
    }

    static constexpr std::size_t deepest = 32;  // `push` recurses, also on a small stack

private:
    bool grow(std::size_t size) {
        constexpr std::size_t largest = std::size_t{16} << 20;  // a piece cannot be interrupted
        constexpr std::size_t bytes_for_each = 14;              // in the parser's tables
        const std::size_t capacity = size + size / 4 + 32;
        // Where memory is short, JsonReader gets by with less.
        if (size > largest || capacity * bytes_for_each > memory_room() / 4) return false;
        charge_.add((capacity - capacity_) * bytes_for_each);
        buffer_.resize(capacity + simdjson::SIMDJSON_PADDING);
        const bool grown = parser_.allocate(capacity, deepest) == simdjson::SUCCESS;
        capacity_ = grown ? capacity : 0;
        return grown;
    }

    // simdjson drops the sign of -0, and may take a NUL for the end of a number or a word.
    [[nodiscard]] bool is_doubtful(std::size_t size) const noexcept {
        const char* const json = buffer_.data();
        for (std::size_t at = 0; at < size; at += 16) {
            const Bytes16 third = load_16(json + at + 2);
            const auto goes_on = ((third >= '0') & (third <= '9')) | (third == '.');
            const auto zeros = (load_16(json + at) == '-') & (load_16(json + at + 1) == '0');
            Word marks = marks_of((zeros & ~goes_on) | (load_16(json + at) == '\0'));
            for (; marks != 0; marks &= marks - 1) {
                const std::size_t place = at + first_mark(marks);
                if (place == 0 || json[place] == '\0') return true;
                const char before = json[place - 1];
                if (is_json_blank(before) || before == ',' || before == ':' || before == '[') {
                    return true;
                }
            }
        }
        return false;
    }

    [[gnu::always_inline]] void push_text(std::string_view bytes) {
        const Cell cell = bytes.size() <= short_capacity
                              ? exact_short_cell(bytes.data(), bytes.size())
                              : trusted_cell(bytes.data(), bytes.size());
        items_.emplace_back(Text(cell));
    }

    [[gnu::always_inline]] bool push(simdjson::dom::element element) {
        using Type = simdjson::dom::element_type;
        switch (element.type()) {
            case Type::STRING:
                push_text(element.get_string().value_unsafe());
                return true;
            case Type::INT64:
                items_.emplace_back(element.get_int64().value_unsafe());
                return true;
            case Type::UINT64:
            case Type::DOUBLE:
                items_.emplace_back(element.get_double().value_unsafe());
                return true;
            case Type::BOOL:
                items_.emplace_back(element.get_bool().value_unsafe());
                return true;
            case Type::NULL_VALUE:
                items_.emplace_back();
                return true;
            case Type::ARRAY:
                return push_array(element.get_array().value_unsafe());
            case Type::OBJECT:
                return push_object(element.get_object().value_unsafe());
            default:
                return false;
        }
    }

    [[gnu::noinline, gnu::flatten]] bool push_array(simdjson::dom::array array) {
        const std::size_t first = items_.size();
        for (const simdjson::dom::element element : array) {
            if (!push(element)) return false;
        }
        objects_.close_array(items_, first);
        return true;
    }

    [[gnu::noinline, gnu::flatten]] bool push_object(simdjson::dom::object object) {
        const std::size_t first = items_.size();
        for (auto member = object.begin(), end = object.end(); member != end; ++member) {
            push_text(member.key());
            if (!push(member.value())) return false;
        }
        objects_.close_object(items_, first);
        return true;
    }

    JsonObjects& objects_;
    simdjson::dom::parser parser_;
    ScratchVector<char> buffer_;
    std::size_t capacity_ = 0;
    MemoryCharge charge_;
    ScratchVector<Value> items_;  // of the containers that are open
};

// Reads texts of any size. A large container is read a run of members at a time, so the parser's
// memory stays small and a deadline is noticed.
class SimdReader {
public:
    explicit SimdReader(JsonObjects& objects) noexcept : objects_(objects), pieces_(objects) {}

    // A part of the text. `once` may be null.
    std::optional<Value> read(const Text& text, std::size_t start, std::size_t size,
                              ReadOnce* once) {
        if (size <= json_piece_size) return pieces_.read({{text.data() + start, size}});
        const Text json = subtext(text, start, size);
        Place place{json, once};
        if (!opens(place.skip_blanks())) return pieces_.read({json});
        std::optional<Value> value = read_container(place, 1);
        place.skip_blanks();
        return place.at == size ? value : std::nullopt;
    }

private:
    static constexpr std::size_t deepest = 16;

    struct Place {
        // Gives the byte at which it stops, or NUL at the end.
        char skip_blanks() {
            for (; at < json.size(); ++at) {
                spend(1);
                if (!is_json_blank(json.data()[at])) return json.data()[at];
            }
            return '\0';
        }

        const Text& json;
        ReadOnce* once;
        std::size_t at = 0;
    };

    static bool opens(char byte) noexcept { return byte == '[' || byte == '{'; }

    // One odd number does not slow down more than its own run.
    [[gnu::noinline]] std::optional<Value> read_run(std::initializer_list<std::string_view> parts,
                                                    std::size_t depth) {
        if (std::optional<Value> run = pieces_.read(parts)) return run;
        TextBuilder whole;
        for (const std::string_view part : parts) whole.put_bytes(part);
        Result<Value, Text> run = JsonReader(whole.view(), 1, objects_, depth - 1).read();
        return run ? std::optional(*std::move(run)) : std::nullopt;
    }

    std::optional<Value> read_container(Place& place, std::size_t depth) {
        const std::string_view json = place.json;
        const bool is_array = json[place.at++] == '[';
        const std::string_view brackets = is_array ? "[]" : "{}";
        List<Value> elements;
        List<Field> fields;
        for (bool is_first = true;; is_first = false) {
            const std::optional<std::size_t> cut = find_json_cut(cell_of(place.json), place.at);
            if (!cut) return std::nullopt;
            // What stands before a large value is checked with a small one in its place.
            const bool is_large = opens(json[*cut]);
            const std::optional<Value> run =
                read_run({brackets.substr(0, 1), json.substr(place.at, *cut - place.at),
                          is_large ? " null" : "", brackets.substr(1)},
                         depth);
            if (!run) return std::nullopt;
            const bool is_empty = is_array ? list_of(*run).empty() : record_of(*run).size() == 0;
            if (is_array) elements += list_of(*run);
            if (!is_array) fields += copy_fields(*run);
            place.at = *cut;
            if (is_large) {
                std::optional<Value> large;
                if (depth < deepest) large = read_container(place, depth + 1);
                if (!large) return std::nullopt;
                (is_array ? elements.edit(elements.size() - 1)
                          : fields.edit(fields.size() - 1).value) = *std::move(large);
            }
            const char next = place.skip_blanks();
            if (next != ',' && next != brackets[1]) return std::nullopt;
            if (is_empty && (!is_first || next == ',')) return std::nullopt;
            ++place.at;
            if (place.once != nullptr) place.once->done_before(json.data() + place.at);
            if (next != ',') return is_array ? std::move(elements) : json_object(std::move(fields));
        }
    }

    JsonObjects& objects_;
    SimdPieces pieces_;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif

#endif  // ILO_DETAIL_JSON_SIMD_HPP
