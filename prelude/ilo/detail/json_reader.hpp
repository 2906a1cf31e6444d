// Reads any JSON with nlohmann/json, and words the errors.
#ifndef ILO_DETAIL_JSON_READER_HPP
#define ILO_DETAIL_JSON_READER_HPP

#if !__has_include(<nlohmann/json.hpp>)
#error "ilo's JSON builtins need nlohmann/json: install the package nlohmann-json3-dev"
#endif

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string>

#include <ilo/core.hpp>
#include <ilo/detail/json_objects.hpp>
#include <ilo/detail/scratch.hpp>
#include <ilo/detail/text_decoding.hpp>

namespace ilo::inline v1::inline r2::detail {

// Hands a text to nlohmann in blocks, and applies the thread's limits between them: a single token
// may be as long as the text.
class JsonFeed {
public:
    struct Iterator {
        using iterator_category = std::input_iterator_tag;
        using value_type = char;
        using difference_type = std::ptrdiff_t;
        using pointer = const char*;
        using reference = const char&;

        reference operator*() const { return *at; }
        Iterator& operator++() {
            ++at;
            return *this;
        }

        // Only the end is ever compared with.
        bool operator==(const Iterator& end) const {
            if (at != block_end) [[likely]] {
                return false;
            }
            if (at == end.at) return true;
            block_end += feed->admit(static_cast<std::size_t>(end.at - at));
            return false;
        }

        const char* at;
        mutable const char* block_end;
        JsonFeed* feed;
    };

    Iterator iterator_at(const char* place) { return {place, place, this}; }

    // nlohmann empties its buffers at each string and number.
    void note_token() { buffered_ = 0; }

private:
    // Kept apart, so that reading a char is small enough to be inlined.
    [[gnu::noinline]] std::size_t admit(std::size_t left) {
        constexpr std::size_t copies = 4;  // Two buffers, which grow by doubling.
        const std::size_t size = std::min(left, std::size_t{8} << 10);
        spend(size);
        if (buffered_ > most_buffered_) {
            charge_.add(copies * (buffered_ - most_buffered_));
            most_buffered_ = buffered_;
        }
        buffered_ += size;
        return size;
    }

    std::size_t buffered_ = 0;
    std::size_t most_buffered_ = 0;
    MemoryCharge charge_;
};

// Takes nlohmann's SAX events. The keys and values of unfinished containers wait on one stack.
class JsonReader {
public:
    // The text may be a part of another, in which it stands inside `depth` containers.
    JsonReader(std::string_view json, std::size_t first_line, JsonObjects& objects,
               std::size_t depth = 0)
        : json_(json), first_line_(first_line), objects_(objects), depth_(depth) {}

    Result<Value, Text> read() {
        // nlohmann takes a NUL for the end of the input.
        if (const std::size_t nul = json_.find('\0'); nul != json_.npos) {
            return ilo::err(located("unexpected NUL", nul));
        }
        items_.reserve(32);
        if (!nlohmann::json::sax_parse(feed_.iterator_at(json_.data()),
                                       feed_.iterator_at(json_.data() + json_.size()), this)) {
            return ilo::err(error_);
        }
        return ilo::ok(std::move(items_.front()));
    }

    bool null() { return add(nil); }
    bool boolean(bool truth) { return add(truth); }
    // Only a number with a minus sign comes here.
    bool number_integer(std::int64_t number) {
        return add_token(number == 0 ? -0.0 : static_cast<double>(number));
    }
    bool number_unsigned(std::uint64_t number) { return add_token(static_cast<double>(number)); }
    bool number_float(double number, const std::string& /*spelling*/) { return add_token(number); }
    bool string(const std::string& text) { return add_token(trusted_text(text)); }
    bool key(const std::string& name) { return string(name); }
    bool binary(const nlohmann::json::binary_t& /*never in text*/) { return false; }
    bool start_array(std::size_t /*size*/) { return open(); }
    bool start_object(std::size_t /*size*/) { return open(); }

    bool end_array() {
        objects_.close_array(items_, starts_[--depth_]);
        return true;
    }

    bool end_object() {
        objects_.close_object(items_, starts_[--depth_]);
        return true;
    }

    bool parse_error(std::size_t bytes_read, const std::string& /*token*/,
                     const nlohmann::json::exception& error) {
        error_ = located(reason_for(error), std::max<std::size_t>(bytes_read, 1) - 1);
        return false;
    }

private:
    static constexpr std::size_t deepest = 127;

    // Most messages read "[id] parse error at ...: syntax error ... - REASON; last read: '...'".
    // The others differ between releases of the library.
    [[nodiscard]] std::string_view reason_for(const nlohmann::json::exception& error) const {
        constexpr int number_overflow = 406;
        if (error.id == number_overflow) return "number out of range";
        if (json_.empty()) return "unexpected end of input; the text is empty";
        std::string_view message = error.what();
        message = message.substr(0, message.find("; last read"));
        for (const std::string_view lead : {" - ", ": "}) {
            const std::size_t at = message.find(lead);
            if (at != message.npos) return message.substr(at + lead.size());
        }
        return message;
    }

    template <class T>
    bool add(T&& value) {
        items_.emplace_back(std::forward<T>(value));
        return true;
    }

    template <class T>
    bool add_token(T&& value) {
        feed_.note_token();
        return add(std::forward<T>(value));
    }

    bool open() {
        if (depth_ == deepest) {
            error_ = located("nested deeper than 127 levels", first_too_deep());
            return false;
        }
        starts_[depth_++] = items_.size();
        return true;
    }

    // SAX events do not say where they are.
    [[nodiscard]] std::size_t first_too_deep() const {
        std::size_t level = 0;
        bool quoted = false;
        for (std::size_t i = 0; i < json_.size(); ++i) {
            spend(1);
            const char byte = json_[i];
            if (byte == '\\') ++i;
            if (byte == '"') quoted = !quoted;
            if (!quoted && (byte == ']' || byte == '}')) --level;
            if (!quoted && (byte == '[' || byte == '{') && ++level > deepest) return i;
        }
        return json_.size();
    }

    [[nodiscard]] Text located(std::string_view reason, std::size_t offset) const {
        const std::string_view before = json_.substr(0, offset);
        const char line_end = line_end_of(json_);
        const std::string_view line = before.substr(before.rfind(line_end) + 1);
        std::size_t column = 1;
        for (const char byte : paced(line)) column += (byte & 0xc0) != 0x80 ? 1 : 0;
        return ilo::format("{} at line {} column {}", Text::lossy(reason),
                           first_line_ + count_lines(before, line_end), column);
    }

    std::string_view json_;
    std::size_t first_line_;
    JsonObjects& objects_;
    JsonFeed feed_;
    ScratchVector<Value> items_;
    std::size_t starts_[deepest];
    std::size_t depth_;
    Text error_;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_JSON_READER_HPP
