#include "driver/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <iterator>

#include "driver/failure.hpp"
#include "driver/files.hpp"

namespace ilo2cpp::driver {

namespace {

// Inline code may start with a comment, which looks like a flag. No real word holds a NUL.
std::string disguised(const std::string& word) {
    return word.starts_with("--") && word.find('\n') != std::string::npos ? '\0' + word : word;
}

std::string revealed(const std::string& word) {
    return word.substr(word.starts_with('\0') ? 1 : 0);
}

}  // namespace

struct CommandLine::Parser : CLI::App {
    using CLI::App::App;
};

CommandLine::CommandLine(const std::string& command, const std::string& summary)
    : parser_(
          std::make_unique<Parser>(summary, command.empty() ? "ilo2cpp" : "ilo2cpp " + command)) {
    parser_->set_help_flag("-h,--help", "Print this help");
    parser_->get_formatter()->label("REQUIRED", "");
    parser_->allow_extras();
}

CommandLine::~CommandLine() = default;

void CommandLine::flag(const std::string& names, bool& target, const std::string& help) {
    parser_->add_flag_callback(names, [&target] { target = true; }, help);
}

void CommandLine::option(const std::string& names, const std::string& value_name,
                         std::string& target, const std::string& help) {
    const auto store = [&target, names](const CLI::results_t& values) {
        target = revealed(values.back());
        if (target.empty() && names.starts_with('-')) throw Failure(names + " needs a value");
        return true;
    };
    parser_->add_option(names, store, help)->type_name(value_name);
}

void CommandLine::list(const std::string& names, const std::string& value_name, Words& target,
                       const std::string& help) {
    const auto store = [&target](const CLI::results_t& values) {
        std::ranges::transform(values, std::back_inserter(target), revealed);
        return true;
    };
    CLI::Option* option = parser_->add_option(names, store, help)->type_name(value_name);
    option->take_all();
    if (names.starts_with('-')) {
        option->delimiter(',');
    } else {
        option->expected(-1)->allow_extra_args();
    }
}

void CommandLine::require(const std::string& name) { parser_->get_option(name)->required(); }

void CommandLine::footer(const std::string& text) { parser_->footer(text); }

void CommandLine::parse(const Words& words) {
    const std::string advice = "; see `" + parser_->get_name() + " --help`";
    const auto refuse_extras = [&] {
        Words extras = parser_->remaining();
        std::erase(extras, "--");
        if (extras.empty()) return;
        const std::string kind = extras[0].starts_with('-') ? "unrecognised flag" : "extra word";
        throw Failure(kind + " '" + revealed(extras[0]) + "'" + advice);
    };
    Words reversed;
    std::transform(words.rbegin(), words.rend(), std::back_inserter(reversed), disguised);
    try {
        parser_->parse(std::move(reversed));
    } catch (const CLI::CallForHelp&) {
        write_stdout(parser_->help());
        throw Exit{};
    } catch (const CLI::ParseError& error) {
        refuse_extras();
        throw Failure(error.what() + advice);
    }
    refuse_extras();
}

}  // namespace ilo2cpp::driver
