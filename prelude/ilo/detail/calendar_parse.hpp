#ifndef ILO_DETAIL_CALENDAR_PARSE_HPP
#define ILO_DETAIL_CALENDAR_PARSE_HPP

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <span>
#include <string_view>

#include <ilo/detail/calendar.hpp>

namespace ilo::inline v1::inline r2::detail::calendar {

inline constexpr std::string_view invalid_input = "input contains invalid characters";
inline constexpr std::string_view short_input = "premature end of input";
inline constexpr std::string_view trailing_input = "trailing input";
inline constexpr std::string_view out_of_range = "input is out of range";
inline constexpr std::string_view impossible = "no possible date and time matching input";
inline constexpr std::string_view not_enough = "input is not enough for unique date and time";
inline constexpr std::string_view bad_format = "bad or unsupported format string";

// Reads the fields that a text gives, and then finds the moment that fits them all. A step that
// fails gives false, and sets the reason.
class TimeParser {
public:
    explicit TimeParser(std::string_view text) : rest_(text) {}

    bool parse(std::string_view format) {
        const ScratchVector<Item> items = items_of(format);
        for (const Item& item : paced(items)) {
            if (!read(item)) return false;
        }
        return rest_.empty() ? resolve() : refuse(trailing_input);
    }

    [[nodiscard]] Number seconds() const { return seconds_; }
    [[nodiscard]] std::string_view reason() const { return reason_; }

private:
    static constexpr std::string_view blanks = " \t\n\v\f\r";
    static constexpr std::string_view digits = "0123456789";

    bool refuse(std::string_view why) {
        reason_ = why;
        return false;
    }

    bool refuse_here(std::size_t wanted) {
        return refuse(rest_.size() < wanted ? short_input : invalid_input);
    }

    // How many letters at the front, up to `most`, are among these, or else are not.
    [[nodiscard]] std::size_t run_of(std::string_view letters, std::size_t most = SIZE_MAX,
                                     bool among = true) const {
        const std::size_t last = std::min(most, rest_.size());
        std::size_t size = 0;
        for (; size < last && (letters.find(rest_[size]) != letters.npos) == among; ++size)
            spend(1);
        return size;
    }

    void skip(std::string_view letters) { rest_.remove_prefix(run_of(letters)); }

