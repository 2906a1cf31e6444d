#include <fmt/format.h>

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

// Takes out the JSON object and the line break with which a run ends a stream. It is found from its
// end, because the program may have left anything before it, even on the same line.
std::string take_closing_object(std::string& stream) {
    if (!stream.ends_with("}\n")) return "";
    const std::size_t end = stream.size() - 1;
    std::size_t depth = 0;
    bool in_string = false;
    for (std::size_t at = end; at-- > 0;) {
        if (stream[at] == '\n') break;
        if (stream[at] == '"' && at > 0) {
            const std::size_t backslashes = at - 1 - stream.find_last_not_of('\\', at - 1);
            if (backslashes % 2 == 0) in_string = !in_string;
        } else if (!in_string && stream[at] == '}') {
            ++depth;
        } else if (!in_string && stream[at] == '{' && --depth == 0) {
            std::string object = stream.substr(at, end - at);
            stream.resize(at);
            return object;
        }
    }
    return "";
}

json fault_with(const char* code, const std::string& message) {
    return {{"severity", "error"}, {"code", code}, {"message", message}};
}

// A fault leaves its diagnostic at the end of stderr. Null when there is none.
json reported_fault(Outcome& outcome) {
    if (!outcome.stopped.empty()) return fault_with("ILO-R016", outcome.stopped);
    if (outcome.exit_code == 0) return nullptr;
    json reported = json::parse(take_closing_object(outcome.err), nullptr, false);
    const bool has_code = reported.contains("code") && reported["code"].is_string();
    if (!has_code || !reported["code"].get<std::string>().starts_with("ILO-")) return nullptr;
    return reported;
}

// The program's own result is passed on as it is, however deeply it nests.
std::string reply_to(Outcome outcome, std::int64_t milliseconds) {
    json fault = reported_fault(outcome);
    std::string reply;
    if (fault.is_null() && outcome.exit_code <= 1) reply = take_closing_object(outcome.out);
    if (fault.is_null() && reply.empty()) {
        fault = fault_with("ILO-R015",
                           fmt::format("the program ended with exit code {}", outcome.exit_code));
    }
    if (!fault.is_null()) reply = dumped(failure("runtime", "diagnostics", json::array({fault})));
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
