#include "driver/commands/annotate_page.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "driver/commands/markup.hpp"
#include "driver/job.hpp"
#include "emit/literals.hpp"
#include "templates.hpp"

namespace ilo2cpp::driver {
namespace {

// The id of an ilo line on the page.
std::string line_id(source::FileId file, std::size_t line) {
    return fmt::format("ilo-{}-{}", file, line);
}

// A line that has a partner in the other pane is a link to it.
std::string line_element(const std::string& id, std::size_t number, const std::string& text,
                         const std::string& origin, const std::string& partner, bool costly) {
    const std::string link =
        partner.empty() ? "" : fmt::format(R"( href="#{}" data-origin="{}")", partner, origin);
    return fmt::format(
        R"(<a class="line{}" id="{}"{}><span class="number" aria-hidden="true">{}</span><code>{}</code></a>)"
        "\n",
        costly ? " costly" : "", id, link, number, escape_markup(text));
}

class Page {
public:
    Page(const source::Sources& sources, const emit::Annotations& annotations)
        : sources_(&sources) {
        for (const lower::Slowdown& cost : annotations.costs) {
            const std::string id = line_id(cost.span.file, sources.line(cost.span));
            const std::string reason = escape_markup(cost.reason);
            notes_[id] +=
                fmt::format("<p class=\"note\"><strong>{}.</strong> To change that: {}.</p>\n",
                            reason, escape_markup(cost.advice));
            summary_ += fmt::format("<li><a href=\"#{}\">Line {}</a>: {}</li>\n", id,
                                    sources.line(cost.span), reason);
        }
        for (source::FileId file = 0; file < sources.size(); ++file) {
            files_[emit::in_quotes(sources.path(file))] = file;
        }
    }

    std::string cpp_pane(const std::string& code) {
        std::string pane;
        std::string origin;
        std::size_t number = 0;
        for (const std::string& line : lines_of(code)) {
            if (line.starts_with("#line ")) {
                origin = line_id(files_.at(line.substr(line.find('"'))),
                                 std::stoul(line.substr(line.find(' '))));
                continue;
            }
            const std::string id = fmt::format("cpp-{}", ++number);
            if (!origin.empty()) partners_.try_emplace(origin, id);
            pane += line_element(id, number, line, origin, origin, notes_.contains(origin));
            origin.clear();
        }
        return pane;
    }

    // After the C++ pane, which finds the partners.
    std::string ilo_pane() {
        std::string pane;
        for (source::FileId file = 0; file < sources_->size(); ++file) {
            pane += fmt::format("<h2>{}</h2>\n", escape_markup(sources_->path(file)));
            std::size_t number = 0;
            for (const std::string& line : lines_of(sources_->text(file))) {
                const std::string id = line_id(file, ++number);
                const bool costly = notes_.contains(id);
                pane += line_element(id, number,
                                     line.ends_with('\r') ? line.substr(0, line.size() - 1) : line,
                                     id, partners_[id], costly);
                if (costly) pane += notes_[id];
            }
        }
        return pane;
    }

    [[nodiscard]] std::string summary() const {
        return summary_.empty() ? "<p>No value is boxed, and no container is copied in a loop.</p>"
                                : "<ul>\n" + summary_ + "</ul>";
    }

private:
    const source::Sources* sources_;
    std::map<std::string, source::FileId> files_;
    std::map<std::string, std::string> notes_;
    std::map<std::string, std::string> partners_;
    std::string summary_;
};

}  // namespace

std::string annotation_page(const source::Sources& sources, const std::string& code,
                            const emit::Annotations& annotations) {
    Page page(sources, annotations);
    std::map<std::string_view, std::string> parts{{"title", escape_markup(sources.path(0))},
                                                  {"summary", page.summary()}};
    parts["cpp"] = page.cpp_pane(code);
    parts["ilo"] = page.ilo_pane();

    // One pass over the template, so that nothing in a source is taken for a placeholder.
    std::string html;
    std::string_view rest = templates::annotate_html;
    for (auto open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
        const std::size_t close = rest.find("}}", open);
        html.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
        rest.remove_prefix(close + 2);
    }
    return html.append(rest);
}

}  // namespace ilo2cpp::driver
