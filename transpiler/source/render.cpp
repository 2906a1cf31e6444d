#include "source/render.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "source/utf8.hpp"

namespace ilo2cpp::source {
namespace {

// A longer line is cut to a window around the carets.
constexpr std::size_t window_bytes = 120;
constexpr std::size_t window_lead = 40;

std::string_view name_of(Severity severity) {
    return severity == Severity::error ? "error" : "warning";
}

// Source text must not be able to steer the terminal.
std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const auto [code, size] = first_character(text);
        const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0) ||
                             (code >= 0x202A && code <= 0x202E) ||
                             (code >= 0x2066 && code <= 0x2069);
        if (code == '\t') {
            shown += "    ";
        } else {
            append_character(shown, control ? U'\uFFFD' : code);
        }
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return shown;
}

struct Excerpt {
    std::string before;
    std::string marked;
    std::string after;
};

Excerpt excerpt(const Sources& sources, Span span) {
    const Span whole = sources.line_span(span);
    const std::string_view line = sources.text(whole);
    const std::size_t begin = std::min<std::size_t>(span.begin - whole.begin, line.size());
    std::size_t from = line.size() > window_bytes && begin > window_lead ? begin - window_lead : 0;
    std::size_t to = std::min(line.size(), from + window_bytes);
    while (from > 0 && is_continuation(line[from])) --from;
    while (to < line.size() && is_continuation(line[to])) ++to;
    const std::size_t end = std::clamp<std::size_t>(span.end - whole.begin, begin, to);
    return {(from > 0 ? "..." : "") + printable(line.substr(from, begin - from)),
            printable(line.substr(begin, end - begin)),
            printable(line.substr(end, to - end)) + (to < line.size() ? "..." : "")};
}

std::string as_text(const Diagnostic& diagnostic, const Sources& sources, Style style) {
    const auto paint = [&](std::string_view colour, std::string_view text) {
        if (style != Style::ansi) return std::string(text);
        return fmt::format("\x1b[{}m{}\x1b[0m", colour, text);
    };
    const std::string_view colour = diagnostic.severity == Severity::error ? "1;31" : "1;33";
    const std::string_view frame = "1;34";
    const std::string_view severity = name_of(diagnostic.severity);
    const std::string_view id = info(diagnostic.code).id;
    const std::string tag = id.empty() ? "" : fmt::format("[{}]", id);
    const std::string message = printable(diagnostic.message);

    std::string text =
        fmt::format("{}: {}\n", paint(colour, std::string(severity) + tag), paint("1", message));
    std::string margin = " ";
    if (diagnostic.span) {
        const auto [line, column] = sources.position(*diagnostic.span);
        const std::string place =
            fmt::format("{}:{}:{}", printable(sources.path(diagnostic.span->file)), line, column);
        margin.assign(std::to_string(line).size(), ' ');
        if (style == Style::build_log) {
            text = fmt::format("{}: {}: {}{}\n", place, severity, message,
                               tag.empty() ? "" : " " + tag);
        } else {
            text += fmt::format("{}{} {}\n", margin, paint(frame, "-->"), place);
        }
        const auto [before, marked, after] = excerpt(sources, *diagnostic.span);
        const std::string indent(count_characters(before), ' ');
        const std::string carets(std::max<std::size_t>(count_characters(marked), 1), '^');
        text += fmt::format("{} {}{}{}\n", paint(frame, fmt::format("{} |", line)), before, marked,
                            after);
        text +=
            fmt::format("{} {} {}{}\n", margin, paint(frame, "|"), indent, paint(colour, carets));
    }
    const auto remark = [&](std::string_view label, std::string_view words) {
        text += fmt::format("{} {} {} {}\n", margin, paint(frame, "="), paint("1", label),
                            printable(words));
    };
    for (const std::string& note : diagnostic.notes) remark("note:", note);
    if (!diagnostic.suggestion.empty()) remark("suggestion:", diagnostic.suggestion);
    return text;
}

std::string as_json(const Diagnostic& diagnostic, const Sources& sources) {
    using Json = nlohmann::ordered_json;
    Json json;
    json["severity"] = name_of(diagnostic.severity);
    if (diagnostic.code != Code::none) json["code"] = info(diagnostic.code).id;
    json["message"] = diagnostic.message;
    json["labels"] = Json::array();
    if (const auto span = diagnostic.span) {
        const auto [line, column] = sources.position(*span);
        json["labels"].push_back({{"start", span->begin},
                                  {"end", span->end},
                                  {"line", line},
                                  {"col", column},
                                  {"message", ""},
                                  {"primary", true},
                                  {"file", sources.path(span->file)}});
    }
    json["notes"] = diagnostic.notes;
    if (!diagnostic.suggestion.empty()) json["suggestion"] = diagnostic.suggestion;
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string render(const Diagnostic& diagnostic, const Sources& sources, Style style) {
    return style == Style::json ? as_json(diagnostic, sources)
                                : as_text(diagnostic, sources, style);
}

std::string render(const Diagnostics& diagnostics, const Sources& sources, Style style) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) text += render(diagnostic, sources, style);
    return text;
}

}  // namespace ilo2cpp::source
