// libFuzzer targets for the parsers of the prelude. TARGET, in the environment, names the one to
// run. A fault is a proper answer to bad input; a crash or a broken property is a finding.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include <ilo/csv.hpp>
#include <ilo/detail/glob_pattern.hpp>
#include <ilo/program.hpp>
#include <ilo/regex.hpp>
#include <ilo/time.hpp>

namespace {

using ilo::Text;
using ilo::detail::glob_pattern::path_matches;

void require(bool holds) {
    if (!holds) std::abort();
}

void require_utf8(std::string_view text) {
    require(ilo::detail::valid_utf8_prefix(text) == text.size());
}

// What was read is read the same once it is written.
void csv(const Text& text, const Text& /*unused*/) {
    const auto rows = ilo::parse_csv(text, ',');
    if (!rows) return;
    require(ilo::parse_csv(ilo::detail::format_csv(*rows, ',', {}), ',').value() == *rows);
}

void dates(const Text& format, const Text& text) {
    const auto moment = ilo::parse_time(text, format);
    const auto written = ilo::format_time(moment ? *moment : 1e9, format);
    if (!written) return;
    require_utf8(*written);
    static_cast<void>(ilo::parse_time(*written, format));
}

void regex(const Text& pattern, const Text& subject) {
    const ilo::Regex compiled(pattern);
    require(ilo::regex_replace(compiled, "$0", subject) == subject);
    require_utf8(ilo::regex_replace(compiled, subject, subject));
    for (const Text& found : ilo::regex_find(compiled, subject)) require_utf8(found);
}

void glob(const Text& pattern, const Text& path) {
    const bool matches = path_matches(pattern, path);
    require(!matches || path_matches("**/" + pattern, "folder/" + path));
    if (std::string_view(pattern).find_first_of("*?[") == std::string_view::npos) {
        require(path_matches(pattern, pattern));
    }
}

double take_words(const ilo::Value& /*any*/, const ilo::List<std::optional<double>>& /*numbers*/) {
    return 0;
}

void arguments(const Text& any, const Text& numbers) {
    const ilo::Entry entry = ilo::entry<take_words>("take-words");
    const ilo::detail::WordReader reader{{}, entry, 1};
    const ilo::Value values[] = {reader.read(any, *entry.shapes[0]),
                                 reader.read(numbers, *entry.shapes[1])};
    require_utf8(ilo::format("{}", values[0]));
    entry.call(entry.function, values);
}

auto chosen_target() {
    const char* const variable = std::getenv("TARGET");
    const std::string_view name = variable == nullptr ? "" : variable;
    if (name == "csv") return csv;
    if (name == "dates") return dates;
    if (name == "regex") return regex;
    if (name == "glob") return glob;
    require(name == "arguments");
    return arguments;
}

}  // namespace

// The input is two texts, with a NUL between them.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto target = chosen_target();
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    const std::string_view first = input.substr(0, input.find('\0'));
    const std::string_view second = input.substr(first.size() + (first.size() < size ? 1 : 0));
    try {
        target(Text::lossy(first), Text::lossy(second));
    } catch (const ilo::Fault& fault) {
        require(fault.reason() != ilo::errc::internal);
    }
    return 0;
}
