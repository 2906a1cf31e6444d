#include "driver/input.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>

#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "source/limits.hpp"

namespace ilo2cpp::driver {
namespace {

syntax::Capability capability_named(const std::string& name) {
    if (name == "files") return syntax::Capability::files;
    if (name == "network") return syntax::Capability::network;
    if (name == "process") return syntax::Capability::process;
    if (name == "env") return syntax::Capability::env;
    throw Failure(fmt::format("--deny takes files, network, process and env, not '{}'", name));
}

// One byte past the limit is enough for the front end to refuse it.
std::string read_stdin() {
    const Descriptor input(::dup(STDIN_FILENO));
    return read_all(input, "standard input", source::limits::source_bytes + 1);
}

}  // namespace

void add_style_flags(CommandLine& line, StyleFlags& flags) {
    line.flag("-j,--json", flags.json, "Diagnostics as JSON: the default in a pipe");
    line.flag("-t,--text", flags.text, "Diagnostics as plain text");
    line.flag("-a,--ansi", flags.ansi, "Diagnostics in colour: the default on a terminal");
    line.flag("--build-log", flags.build_log, "Diagnostics that start `file:line:col: error:`");
    line.flag("--no-hints", flags.no_hints, "No hints on shorter spellings (also -nh)");
}

void add_input_flags(CommandLine& line, Input& input) {
    line.option("SOURCE", "", input.source, "A file, inline code, or - for standard input");
    line.require("SOURCE");
    add_style_flags(line, input.style);
    line.flag("--strict", input.strict, "Treat warnings as errors");
    line.list("--deny", "KINDS", input.denied, "Refuse the use of files,network,process,env");
    line.option("--dialect", "NAME", input.dialect, "Read the source as 0.12, classic or verbose");
}

void add_generator_flags(CommandLine& line, emit::Options& options) {
    line.flag("--dynamic", options.dynamic, "Box every value instead of inferring its type");
    line.flag("--interruptible", options.interruptible, "Let ilo::Deadline stop loops and calls");
}

source::Style style_of(const StyleFlags& flags) {
    if (int{flags.json} + int{flags.text} + int{flags.ansi} + int{flags.build_log} > 1) {
        throw Failure("--json, --text, --ansi and --build-log are mutually exclusive");
    }
    if (flags.json) return source::Style::json;
    if (flags.text) return source::Style::text;
    if (flags.ansi) return source::Style::ansi;
    if (flags.build_log) return source::Style::build_log;
    if (::isatty(STDERR_FILENO) == 0) return source::Style::json;
    return environment_variable("NO_COLOR").empty() ? source::Style::ansi : source::Style::text;
}

std::optional<syntax::Dialect> dialect_named(const std::string& name) {
    if (name.empty()) return std::nullopt;
    for (const syntax::Features& row : syntax::all_dialects()) {
        if (name == row.name) return row.dialect;
    }
    throw Failure("there is no dialect '" + name + "': choose 0.12, classic or verbose");
}

bool is_path(const std::string& word) {
    if (word == "-" || word.empty()) return false;
    if (exists(word)) return true;
    const bool has_suffix = word.ends_with(".ilo") || word.ends_with(".tok");
    if (has_suffix && word.find_first_of(" \t\n") == std::string::npos) return true;
    // Every declaration holds one of these, so any other word is more likely a mistyped path.
    const bool has_syntax = word.find_first_of(">;{\"\n=:") != std::string::npos;
    return !has_syntax && (has_suffix || word.find_first_of(" \t") == std::string::npos);
}

std::string name_of(const std::string& word) {
    if (is_path(word)) return std::filesystem::path(word).filename().string();
    return word == "-" ? "<stdin>" : "<inline>";
}

std::string read_input(const std::string& word) {
    if (is_path(word)) return source::read_bytes(word);
    return word == "-" ? read_stdin() : word;
}

void refuse_tok(const std::string& word, const std::string& feature) {
    if (!is_path(word) || !tok::is_tok_path(word)) return;
    throw Failure(fmt::format("{} is only for ilo, and '{}' is Tok", feature, word));
}

Loaded load_file(const std::string& path, const verify::LoadOptions& options) {
    if (!tok::is_tok_path(path)) return {verify::load_file(path, options)};
    if (options.dialect) refuse_tok(path, "--dialect");
    Loaded loaded;
    loaded.sources.add(path, source::read_source(path));
    loaded.tok = tok::load(loaded.sources, loaded.diagnostics);
    source::conclude(loaded.diagnostics, options.strict);
    for (source::FileId file = 0; file < loaded.sources.size(); ++file) {
        loaded.files.push_back(loaded.sources.path(file));
    }
    return loaded;
}

Loaded load(const Input& input) {
    const source::Style style = style_of(input.style);
    verify::LoadOptions options{.dialect = dialect_named(input.dialect),
                                .strict = input.strict,
                                .verifies = input.verifies};
    for (const std::string& name : input.denied) options.denied.push_back(capability_named(name));

    const auto load_source = [&]() -> Loaded {
        if (is_path(input.source)) return driver::load_file(input.source, options);
        return {verify::load_text(read_input(input.source), name_of(input.source), options)};
    };
    Loaded loaded = load_source();
    write_stderr(source::render(loaded.diagnostics, loaded.sources, style));
    return loaded;
}

Loaded load_valid(const Input& input) {
    Loaded loaded = load(input);
    if (!loaded.ok()) throw Exit{exit_source_error};
    return loaded;
}

emit::Output generate(const Input& input, const Loaded& loaded, emit::Options options) {
    options.source_name = name_of(input.source);
    if (options.module_name.empty()) {
        options.module_name =
            is_path(input.source) ? std::filesystem::path(input.source).stem().string() : "program";
    }
    options.checks_passes = !environment_variable("ILO2CPP_CHECK_PASSES").empty();
    if (!loaded.tok) return emit::generate(loaded.program, loaded.sources, options);
    if (options.header) refuse_tok(input.source, "--header");
    if (options.interruptible) refuse_tok(input.source, "--interruptible");
    if (!options.dump_after.empty()) refuse_tok(input.source, "--dump-after");
    if (options.json_records) refuse_tok(input.source, "--json-records");
    return tok::generate(*loaded.tok, loaded.sources, options);
}

void refuse_overwriting(const verify::Analysis& loaded, const std::string& output) {
    for (const std::string& file : loaded.files) {
        if (!same_file(file, output)) continue;
        throw Failure(fmt::format("will not write to '{}': it is the source '{}'", output, file));
    }
}

}  // namespace ilo2cpp::driver
