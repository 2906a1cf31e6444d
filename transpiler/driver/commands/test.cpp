#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <future>
#include <mutex>
#include <thread>

#include "driver/commands/commands.hpp"
#include "driver/commands/markup.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "driver/testing/case_runner.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;

using Results = std::vector<std::vector<Verdict>>;

std::atomic<int> interruption = 0;

// A temporary folder. While it lives, a signal to stop waits until it has been removed.
class Scratch {
public:
    Scratch() : path_(fs::temp_directory_path() / "ilo2cpp-test-XXXXXX") {
        handle_signals([](int signal) { interruption = signal; });
        if (::mkdtemp(path_.data()) == nullptr) fail_from_errno("make", path_);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        fs::remove_all(path_, ignored);
        handle_signals(SIG_DFL);
        if (interruption != 0) std::raise(interruption);
    }

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    static void handle_signals(void (*handler)(int)) {
        for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(signal, handler);
    }

    std::string path_;
};

Words find_files(const Words& paths) {
    Words files;
    for (const std::string& path : paths) {
        if (!fs::is_directory(path)) {
            files.push_back(path);
            continue;
        }
        Words found;
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
            const bool is_source =
                entry.path().extension() == ".ilo" || tok::is_tok_path(entry.path());
            if (is_source && entry.is_regular_file()) {
                found.push_back(entry.path());
            }
        }
        std::ranges::sort(found);
        extend(files, found);
    }
    return files;
}

std::string label_of(const CaseProgram& program) {
    return program.name.empty() ? program.path : program.path + ':' + program.name;
}

Results run_all(const std::vector<CaseProgram>& programs, const CaseOptions& options) {
    const Scratch scratch;
    const bool shows_progress = ::isatty(STDERR_FILENO) != 0;
    Results results(programs.size());
    std::atomic<std::size_t> next = 0;
    std::mutex reporting;
    std::size_t done = 0;
    const auto work = [&] {
        for (std::size_t i = next++; i < programs.size() && interruption == 0; i = next++) {
            CaseOptions own = options;
            own.scratch = fmt::format("{}/{}", scratch.path(), i);
            results[i] = run_cases(programs[i], own);
            const std::lock_guard lock(reporting);
            if (shows_progress) {
                write_stderr(fmt::format("\r\x1b[K{} of {} programs", ++done, programs.size()));
            }
        }
    };
    std::vector<std::future<void>> workers(std::max(1U, std::thread::hardware_concurrency()));
    for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);
    for (std::future<void>& worker : workers) worker.get();
    if (shows_progress) write_stderr("\r\x1b[K");
    return results;
}

bool has_failed(const Verdict& verdict) { return verdict.failure.has_value(); }

std::string junit_report(const std::vector<CaseProgram>& programs, const Results& results) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";
    for (std::size_t i = 0; i < programs.size(); ++i) {
        const std::string suite = escape_markup(label_of(programs[i]));
        xml += fmt::format("<testsuite name=\"{}\" tests=\"{}\" failures=\"{}\">\n", suite,
                           results[i].size(), std::ranges::count_if(results[i], has_failed));
        for (const Verdict& verdict : results[i]) {
            xml += fmt::format(R"(<testcase classname="{}" name="{}">)", suite,
                               escape_markup(verdict.name));
            if (verdict.failure) {
                xml += fmt::format("<failure>{}</failure>", escape_markup(*verdict.failure));
            }
            xml += "</testcase>\n";
        }
        xml += "</testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

}  // namespace

int test_command(const Words& words) {
    Words paths;
    std::string junit;
    std::string timeout = "30";
    CaseOptions options;
    CommandLine line("test",
                     "Runs the cases that files carry in `-- run:` (Tok: `# run:`) comments.");
    line.list("PATH", "", paths, "Files, or folders to search for .ilo and .tok files");
    line.require("PATH");
    line.option("--junit", "FILE", junit, "Also write the results as JUnit XML");
    line.option("--timeout", "SECONDS", timeout, "The limit for each run; by default 30");
    add_generator_flags(line, options.generator);
    line.parse(words);
    options.seconds = seconds_from(timeout);

    std::vector<CaseProgram> programs;
    for (const std::string& file : find_files(paths)) {
        if (same_file(file, junit)) {
            throw Failure(fmt::format("will not write to '{}': it is a source", junit));
        }
        const std::string text = source::read_source(file);
        std::ranges::move(parse_case_file(file, text), std::back_inserter(programs));
    }
    const Results results = run_all(programs, options);
    if (!junit.empty()) write_file(junit, junit_report(programs, results));

    std::size_t passed = 0;
    std::size_t failed = 0;
    for (std::size_t i = 0; i < programs.size(); ++i) {
        for (const Verdict& verdict : results[i]) {
            ++(verdict.failure ? failed : passed);
            if (!verdict.failure) continue;
            std::string report = fmt::format("FAIL {}: {}\n", label_of(programs[i]), verdict.name);
            for (const std::string& detail : lines_of(*verdict.failure)) {
                report += "    " + detail + '\n';
            }
            write_stdout(report);
        }
    }
    if (passed + failed == 0) {
        throw Failure("no cases found: write `-- run: WORDS`, then `-- out: LINE`, in a file");
    }
    write_stdout(fmt::format("{} passed, {} failed\n", passed, failed));
    return failed == 0 ? 0 : 1;
}

}  // namespace ilo2cpp::driver
