#include <fmt/format.h>

#include "driver/commands/annotate_page.hpp"
#include "driver/commands/commands.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"

namespace ilo2cpp::driver {
namespace {

std::string listing(const source::Sources& sources, const emit::Annotations& annotations) {
    const auto place = [&](source::Span span) {
        return fmt::format("{}:{}", sources.path(span.file), sources.line(span));
    };
    std::string text;
    for (const emit::Heading& heading : annotations.headings) {
        text += fmt::format("{}: {}\n", place(heading.span), heading.signature);
    }
    text += annotations.costs.empty()
                ? "\nNo value is boxed, and no container is copied in a loop.\n"
                : "\n";
    for (const lower::Slowdown& cost : annotations.costs) {
        text += fmt::format("{}: {}\n    to change that: {}\n", place(cost.span), cost.reason,
                            cost.advice);
    }
    return text;
}

}  // namespace

int annotate_command(const Words& words) {
    Input input;
    bool html = false;
    std::string output;
    CommandLine line("annotate",
                     "Lists the C++ signatures, the boxed values and the copies in loops.");
    line.flag("--html", html, "Write a page with the ilo and the C++ side by side");
    line.option("-o,--output", "FILE", output, "Write to this file; NAME.html implies --html");
    add_input_flags(line, input);
    line.parse(words);

    refuse_tok(input.source, "annotate");
    const Loaded loaded = load_valid(input);
    const emit::Annotations annotations = emit::annotate(loaded.program);
    std::string text = listing(loaded.sources, annotations);
    if (html || output.ends_with(".html")) {
        text = annotation_page(
            loaded.sources, generate(input, loaded, {.header = true, .line_directives = true}).code,
            annotations);
    }
    if (output.empty()) {
        write_stdout(text);
        return 0;
    }
    refuse_overwriting(loaded, output);
    write_file(output, text);
    return 0;
}

}  // namespace ilo2cpp::driver
