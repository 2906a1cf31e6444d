// `help` and --explain. Their texts are in templates/ and docs/.

#include <fmt/format.h>

#include "driver/commands/commands.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "templates.hpp"

namespace ilo2cpp::driver {
namespace {

constexpr std::string_view signature_key =
    "In a signature, list, seq (a list or text), map and fn ask for that kind of value, * takes\n"
    "any, and a result of ? follows from the arguments.\n\n";

std::string builtins_in_full() {
    std::string text;
    for (const syntax::BuiltinInfo& builtin : syntax::all_builtins()) {
        const std::string alias =
            builtin.alias.empty() ? "" : fmt::format(" (also {})", builtin.alias);
        text += fmt::format("    {:<11}{}\n    {:<11}{}{}\n", builtin.name, builtin.signature, "",
                            builtin.summary, alias);
    }
    return text;
}

std::string builtins_in_brief() {
    std::string text;
    for (const syntax::BuiltinInfo& builtin : syntax::all_builtins()) {
        std::string signature(builtin.signature);
        std::erase(signature, ',');
        text += fmt::format("{} {} -- {}\n", builtin.name, signature, builtin.summary);
    }
    return text;
}

// Each explanation starts with a line "== ILO-T004".
std::string_view explanation_of(const source::CodeInfo& code) {
    const std::string heading = fmt::format("== {}\n", code.id);
    const std::size_t start = templates::explanations_txt.find(heading);
    if (start == std::string_view::npos) return {};
    const std::string_view rest = templates::explanations_txt.substr(start + heading.size());
    return rest.substr(0, rest.find("\n== "));
}

std::string title_of(const source::CodeInfo& code) {
    const bool warning = code.severity == source::Severity::warning;
    return fmt::format("{}: {}{}\n", code.id, code.title, warning ? " (a warning)" : "");
}

}  // namespace

int explain_command(const Words& words) {
    std::string id;
    StyleFlags style;
    CommandLine line("--explain", "Explains a diagnostic code. Without one, lists them all.");
    line.option("CODE", "", id, "Such as ILO-T004 or T004");
    add_style_flags(line, style);
    line.parse(words);

    if (id.empty()) {
        for (const source::CodeInfo& code : source::all_codes()) write_stdout(title_of(code));
        return 0;
    }
    const source::CodeInfo* code = source::find_code(id);
    if (code == nullptr) {
        throw Failure(fmt::format("unknown code '{}'; `ilo2cpp --explain` lists them all", id));
    }
    write_stdout(fmt::format("{}\n{}", title_of(*code), explanation_of(*code)));
    return 0;
}

int help_command(const Words& words) {
    const std::string topic = words.empty() ? "--help" : words.front();
    if (words.size() > 1) throw Failure("help takes one topic: lang, ai or a command");
    if (topic == "lang") {
        write_stdout(fmt::format("{}\n## Every builtin\n\n{}{}", templates::language_md,
                                 signature_key, builtins_in_full()));
    } else if (topic == "ai") {
        write_stdout(fmt::format("{}\nBUILTINS\n{}{}", templates::help_ai_txt, signature_key,
                                 builtins_in_brief()));
    } else if (topic == "--help" || topic == "-h" || topic == "help") {
        return transpile_command({"--help"});
    } else if (is_command(topic)) {
        return run_tool("ilo2cpp", {topic, "--help"});
    } else {
        throw Failure(
            fmt::format("no help on '{}'; the topics are lang, ai and each command", topic));
    }
    return 0;
}

}  // namespace ilo2cpp::driver
