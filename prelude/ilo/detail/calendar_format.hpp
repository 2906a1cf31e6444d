#ifndef ILO_DETAIL_CALENDAR_FORMAT_HPP
#define ILO_DETAIL_CALENDAR_FORMAT_HPP

#include <optional>
#include <string>
#include <string_view>

#include <ilo/detail/calendar.hpp>

namespace ilo::inline v1::inline r2::detail::calendar {

inline void append_number(ScratchString& out, Number value, const Item& item) {
    const bool is_year = item.numeric->field == year || item.numeric->field == iso_year;
    const std::string digits = std::to_string(value < 0 ? -value : value);
    const std::size_t width = item.numeric->width;
    const std::size_t gap = digits.size() < width ? width - digits.size() : 0;
    if (item.padding == ' ') out.append(gap, ' ');
    if (value < 0) out += '-';
    if (is_year && value > 9999) out += '+';
    if (item.padding == '0') out.append(gap, '0');
    out += digits;
}

// Nothing for a format with an unknown specifier.
inline std::optional<ScratchString> format_timestamp(Number seconds, std::string_view format) {
    const Fields fields = fields_of(seconds);
    const std::string_view month_name = month_names[static_cast<std::size_t>(fields[month] - 1)];
    const std::string_view day_name = weekday_names[static_cast<std::size_t>(fields[weekday])];
    const ScratchVector<Item> items = items_of(format);
    ScratchString out;
    for (const Item& item : paced(items)) {
        switch (item.kind) {
            case Kind::bad:
                return std::nullopt;
            case Kind::number:
                append_number(out, fields[item.numeric->field], item);
                break;
            case Kind::month_name:
                out += item.text == "B" ? month_name : month_name.substr(0, 3);
                break;
            case Kind::weekday_name:
                out += item.text == "A" ? day_name : day_name.substr(0, 3);
                break;
            case Kind::meridiem:
                out += (item.text == "p" ? "AP" : "ap")[fields[afternoon]];
                out += item.text == "p" ? 'M' : 'm';
                break;
            default:
                for (ByteBatch batch(item.text.size()); batch.next();) {
                    out += item.text.substr(batch.first, batch.size());
                }
        }
    }
    return out;
}

}  // namespace ilo::inline v1::inline r2::detail::calendar

#endif  // ILO_DETAIL_CALENDAR_FORMAT_HPP
