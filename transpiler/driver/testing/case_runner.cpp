#include "driver/testing/case_runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "driver/toolchain/compile.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;

void lay_out(const CaseProgram& program, const fs::path& folder) {
    fs::remove_all(folder);
    for (const auto& [name, content] : program.files) {
        fs::create_directories((folder / name).parent_path());
        write_file(folder / name, content);
    }
}

Words codes_of(const verify::Analysis& loaded, source::Severity severity) {
    Words codes;
    for (const source::Diagnostic& diagnostic : loaded.diagnostics) {
        if (diagnostic.severity == severity) codes.emplace_back(source::info(diagnostic.code).id);
    }
    return codes;
}

Verdict verdict(std::string name, bool passed, const std::string& wanted,
                const verify::Analysis& loaded) {
    if (passed) return {std::move(name)};
    const std::string got = source::render(loaded.diagnostics, loaded.sources, source::Style::text);
    return {std::move(name),
            fmt::format("wanted {}, got\n{}", wanted, got.empty() ? "no diagnostic" : got)};
}

std::vector<Verdict> check_diagnostics(const CaseProgram& program, const verify::Analysis& loaded) {
    std::vector<Verdict> verdicts;
    if (!program.reject.empty()) {
        const Words errors = codes_of(loaded, source::Severity::error);
        const bool passed = !errors.empty() && (program.reject == Words{"any"} ||
                                                std::ranges::count(program.reject, errors[0]) > 0);
        verdicts.push_back(
            verdict("reject", passed, "the error " + join_words(program.reject), loaded));
    }
    if (!program.warn.empty()) {
        const Words warnings = codes_of(loaded, source::Severity::warning);
        const auto is_given = [&](const std::string& code) {
            return std::ranges::count(warnings, code) > 0;
        };
        const bool passed = loaded.ok() && std::ranges::all_of(program.warn, is_given);
        verdicts.push_back(
            verdict("warn", passed, "only the warnings " + join_words(program.warn), loaded));
    }
    return verdicts;
}

bool has_inline_tests(const Loaded& loaded) {
    return loaded.ok() && !loaded.tok && loaded.program.main().test_runner;
}

CacheEntry build(const std::string& source, const Loaded& loaded, const emit::Options& generator) {
    if (!loaded.ok()) {
        throw Failure(source::render(loaded.diagnostics, loaded.sources, source::Style::text));
    }
    return compile(generate({.source = source}, loaded, generator), {.announces = false});
}

}  // namespace

std::vector<Verdict> run_cases(const CaseProgram& program, const CaseOptions& options) {
    const bool in_place = program.files.empty();
    const std::string folder = in_place ? "" : options.scratch;
    const std::string source = in_place ? program.path : folder + '/' + case_main(program.path);
    if (!in_place) lay_out(program, folder);
    const Loaded loaded = load_file(source);
    std::vector<Verdict> verdicts = check_diagnostics(program, loaded);

    std::vector<RunCase> runs = program.runs;
    const bool only_inline_tests = runs.empty() && has_inline_tests(loaded);
    if (only_inline_tests) runs.push_back({.written = "--test"});
    if (runs.empty()) {
        if (verdicts.empty() && !loaded.ok()) {
            verdicts.push_back(verdict("check", false, "no error", loaded));
        }
        return verdicts;
    }
    try {
        // A scratch path in the code would defeat the cache.
        emit::Options generator = options.generator;
        generator.line_directives = in_place;
        const CacheEntry built = build(source, loaded, generator);
        for (const RunCase& run : runs) {
            if (!in_place) lay_out(program, folder);
            Words command{fs::absolute(built.file)};
            extend(command, split_words(run.written));
            Outcome outcome =
                run_job({.command = command, .folder = folder, .seconds = options.seconds});
            // The inline tests say what failed on stdout, and nothing there is pinned.
            if (only_inline_tests) outcome.err.insert(0, std::exchange(outcome.out, ""));
            verdicts.push_back({"run " + run.written, judge(run, outcome)});
        }
    } catch (const Failure& failure) {
        verdicts.push_back({"build", failure.what()});
    }
    return verdicts;
}

}  // namespace ilo2cpp::driver
