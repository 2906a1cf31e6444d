#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace ilo2cpp::emit {

inline constexpr std::size_t line_width = 100;

// Text with the places where it may break, after Wadler's "A prettier printer".
struct Doc {
    enum class Form : std::uint8_t {
        text,
        sequence,
        gap,        // `text` when its group fits on the line, else a line break.
        newline,    // Always a line break.
        if_broken,  // `text` only when its group does not fit.
        group,
        hug,  // Like a group, but its last part may break while the others stay on the line.
        indent,
        origin,  // The lines of `parts` come from the source line in `text`.
    };

    Form form = Form::sequence;
    std::string text;
    std::vector<Doc> parts;

    Doc() = default;
    // NOLINTBEGIN(google-explicit-constructor): documents are written as sums of text.
    Doc(std::string content) : form(Form::text), text(std::move(content)) {}
    Doc(const char* content) : Doc(std::string(content)) {}
    // NOLINTEND(google-explicit-constructor)

    Doc& operator+=(Doc next);
    [[nodiscard]] bool empty() const { return form == Form::sequence && parts.empty(); }
};

Doc operator+(Doc first, Doc second);

Doc gap(std::string flat = " ");
Doc newline();
Doc if_broken(std::string text);
Doc group(Doc content);
Doc indent(Doc content);
// `line` and `quoted_file` are what a #line directive says.
Doc origin(std::size_t line, const std::string& quoted_file, Doc content);

// Items with commas between them, as many on a line as fit.
Doc filled(std::vector<Doc> items);
// `open`, then the items on that line if they all fit, else filled from the next one.
Doc bracketed(Doc open, std::vector<Doc> items, Doc close);
// Likewise, but the last item may start on that line and break inside itself, as a lambda does.
Doc hugging(Doc open, std::vector<Doc> items, Doc close);
// Like `bracketed`, but when they do not fit `close` gets a line of its own, and so may each item.
Doc braced(Doc open, std::vector<Doc> items, bool one_per_line);

std::string render(const Doc& doc);

}  // namespace ilo2cpp::emit