    bool take(char letter) {
        if (!rest_.starts_with(letter)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    // `word` is all letters, which are matched in either case.
    bool take_word(std::string_view word) {
        const auto same = [](char a, char b) { return (a | 0x20) == (b | 0x20); };
        if (!std::ranges::equal(rest_.substr(0, word.size()), word, same)) return false;
        rest_.remove_prefix(word.size());
        return true;
    }

    bool take_digits(std::size_t least, std::size_t most, Number& value) {
        const std::size_t count = run_of(digits, most);
        if (count < least) return refuse_here(least);
        const auto parsed = std::from_chars(rest_.data(), rest_.data() + count, value);
        rest_.remove_prefix(count);
        return parsed.ec == std::errc{} || refuse(out_of_range);
    }

    bool set(Field field, Number value) {
        if (given_[field].value_or(value) != value) return refuse(impossible);
        given_[field] = value;
        return true;
    }

    bool read_literal(std::string_view literal) {
        for (const char letter : paced(literal)) {
            if (blanks.find(letter) != std::string_view::npos) {
                skip(blanks);
            } else if (!take(letter)) {
                return refuse_here(1);
            }
        }
        return true;
    }

    bool read_number(const Numeric& numeric) {
        skip(blanks);
        const bool negative = numeric.lowest < 0 && take('-');
        const bool is_signed = negative || (numeric.lowest < 0 && take('+'));
        const bool unbounded = is_signed || numeric.field == timestamp;
        Number value = 0;
        if (!take_digits(1, unbounded ? rest_.size() : numeric.width, value)) return false;
        if (negative) value = -value;
        if (value < numeric.lowest || value > numeric.highest) return refuse(out_of_range);
        return numeric.field == iso_weekday ? set(weekday, value % 7) : set(numeric.field, value);
    }

    bool read_name(std::span<const std::string_view> names, bool in_full, Field field) {
        Number value = field == month ? 1 : 0;
        for (const std::string_view name : names) {
            if ((in_full && take_word(name)) || take_word(name.substr(0, 3))) {
                return set(field, value);
            }
            ++value;
        }
        return refuse_here(3);
    }

    bool read_fraction(std::string_view zeros) {
        const bool has_point = zeros.empty() || zeros[0] == '.';
        if (has_point && !take('.')) return true;
        const std::size_t count = run_of(digits, has_point ? SIZE_MAX : zeros.size());
        if (count == 0) return refuse_here(1);
        rest_.remove_prefix(count);
        return true;
    }

    bool read_offset(std::string_view shape) {
        skip(blanks);
        if (take_word("z")) return true;
        if (!take('+') && !take('-')) return refuse_here(1);
        Number part = 0;
        if (!take_digits(2, 2, part)) return false;
        if (shape == "+00" && run_of(":0123456789", 1) == 0) return true;
        skip(": ");
        if (!take_digits(2, 2, part)) return false;
        if (part > 59) return refuse(out_of_range);
        return shape != "+00:00:00" || !take(':') || take_digits(2, 2, part);
    }

    bool read(const Item& item) {
        switch (item.kind) {
            case Kind::literal:
                return read_literal(item.text);
            case Kind::number:
                return read_number(*item.numeric);
            case Kind::month_name:
                return read_name(month_names, item.text == "B", month);
            case Kind::weekday_name:
                return read_name(weekday_names, item.text == "A", weekday);
            case Kind::meridiem:
                if (take_word("am")) return set(afternoon, 0);
                return take_word("pm") ? set(afternoon, 1) : refuse_here(2);
            case Kind::fraction:
                return read_fraction(item.text);
            case Kind::zone:
                rest_.remove_prefix(run_of(blanks, SIZE_MAX, false));
                return true;
            case Kind::offset:
                return read_offset(item.text);
            case Kind::bad:
                break;
        }
        return refuse(bad_format);
    }

    [[nodiscard]] std::optional<Number> full_year(Field full, Field last_digits) const {
        if (given_[full] || !given_[last_digits]) return given_[full];
        const Number usual_century = *given_[last_digits] < 70 ? 20 : 19;
        return given_[century].value_or(usual_century) * 100 + *given_[last_digits];
    }

    // Sets the day, which must come before `end` and not before `start`.
    bool settle_day(Number days, Number start, Number end) {
        seconds_ = days * seconds_per_day;
        return (days >= start && days < end) || refuse(out_of_range);
    }

    bool resolve_day() {
        const Number since_monday = (given_[weekday].value_or(0) + 6) % 7;
        if (const std::optional<Number> number = full_year(year, short_year)) {
            const Number start = new_years_day(*number);
            const Number end = new_years_day(*number + 1);
            if (given_[month] && given_[day]) {
                const Number first = start + days_before_month(*number, *given_[month]);
                const Number next = start + days_before_month(*number, *given_[month] + 1);
                return settle_day(first + *given_[day] - 1, first, next);
            }
            if (given_[day_of_year])
                return settle_day(start + *given_[day_of_year] - 1, start, end);
            if (given_[weekday] && given_[sunday_week]) {
                const Number week_zero = start - 1 - weekday_of(start - 1);
                return settle_day(week_zero + *given_[sunday_week] * 7 + *given_[weekday], start,
                                  end);
            }
            if (given_[weekday] && given_[monday_week]) {
                const Number week_zero = start - 1 - days_since_monday(start - 1);
                return settle_day(week_zero + *given_[monday_week] * 7 + since_monday, start, end);
            }
        }
        const std::optional<Number> number = full_year(iso_year, short_iso_year);
        if (!number || !given_[iso_week] || !given_[weekday]) return refuse(not_enough);
        const auto first_monday = [](Number of_year) {
            const Number fourth_of_january = new_years_day(of_year) + 3;
            return fourth_of_january - days_since_monday(fourth_of_january);
        };
        const Number start = first_monday(*number);
        return settle_day(start + (*given_[iso_week] - 1) * 7 + since_monday, start,
                          first_monday(*number + 1));
    }

    [[nodiscard]] bool agrees(Field first, Field last) const {
        const Fields fields = fields_of(seconds_);
        for (std::size_t field = first; field <= last; ++field) {
            if (given_[field].value_or(fields[field]) != fields[field]) return false;
        }
        return true;
    }

    bool resolve() {
        if (given_[timestamp]) {
            seconds_ = *given_[timestamp];
            return agrees(year, second) || refuse(impossible);
        }
        if (!resolve_day()) return false;
        if (!agrees(year, weekday)) return refuse(impossible);

        std::optional<Number> hours = given_[hour];
        if (!hours && given_[clock_hour] && given_[afternoon]) {
            hours = *given_[clock_hour] % 12 + *given_[afternoon] * 12;
        }
        if (!hours || !given_[minute]) return true;
        // A leap second counts as the second before it.
        seconds_ +=
            *hours * 3600 + *given_[minute] * 60 + std::min<Number>(given_[second].value_or(0), 59);
        return agrees(hour, afternoon) || refuse(impossible);
    }

    std::string_view rest_;
    std::array<std::optional<Number>, field_count> given_{};
    Number seconds_ = 0;
    std::string_view reason_;
};

}  // namespace ilo::inline v1::inline r2::detail::calendar

#endif  // ILO_DETAIL_CALENDAR_PARSE_HPP
