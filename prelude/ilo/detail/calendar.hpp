// The proleptic Gregorian calendar in UTC, and the specifiers that dtfmt and dtparse share.
#ifndef ILO_DETAIL_CALENDAR_HPP
#define ILO_DETAIL_CALENDAR_HPP

#include <array>
#include <cstdint>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::calendar {

using Number = std::int64_t;

inline constexpr Number seconds_per_day = 86400;
inline constexpr Number first_year = -262143;
inline constexpr Number last_year = 262142;

inline constexpr std::array<std::string_view, 12> month_names{
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
inline constexpr std::array<std::string_view, 7> weekday_names{
    "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};

constexpr Number floor_divide(Number a, Number b) { return a / b - (a % b < 0 ? 1 : 0); }
constexpr Number floor_modulo(Number a, Number b) { return a - floor_divide(a, b) * b; }

// Days are counted from 1 January 1970. std::chrono::year would stop at 32767.
constexpr Number new_years_day(Number year) {
    const Number past = year - 1;
    return past * 365 + floor_divide(past, 4) - floor_divide(past, 100) + floor_divide(past, 400) -
           719162;
}

// The month 13 gives the length of the year.
constexpr Number days_before_month(Number year, Number month) {
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return (367 * month - 362) / 12 - (month <= 2 ? 0 : leap ? 1 : 2);
}

constexpr Number year_of(Number day) {
    Number year = 1971 + floor_divide(day * 400, 146097);
    while (new_years_day(year) > day) --year;
    return year;
}

// Sunday is 0.
constexpr Number weekday_of(Number day) { return floor_modulo(day + 4, 7); }
constexpr Number days_since_monday(Number day) { return floor_modulo(day + 3, 7); }

constexpr bool is_in_range(Number timestamp) {
    return timestamp >= new_years_day(first_year) * seconds_per_day &&
           timestamp < new_years_day(last_year + 1) * seconds_per_day;
}

// clang-format off
enum Field {
    year, century, short_year, iso_year, short_iso_year, quarter, month, day, day_of_year,
    sunday_week, monday_week, iso_week, weekday, iso_weekday, hour, clock_hour, afternoon, minute,
    second, timestamp, field_count,
};
// clang-format on

using Fields = std::array<Number, field_count>;

constexpr Fields fields_of(Number seconds) {
    const Number days = floor_divide(seconds, seconds_per_day);
    const Number time = seconds - days * seconds_per_day;
    Fields fields{};
    fields[year] = year_of(days);
    fields[century] = floor_divide(fields[year], 100);
    fields[short_year] = floor_modulo(fields[year], 100);

    const Number elapsed = days - new_years_day(fields[year]);
    fields[day_of_year] = elapsed + 1;
    fields[month] = 12;
    while (days_before_month(fields[year], fields[month]) > elapsed) --fields[month];
    fields[quarter] = (fields[month] + 2) / 3;
    fields[day] = elapsed - days_before_month(fields[year], fields[month]) + 1;

    fields[weekday] = weekday_of(days);
    fields[iso_weekday] = days_since_monday(days) + 1;
    fields[sunday_week] = (elapsed + 7 - weekday_of(days)) / 7;
    fields[monday_week] = (elapsed + 7 - days_since_monday(days)) / 7;
    // An ISO week belongs to the year of its Thursday.
    const Number thursday = days - days_since_monday(days) + 3;
    fields[iso_year] = year_of(thursday);
    fields[short_iso_year] = floor_modulo(fields[iso_year], 100);
    fields[iso_week] = (thursday - new_years_day(fields[iso_year])) / 7 + 1;

    fields[hour] = time / 3600;
    fields[clock_hour] = (fields[hour] + 11) % 12 + 1;
    fields[afternoon] = fields[hour] / 12;
    fields[minute] = time / 60 % 60;
    fields[second] = time % 60;
    fields[timestamp] = seconds;
    return fields;
}

struct Numeric {
    char letter;
    Field field;
    std::size_t width;
    char padding;
    Number lowest;
    Number highest;
};

inline constexpr auto numerics = std::to_array<Numeric>({
    {'Y', year, 4, '0', first_year, last_year},
    {'C', century, 2, '0', 0, 99},
    {'y', short_year, 2, '0', 0, 99},
    {'G', iso_year, 4, '0', first_year, last_year},
    {'g', short_iso_year, 2, '0', 0, 99},
    {'q', quarter, 1, '0', 1, 4},
    {'m', month, 2, '0', 1, 12},
    {'d', day, 2, '0', 1, 31},
    {'e', day, 2, ' ', 1, 31},
    {'j', day_of_year, 3, '0', 1, 366},
    {'U', sunday_week, 2, '0', 0, 53},
    {'W', monday_week, 2, '0', 0, 53},
    {'V', iso_week, 2, '0', 1, 53},
    {'w', weekday, 1, '0', 0, 6},
    {'u', iso_weekday, 1, '0', 1, 7},
    {'H', hour, 2, '0', 0, 23},
    {'k', hour, 2, ' ', 0, 23},
    {'I', clock_hour, 2, '0', 1, 12},
    {'l', clock_hour, 2, ' ', 1, 12},
    {'M', minute, 2, '0', 0, 59},
    {'S', second, 2, '0', 0, 60},
    {'s', timestamp, 1, '0', new_years_day(first_year) * seconds_per_day,
     new_years_day(last_year + 1) * seconds_per_day - 1},
});

enum class Kind {
    literal,
    number,
    month_name,
    weekday_name,
    meridiem,
    fraction,
    zone,
    offset,
    bad
};

// One piece of a format.
struct Item {
    Kind kind = Kind::bad;
    std::string_view text{};  // What it always prints, or else its specifier without the %.
    const Numeric* numeric = nullptr;
    char padding = 0;  // '0', ' ', or '-' for none.
};

struct Named {
    std::string_view specifier;
    Kind kind;
    std::string_view text;
};

inline constexpr auto named_items = std::to_array<Named>({
    {"b", Kind::month_name, "b"},
    {"h", Kind::month_name, "b"},
    {"B", Kind::month_name, "B"},
    {"a", Kind::weekday_name, "a"},
    {"A", Kind::weekday_name, "A"},
    {"p", Kind::meridiem, "p"},
    {"P", Kind::meridiem, "P"},
    {"t", Kind::literal, "\t"},
    {"n", Kind::literal, "\n"},
    {"%", Kind::literal, "%"},
    {"Z", Kind::zone, "UTC"},
    {"z", Kind::offset, "+0000"},
    {":z", Kind::offset, "+00:00"},
    {"::z", Kind::offset, "+00:00:00"},
    {":::z", Kind::offset, "+00"},
    {"f", Kind::fraction, "000000000"},
    {"3f", Kind::fraction, "000"},
    {"6f", Kind::fraction, "000000"},
    {"9f", Kind::fraction, "000000000"},
    {".f", Kind::fraction, ""},
    {".3f", Kind::fraction, ".000"},
    {".6f", Kind::fraction, ".000000"},
    {".9f", Kind::fraction, ".000000000"},
});

constexpr std::string_view expansion_of(char letter) {
    switch (letter) {
        case 'D':
        case 'x':
            return "%m/%d/%y";
        case 'F':
            return "%Y-%m-%d";
        case 'v':
            return "%e-%b-%Y";
        case 'R':
            return "%H:%M";
        case 'T':
        case 'X':
            return "%H:%M:%S";
        case 'r':
            return "%I:%M:%S %p";
        case 'c':
            return "%a %b %e %H:%M:%S %Y";
        case '+':
            return "%Y-%m-%dT%H:%M:%S%.f%:z";
        default:
            return {};
    }
}

// Takes one specifier from the front of `rest`, which starts just after its %.
inline Item take_specifier(std::string_view& rest) {
    for (const Named& named : named_items) {
        if (!rest.starts_with(named.specifier)) continue;
        rest.remove_prefix(named.specifier.size());
        return {named.kind, named.text};
    }
    const bool has_flag = rest.substr(0, 1).find_first_of("-_0") == 0;
    const std::string_view letter = rest.substr(has_flag ? 1 : 0);
    for (const Numeric& numeric : numerics) {
        if (!letter.starts_with(numeric.letter)) continue;
        const char padding = !has_flag ? numeric.padding : rest[0] == '_' ? ' ' : rest[0];
        rest = letter.substr(1);
        return {Kind::number, {}, &numeric, padding};
    }
    return {};
}

inline void append_items(ScratchVector<Item>& items, std::string_view format) {
    while (!format.empty()) {
        spend(1);
        if (format[0] != '%') {
            const std::string_view literal = format.substr(0, find_bytes(format, "%"));
            items.push_back({Kind::literal, literal});
            format.remove_prefix(literal.size());
        } else if (format.size() > 1 && !expansion_of(format[1]).empty()) {
            append_items(items, expansion_of(format[1]));
            format.remove_prefix(2);
        } else {
            format.remove_prefix(1);
            items.push_back(take_specifier(format));
        }
    }
}

inline ScratchVector<Item> items_of(std::string_view format) {
    ScratchVector<Item> items;
    items.reserve(16);
    append_items(items, format);
    return items;
}

}  // namespace ilo::inline v1::inline r2::detail::calendar

#endif  // ILO_DETAIL_CALENDAR_HPP
