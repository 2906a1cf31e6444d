#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <nlohmann/json.hpp>

#include "driver/commands/commands.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "driver/job.hpp"
#include "driver/toolchain/compile.hpp"

namespace ilo2cpp::driver {
namespace {

using nlohmann::json;

struct Request {
    std::string program;
    std::string function;
    Words arguments;
};

struct Settings {
    std::string tools;
    double seconds = 0;
};

std::string dumped(const json& value) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

json failure(const char* phase, const char* key, json detail) {
    return {{"error", {{"phase", phase}, {key, std::move(detail)}}}};
}

std::string text_of(const json& value, const char* what) {
    if (!value.is_string()) throw Failure(fmt::format("{} must be a string", what));
    return value.get<std::string>();
}

Request read_request(const std::string& line) {
    const json object = json::parse(line);
    if (!object.is_object() || !object.contains("program")) {
        throw Failure("a request is an object with a \"program\"");
    }
    Request request{.program = text_of(object["program"], "\"program\"")};
    if (object.contains("func") && !object["func"].is_null()) {
        request.function = text_of(object["func"], "\"func\"");
    }
    if (!object.contains("args")) return request;
    if (!object["args"].is_array()) throw Failure("\"args\" must be an array");
    for (const json& word : object["args"]) {
        request.arguments.push_back(text_of(word, "each of \"args\""));
        if (request.arguments.back().find('\0') != std::string::npos) {
            throw Failure("a word of \"args\" cannot hold NUL");
        }
    }
    return request;
}

json source_errors(const verify::Analysis& loaded) {
    json diagnostics = json::array();
    std::string first;
    for (const source::Diagnostic& diagnostic : loaded.diagnostics) {
        diagnostics.push_back(
            json::parse(source::render(diagnostic, loaded.sources, source::Style::json)));
        if (first.empty() && diagnostic.severity == source::Severity::error) {
            first = source::info(diagnostic.code).id;
        }
    }
    const char* later = first.starts_with("ILO-P") ? "parse" : "verify";
    return failure(first.starts_with("ILO-L") ? "lex" : later, "diagnostics",
                   std::move(diagnostics));
}

std::string choose_function(const resolve::Program& program, const std::string& wanted) {
    for (const std::string& name : entry_points(program)) {
        if (wanted.empty() || wanted == name) return name;
    }
    throw Failure(wanted.empty() ? "the program has no function"
                                 : fmt::format("there is no function '{}'", wanted));
}

// A fault leaves its diagnostic as the last line of stderr.
json fault_of(const Outcome& outcome) {
    if (!outcome.stopped.empty()) {
        return {{"severity", "error"}, {"code", "ILO-R016"}, {"message", outcome.stopped}};
    }
    const Words lines = lines_of(outcome.err);
    json reported = lines.empty() ? json() : json::parse(lines.back(), nullptr, false);
    if (outcome.exit_code != 0 && reported.contains("code")) return reported;
    if (outcome.exit_code <= 1 && !outcome.out.empty()) return nullptr;
    return {{"severity", "error"},
            {"code", "ILO-R015"},
            {"message", fmt::format("the program ended with exit code {}", outcome.exit_code)}};
}

// The program's own last line is passed on as it is, however deeply it nests.
std::string reply_to(Outcome outcome, std::int64_t milliseconds) {
    const json fault = fault_of(outcome);
    std::string reply = dumped(failure("runtime", "diagnostics", json::array({fault})));
    if (fault.is_null()) {
        outcome.out.pop_back();
        const std::size_t start = outcome.out.rfind('\n') + 1;
        reply = outcome.out.substr(start);
        outcome.out.resize(start);
    }
    reply.pop_back();
    if (!outcome.out.empty()) reply += ",\"output\":" + dumped(outcome.out);
    return reply + (fault.is_null() ? fmt::format(",\"ms\":{}}}", milliseconds) : "}");
}

std::string serve(const Request& request, const Settings& settings) {
    const verify::Analysis loaded = verify::load_text(request.program);
    if (!loaded.ok()) return dumped(source_errors(loaded));
    const std::string function = choose_function(loaded.program, request.function);
    const emit::Options generator{
        .module_name = "program", .source_name = "<inline>", .line_directives = true};
    const CacheEntry built =
        compile(emit::generate(loaded.program, loaded.sources, generator), {.announces = false});

    Words command{built.file, "--json"};
    if (!settings.tools.empty()) extend(command, {"--tools", settings.tools});
    extend(command, {"--", function});
    extend(command, request.arguments);
    const auto start = std::chrono::steady_clock::now();
    Outcome outcome = run_job({.command = command, .seconds = settings.seconds});
    const auto taken = std::chrono::steady_clock::now() - start;
    return reply_to(std::move(outcome),
                    std::chrono::duration_cast<std::chrono::milliseconds>(taken).count());
}

std::string answer(const std::string& line, const Settings& settings) {
    try {
        return serve(read_request(line), settings);
    } catch (const std::exception& error) {
        return dumped(failure("request", "message", error.what()));
    }
}

}  // namespace

int serv_command(const Words& words) {
    Settings settings;
    std::string timeout = "10";
    StyleFlags ignored;
    CommandLine line("serv",
                     "Answers each line of JSON on standard input by running the program in it.");
    line.option("--tools", "FILE", settings.tools,
                "The HTTP endpoints of tools, for every request");
    line.option("--timeout", "SECONDS", timeout, "The limit for each run; by default 10");
    line.flag("-j,--json", ignored.json, "Changes nothing: replies are always JSON");
    line.parse(words);
    settings.seconds = seconds_from(timeout);
    if (!settings.tools.empty()) read_file(settings.tools);

    write_stdout("{\"ready\":true}\n");
    for (std::string request; std::getline(std::cin, request);) {
        if (request.find_first_not_of(" \t\r") != std::string::npos) {
            write_stdout(answer(request, settings) + '\n');
        }
    }
    return 0;
}

}  // namespace ilo2cpp::driver
