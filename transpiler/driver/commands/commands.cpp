#include "driver/commands/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "driver/command_line.hpp"
#include "driver/config.hpp"
#include "driver/files.hpp"
#include "source/stack.hpp"

namespace ilo2cpp::driver {
namespace {

// A name with dashes is a flag, which may stand anywhere. Any other is a verb, which comes first.
struct Command {
    std::string_view name;
    int (*run)(const Words&);
    std::string_view summary;  // Empty for another name of a listed command.
};

int version_command(const Words& /*words*/) {
    write_stdout(fmt::format("ilo2cpp {}\n", config::version));
    return 0;
}

constexpr auto commands = std::to_array<Command>({
    {"run", run_command, "Build a program through the cache, and run it"},
    {"build", build_command, "Compile a program to an executable"},
    {"compile", build_command, ""},
    {"check", check_command, "Report a program's errors and warnings"},
    {"flags", flags_command, "Print the compiler and linker flags that a program needs"},
    {"test", test_command, "Run the cases that files carry in their comments"},
    {"annotate", annotate_command, "Show the C++ signatures, and what is boxed or copied"},
    {"serv", serv_command, "Run programs on request, a line of JSON each"},
    {"fmt", fmt_command, "Format files in place, or check that they are formatted"},
    {"--dense", dense_command, "Print a program with a declaration on each line (-d)"},
    {"-d", dense_command, ""},
    {"--fmt", dense_command, ""},
    {"--expanded", expanded_command, "Print a program with a statement on each line (-e)"},
    {"-e", expanded_command, ""},
    {"--fmt-expanded", expanded_command, ""},
    {"--ast", ast_command, "Print a program's syntax tree as JSON"},
    {"--explain", explain_command, "Explain a diagnostic code, with examples"},
    {"help", help_command, "Describe the language: help lang, or help ai in brief"},
    {"--version", version_command, "Print the version"},
    {"-V", version_command, ""},
});

const Command* find_command(const std::string& name) {
    const auto* found = std::ranges::find(commands, name, &Command::name);
    return found != commands.end() ? found : nullptr;
}

bool is_flag(const std::string& word) { return word.size() > 1 && word.starts_with('-'); }

bool is_style_flag(std::string_view word) {
    constexpr auto flags = std::to_array<std::string_view>(
        {"--json", "-j", "--text", "-t", "--ansi", "-a", "--no-hints", "--build-log"});
    return std::ranges::find(flags, word) != flags.end();
}

int dispatch(const std::string& name, Words& words) {
    const auto flags_end = std::ranges::find(words, "--");
    // CLI11 would read this as -n -h.
    std::replace(words.begin(), flags_end, std::string("-nh"), std::string("--no-hints"));

    auto chosen = std::find_if_not(words.begin(), flags_end, is_style_flag);
    if (chosen == flags_end || find_command(*chosen) == nullptr) {
        chosen = std::find_if(words.begin(), flags_end, [](const std::string& word) {
            return is_flag(word) && find_command(word) != nullptr;
        });
    }
    if (chosen != flags_end) {
        const Command* command = find_command(*chosen);
        words.erase(chosen);
        return command->run(words);
    }
    const bool wants_help = words == Words{"--help"} || words == Words{"-h"};
    const bool runs = std::filesystem::path(name).filename() == "ilo" && !wants_help;
    return runs ? run_command(words) : transpile_command(words);
}

}  // namespace

bool is_command(const std::string& name) { return find_command(name) != nullptr; }

std::string list_commands() {
    std::string text = "Commands, each with its own --help:";
    for (const Command& command : commands) {
        if (command.summary.empty()) continue;
        text += fmt::format("\n  {:<28}{}", command.name, command.summary);
    }
    return text;
}

int run_tool(const std::string& name, Words words) {
    try {
        int exit_code = 0;
        source::run_on_large_stack([&] { exit_code = dispatch(name, words); });
        return exit_code;
    } catch (const Exit& exit) {
        return exit.code;
    } catch (const std::bad_alloc&) {
        write_stderr("error: out of memory\n");
    } catch (const std::exception& error) {
        write_stderr(fmt::format("error: {}\n", error.what()));
    }
    return 1;
}

}  // namespace ilo2cpp::driver
