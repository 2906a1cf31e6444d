#include "driver/testing/case_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "driver/failure.hpp"
#include "tok/front_end.hpp"

namespace ilo2cpp::driver {
namespace {

struct Directive {
    std::string kind;
    std::string text;
};

std::string trimmed(std::string line) {
    line.erase(line.find_last_not_of(" \t\r") + 1);
    return line;
}

std::optional<Directive> directive_in(const std::string& line, const std::string& mark) {
    for (const std::string kind :
         {"program", "file", "run", "out", "err", "fault", "reject", "warn"}) {
        const std::string start = mark + kind + ":";
        if (trimmed(line) == start) return Directive{kind, ""};
        if (line.starts_with(start + ' ')) {
            return Directive{kind, trimmed(line.substr(start.size() + 1))};
        }
    }
    return std::nullopt;
}

bool stays_in_folder(const std::filesystem::path& name) {
    return !name.empty() && name.is_relative() && std::ranges::count(name, "..") == 0;
}

void add_expectation(CaseProgram& program, const Directive& directive) {
    const auto& [kind, text] = directive;
    if (kind == "run") {
        split_words(text);
        program.runs.push_back({.written = text});
    } else if (kind == "reject" || kind == "warn") {
        (kind == "warn" ? program.warn : program.reject) = split_words(text);
    } else if (program.runs.empty()) {
        throw Failure(fmt::format("`{}:` needs a `run:` before it", kind));
    } else if (kind == "fault") {
        program.runs.back().fault = split_words(text);
    } else {
        (kind == "out" ? program.runs.back().out : program.runs.back().err).push_back(text);
    }
}

Words trimmed_lines(const std::string& text) {
    Words lines = lines_of(text);
    std::ranges::transform(lines, lines.begin(), trimmed);
    return lines;
}

// The lines that differ, after a few that are the same.
std::string difference(const char* stream, const Words& wanted, const Words& got) {
    constexpr std::ptrdiff_t context = 2;
    constexpr std::ptrdiff_t most = 20;
    const auto [wanted_from, got_from] = std::ranges::mismatch(wanted, got);
    const auto [wanted_to, got_to] =
        std::mismatch(wanted.rbegin(), std::make_reverse_iterator(wanted_from), got.rbegin(),
                      std::make_reverse_iterator(got_from));
    std::string text = fmt::format("{} differs (- wanted, + got):", stream);
    const auto show = [&](char mark, Words::const_iterator first, Words::const_iterator last) {
        for (auto line = first; line != last && line - first < most; ++line) {
            text += fmt::format("\n{} {}", mark, *line);
        }
        if (last - first > most) {
            text += fmt::format("\n{} … and {} more", mark, last - first - most);
        }
    };
    show(' ', wanted_from - std::min(context, wanted_from - wanted.begin()), wanted_from);
    show('-', wanted_from, wanted_to.base());
    show('+', got_from, got_to.base());
    return text;
}

}  // namespace

std::string case_main(const std::string& path) {
    return tok::is_tok_path(path) ? "prog.tok" : "prog.ilo";
}

std::vector<CaseProgram> parse_case_file(const std::string& path, const std::string& text) {
    std::vector<CaseProgram> programs{{.path = path}};
    const std::string mark = tok::is_tok_path(path) ? "# " : "-- ";
    std::string file = case_main(path);
    bool divided = false;
    std::size_t number = 0;
    for (const std::string& line : lines_of(text)) {
        ++number;
        const std::optional<Directive> directive = directive_in(line, mark);
        try {
            if (!directive) {
                programs.back().files[file] += line + '\n';
            } else if (directive->kind == "program" || directive->kind == "file") {
                divided = true;
                file = directive->kind == "file" ? directive->text : case_main(path);
                if (!stays_in_folder(file)) {
                    throw Failure("`file:` needs a name inside the program's folder");
                }
                if (directive->kind == "program") {
                    programs.push_back({.path = path, .name = directive->text});
                }
                programs.back().files.try_emplace(file);
            } else {
                add_expectation(programs.back(), *directive);
            }
        } catch (const Failure& failure) {
            throw Failure(fmt::format("{}:{}: {}", path, number, failure.what()));
        }
    }
    for (CaseProgram& program : programs) {
        if (!divided) program.files.clear();
        // Blank lines before the next directive belong to no file.
        for (auto& [name, content] : program.files) {
            content = content.substr(0, content.find_last_not_of('\n') + 1) + '\n';
        }
    }
    if (divided) {
        std::erase_if(programs, [](const CaseProgram& program) {
            return program.runs.empty() && program.reject.empty() && program.warn.empty();
        });
    }
    return programs;
}

std::optional<std::string> judge(const RunCase& run, const Outcome& outcome) {
    if (!outcome.stopped.empty()) return outcome.stopped;
    const int wanted = run.err.empty() && run.fault.empty() ? 0 : 1;
    const std::string err = trimmed(outcome.err.substr(0, 2000));
    if (outcome.exit_code != wanted) {
        return fmt::format("exit code {}, wanted {}\n{}", outcome.exit_code, wanted, err);
    }
    if (const Words got = trimmed_lines(outcome.out); got != run.out) {
        return difference("stdout", run.out, got);
    }
    if (const Words got = trimmed_lines(outcome.err); !run.err.empty() && got != run.err) {
        return difference("stderr", run.err, got);
    }
    const auto is_reported = [&](const std::string& code) {
        return code == "any" ? !outcome.err.empty() : outcome.err.find(code) != std::string::npos;
    };
    if (run.fault.empty() || std::ranges::any_of(run.fault, is_reported)) return std::nullopt;
    return fmt::format("wanted the fault {}\n{}", join_words(run.fault), err);
}

}  // namespace ilo2cpp::driver
