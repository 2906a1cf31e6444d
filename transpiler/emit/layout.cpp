#include "emit/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace ilo2cpp::emit {
namespace {

constexpr std::size_t indent_width = 4;
constexpr std::size_t usual_parts = 4;  // Of a sequence.

Doc make(Doc::Form form, std::string text) {
    Doc doc(std::move(text));
    doc.form = form;
    return doc;
}

Doc wrap(Doc::Form form, Doc content) {
    Doc doc;
    doc.form = form;
    doc.parts.push_back(std::move(content));
    return doc;
}

std::ptrdiff_t width_of(const std::string& text) {
    return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

class Renderer {
public:
    std::string run(const Doc& doc) {
        pending_.push_back({.doc = &doc});
        while (!pending_.empty()) {
            const Item item = pending_.back();
            pending_.pop_back();
            step(item);
        }
        return std::move(out_);
    }

private:
    struct Item {
        const Doc* doc = nullptr;
        std::size_t indent = 0;
        bool flat = false;
        const std::string* origin = nullptr;
    };

    enum class Fit : std::uint8_t { so_far, line_ends, no };

    // With `hugged`, a call's arguments may not break before the last one.
    static Fit measure(const Doc& doc, bool flat, std::ptrdiff_t& room, bool hugged = false) {
        switch (doc.form) {
            case Doc::Form::newline:
                return flat ? Fit::no : Fit::line_ends;
            case Doc::Form::gap:
                if (!flat) return Fit::line_ends;
                [[fallthrough]];
            case Doc::Form::text:
                room -= width_of(doc.text);
                break;
            case Doc::Form::if_broken:
                room -= flat ? 0 : width_of(doc.text);
                break;
            default:
                for (const Doc& part : doc.parts) {
                    const bool leads =
                        hugged && doc.form == Doc::Form::hug && &part != &doc.parts.back();
                    const Fit fit = measure(part, flat || leads, room, hugged);
                    if (fit != Fit::so_far) return fit;
                }
        }
        return room < 0 ? Fit::no : Fit::so_far;
    }

    // Whether the group fits flat, together with what must follow it on its line.
    [[nodiscard]] bool fits(const Item& item, bool hugged = false) const {
        const std::size_t column = at_line_start_ ? indent_of(item) : column_;
        auto room = static_cast<std::ptrdiff_t>(line_width) - static_cast<std::ptrdiff_t>(column);
        Fit fit = measure(*item.doc, !hugged, room, hugged);
        for (auto next = pending_.rbegin(); fit == Fit::so_far && next != pending_.rend(); ++next) {
            fit = measure(*next->doc, next->flat, room);
        }
        return fit != Fit::no;
    }

    void write(const Item& item) {
        if (item.doc->text.empty()) return;
        if (at_line_start_) {
            if (item.origin != nullptr) out_ += fmt::format("#line {}\n", *item.origin);
            column_ = indent_of(item);
            out_.append(column_, ' ');
            at_line_start_ = false;
        }
        out_ += item.doc->text;
        column_ += static_cast<std::size_t>(width_of(item.doc->text));
    }

    // After a gap, the indent that an expression keeps for its own later lines does not count.
    [[nodiscard]] std::size_t indent_of(const Item& item) const {
        return gap_indent_.value_or(item.indent);
    }

    void break_line(std::optional<std::size_t> gap_indent = std::nullopt) {
        out_ += '\n';
        gap_indent_ = gap_indent;
        at_line_start_ = true;
    }

    void step_into_hug(Item item) {
        const bool hugs = fits(item, true);
        const std::vector<Doc>& parts = item.doc->parts;
        if (!hugs) item.indent += indent_width;
        for (std::size_t i = parts.size(); i-- > 0;) {
            item.doc = &parts[i];
            item.flat = hugs && i + 1 < parts.size();
            pending_.push_back(item);
        }
    }

    void step(Item item) {
        const Doc& doc = *item.doc;
        switch (doc.form) {
            case Doc::Form::text:
                write(item);
                return;
            case Doc::Form::newline:
                break_line();
                return;
            case Doc::Form::gap:
                item.flat ? write(item) : break_line(item.indent);
                return;
            case Doc::Form::if_broken:
                if (!item.flat) write(item);
                return;
            case Doc::Form::group:
                item.flat = item.flat || fits(item);
                break;
            case Doc::Form::hug:
                if (!item.flat && !fits(item)) {
                    step_into_hug(item);
                    return;
                }
                item.flat = true;
                break;
            case Doc::Form::indent:
                item.indent += indent_width;
                break;
            case Doc::Form::origin:
                item.origin = &doc.text;
                break;
            case Doc::Form::sequence:
                break;
        }
        for (std::size_t i = doc.parts.size(); i-- > 0;) {
            item.doc = &doc.parts[i];
            pending_.push_back(item);
        }
    }

    std::vector<Item> pending_;
    std::string out_;
    std::size_t column_ = 0;
    std::optional<std::size_t> gap_indent_;
    bool at_line_start_ = true;
};

}  // namespace

Doc& Doc::operator+=(Doc next) {
    if (form == Form::text && next.form == Form::text) {
        text += next.text;
        return *this;
    }
    if (form != Form::sequence) {
        Doc sequence;
        sequence.parts.reserve(usual_parts);
        sequence.parts.push_back(std::move(*this));
        *this = std::move(sequence);
    }
    if (!next.empty()) parts.push_back(std::move(next));
    return *this;
}

Doc operator+(Doc first, Doc second) {
    first += std::move(second);
    return first;
}

Doc gap(std::string flat) { return make(Doc::Form::gap, std::move(flat)); }
Doc newline() { return make(Doc::Form::newline, ""); }
Doc if_broken(std::string text) { return make(Doc::Form::if_broken, std::move(text)); }
Doc group(Doc content) { return wrap(Doc::Form::group, std::move(content)); }
Doc indent(Doc content) { return wrap(Doc::Form::indent, std::move(content)); }

Doc origin(std::size_t line, const std::string& quoted_file, Doc content) {
    Doc doc = wrap(Doc::Form::origin, std::move(content));
    doc.text = fmt::format("{} {}", line, quoted_file);
    return doc;
}

Doc filled(std::vector<Doc> items) {
    Doc doc;
    for (std::size_t i = 0; i < items.size(); ++i) {
        doc += i == 0 ? std::move(items[i]) : "," + group(gap() + std::move(items[i]));
    }
    return doc;
}

Doc bracketed(Doc open, std::vector<Doc> items, Doc close) {
    if (items.empty()) return std::move(open) + std::move(close);
    return std::move(open) + group(indent(gap("") + filled(std::move(items)))) + std::move(close);
}

Doc hugging(Doc open, std::vector<Doc> items, Doc close) {
    Doc last = std::move(items.back());
    items.pop_back();
    const bool alone = items.empty();
    Doc hug = wrap(Doc::Form::hug, gap("") + filled(std::move(items)) + (alone ? "" : ","));
    hug.parts.push_back(alone ? Doc() : gap());
    hug.parts.push_back(std::move(last));
    return std::move(open) + std::move(hug) + std::move(close);
}

Doc braced(Doc open, std::vector<Doc> items, bool one_per_line) {
    if (items.empty()) return std::move(open) + "}";
    Doc content;
    if (one_per_line) {
        for (Doc& item : items) {
            content += content.empty() ? std::move(item) : "," + gap() + std::move(item);
        }
    } else {
        content = filled(std::move(items));
    }
    Doc inside = indent(gap("") + std::move(content) + if_broken(","));
    return std::move(open) + group(std::move(inside) + gap("") + "}");
}

std::string render(const Doc& doc) { return Renderer().run(doc); }

}  // namespace ilo2cpp::emit
