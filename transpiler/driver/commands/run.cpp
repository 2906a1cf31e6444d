#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

#include "driver/commands/commands.hpp"
#include "driver/input.hpp"
#include "driver/toolchain/compile.hpp"

namespace ilo2cpp::driver {
namespace {

struct DividedWords {
    Words ours;
    Words programs;
};

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, word) != names.end();
}

// Our flags may stand among the program's words, where the program would refuse them anyway.
DividedWords divide(const Words& words) {
    DividedWords divided;
    bool has_source = false;
    for (auto word = words.begin(); word != words.end(); ++word) {
        const bool has_next = word + 1 != words.end();
        if (*word == "--") {
            if (!has_source && has_next) extend(divided.ours, {"--", *++word});
            divided.programs.emplace_back("--");
            divided.programs.insert(divided.programs.end(), word + 1, words.end());
            break;
        }
        if (is_one_of(*word, {"--run-tree", "--run-vm", "--jit"})) continue;
        if (is_one_of(*word, {"--json", "-j", "--text", "-t", "--ansi", "-a"})) {
            divided.ours.push_back(*word);
            divided.programs.push_back(*word);
        } else if (is_one_of(*word, {"--cpu", "--deny", "--dialect", "--tools"})) {
            Words& side = *word == "--tools" ? divided.programs : divided.ours;
            side.push_back(*word);
            if (has_next) side.push_back(*++word);
        } else if (is_one_of(*word, {"--no-hints", "--strict", "--dynamic", "--interruptible",
                                     "--build-log", "--help"}) ||
                   word->starts_with("--deny=") || word->starts_with("--dialect=") ||
                   word->starts_with("--cpu=")) {
            divided.ours.push_back(*word);
        } else if (has_source) {
            divided.programs.push_back(*word);
        } else {
            divided.ours.push_back(*word);
            has_source = true;
        }
    }
    return divided;
}

std::string json_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        const bool is_control = static_cast<unsigned char>(letter) < ' ';
        quoted += is_control ? fmt::format("\\u{:04x}", int{letter}) : std::string(1, letter);
    }
    return quoted + '"';
}

std::string render_hints(const Words& hints, source::Style style) {
    std::string text;
    if (style != source::Style::json) {
        for (const std::string& hint : hints) text += hint + '\n';
        return text;
    }
    for (const std::string& hint : hints) text += (text.empty() ? "" : ",") + json_string(hint);
    return "{\"hints\":[" + text + "]}\n";
}

}  // namespace

int run_command(const Words& words) {
    Input input;
    emit::Options generator{.line_directives = true};
    CompileOptions options;
    CommandLine line("run", "Builds a program through the cache, and runs it.");
    line.option("--cpu", "NAME", options.cpu, "The target, such as x86-64-v2; by default native");
    add_generator_flags(line, generator);
    add_input_flags(line, input);
    line.footer(
        "After SOURCE come [FUNCTION] [ARGUMENTS] and --tools FILE, which go to the program.\n"
        "No word after -- is a flag.");
    const DividedWords divided = divide(words);
    line.parse(divided.ours);

    const Loaded loaded = load_valid(input);
    const CacheEntry program = compile(generate(input, loaded, generator), options);
    Words command{program.file};
    extend(command, divided.programs);
    const Words hints = input.style.no_hints || loaded.tok ? Words{} : verify::hints(loaded);
    if (hints.empty()) replace_process(command);

    const int exit_code = run_attached(command);
    if (exit_code == 0) write_stderr(render_hints(hints, style_of(input.style)));
    return exit_code;
}

}  // namespace ilo2cpp::driver
