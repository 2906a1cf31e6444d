// Definitions for ilo/time.hpp.
#ifndef ILO_DETAIL_TIME_IMPL_HPP
#define ILO_DETAIL_TIME_IMPL_HPP

#include <chrono>
#include <cmath>
#include <thread>

#include <ilo/detail/calendar_format.hpp>
#include <ilo/detail/calendar_parse.hpp>
#include <ilo/time.hpp>

namespace ilo::inline v1::inline r2 {

ILO_INLINE double now() {
    return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch())
        .count();
}

ILO_INLINE double now_ms() { return std::floor(now() * 1000); }

ILO_INLINE Nil sleep(double milliseconds, detail::Where where) {
    if (!std::isfinite(milliseconds) || milliseconds < 1) return nil;
    flush_output();
    constexpr double longest = 1e9;  // In seconds. Clocks count nanoseconds in 64 bits.
    const double seconds =
        min(min(std::trunc(milliseconds) / 1000, longest), detail::seconds_to_deadline());
    std::this_thread::sleep_for(std::chrono::duration<double>(seconds + 1e-6));
    detail::poll_deadline(where);
    return nil;
}

ILO_INLINE Result<Text, Text> format_time(double moment, const Text& format, detail::Where where) {
    if (!std::isfinite(moment))
        return ilo::err(ilo::format("dtfmt: epoch is not finite ({})", moment));
    if (std::fabs(moment) > 0x1p63)
        return ilo::err(ilo::format("dtfmt: epoch out of range ({})", moment));
    const std::int64_t seconds = detail::truncate(moment);
    if (!detail::calendar::is_in_range(seconds)) {
        return ilo::err(ilo::format("dtfmt: timestamp out of range ({})", seconds));
    }
    const auto text = detail::calendar::format_timestamp(seconds, format);
    if (!text)
        detail::fail_with(errc::argument, {"dtfmt: an unknown specifier in \"", format, "\""},
                          where);
    return ilo::ok(detail::trusted_text(*text));
}

ILO_INLINE Result<double, Text> parse_time(const Text& text, const Text& format) {
    detail::calendar::TimeParser parser(text);
    if (!parser.parse(format)) return ilo::err(ilo::format("dtparse: {}", parser.reason()));
    return ilo::ok(static_cast<double>(parser.seconds()));
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_TIME_IMPL_HPP
