#include "source/sources.hpp"

#include <algorithm>

#include "source/utf8.hpp"

namespace ilo2cpp::source {

FileId Sources::add(std::string path, std::string text) {
    std::vector<std::uint32_t> line_starts{0};
    for (auto at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1)) {
        line_starts.push_back(static_cast<std::uint32_t>(at + 1));
    }
    files_.push_back({std::move(path), std::move(text), std::move(line_starts)});
    return static_cast<FileId>(files_.size() - 1);
}

std::string_view Sources::text(Span span) const {
    return text(span.file).substr(span.begin, span.end - span.begin);
}

std::uint32_t Sources::line(Span span) const {
    const auto& starts = files_[span.file].line_starts;
    return static_cast<std::uint32_t>(std::ranges::upper_bound(starts, span.begin) -
                                      starts.begin());
}

Position Sources::position(Span span) const {
    const std::string_view before = text({span.file, line_span(span).begin, span.begin});
    return {line(span), static_cast<std::uint32_t>(count_characters(before) + 1)};
}

Span Sources::line_span(Span span) const {
    const File& file = files_[span.file];
    const std::uint32_t number = line(span);
    const std::uint32_t begin = file.line_starts[number - 1];
    std::uint32_t end = number < file.line_starts.size()
                            ? file.line_starts[number] - 1
                            : static_cast<std::uint32_t>(file.text.size());
    if (end > begin && file.text[end - 1] == '\r') --end;
    return {span.file, begin, end};
}

}  // namespace ilo2cpp::source
