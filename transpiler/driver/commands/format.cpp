// `fmt`, which rewrites files, and --dense and --expanded, which print.

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "driver/commands/commands.hpp"
#include "driver/commands/convert.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "resolve/resolve.hpp"
#include "syntax/format/format.hpp"
#include "syntax/parse/detect.hpp"
#include "syntax/parse/parse.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;
using syntax::Layout;

struct FormatOptions {
    Layout layout = Layout::dense;
    StyleFlags style{};
    std::string dialect{};
    std::string target{};  // The dialect to rewrite in; empty for the file's own.
};

void add_format_flags(CommandLine& line, FormatOptions& options) {
    line.option("--dialect", "NAME", options.dialect,
                "Read the source as 0.12, classic or verbose");
    add_style_flags(line, options.style);
}

// Absent when the source has a syntax error, which is printed. Imports are not followed.
std::optional<std::string> formatted(const std::string& name, const std::string& bytes,
                                     const FormatOptions& options) {
    const source::Style style = style_of(options.style);
    source::Sources sources;
    const std::string_view text =
        sources.text(sources.add(name, source::decode_source(bytes, name)));
    const syntax::Dialect dialect =
        dialect_named(options.dialect).value_or(syntax::detect_dialect(text));
    syntax::Parsed parsed = syntax::parse(text, 0, dialect);
    if (source::has_errors(parsed.diagnostics)) {
        write_stderr(source::render(parsed.diagnostics, sources, style));
        return std::nullopt;
    }
    if (!options.target.empty() && dialect != syntax::Dialect::current) {
        return converted({name, text, is_path(name), dialect}, options.layout, style);
    }
    // Verbose ilo has a single layout, which its grammar enforces.
    if (features_of(dialect).outline) return std::string(text);
    const syntax::Symbols symbols = resolve::resolve_locals(parsed.program);
    auto result = syntax::format_checked(parsed.program, symbols, options.layout, dialect);
    if (!result) {
        throw Failure(fmt::format("cannot format '{}' without changing its meaning", name));
    }
    return result;
}

int print(const std::string& word, const FormatOptions& options) {
    refuse_tok(word, "the formatter");
    const auto text = formatted(is_path(word) ? word : name_of(word), read_input(word), options);
    if (text) write_stdout(*text);
    return text ? 0 : exit_source_error;
}

int print_command(const std::string& name, Layout layout, const Words& words) {
    std::string word;
    FormatOptions options{layout};
    CommandLine line(name, "Prints a program in this layout, with its comments.");
    line.option("SOURCE", "", word, "A file, inline code, or - for standard input");
    line.require("SOURCE");
    add_format_flags(line, options);
    line.parse(words);
    return print(word, options);
}

// The text with the byte-order mark, the encoding and the line ends that the file had.
std::string in_style_of(const std::string& original, const std::string& name,
                        std::string_view text) {
    const std::string decoded = source::decode_source(original, name);
    const std::size_t first_break = decoded.find('\n');
    const bool crlf =
        first_break != std::string::npos && first_break > 0 && decoded[first_break - 1] == '\r';
    std::string lines;
    for (const char c : text) {
        if (c == '\n' && crlf && !lines.ends_with('\r')) lines += '\r';
        lines += c;
    }
    return source::encode_like(original, lines);
}

// The file itself, or the ilo files below a folder that are not hidden.
Words files_in(const std::string& path) {
    if (!fs::is_directory(path)) return {path};
    Words files;
    for (fs::recursive_directory_iterator entry(path), end; entry != end; ++entry) {
        if (entry->path().filename().string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (entry->path().extension() == ".ilo" && entry->is_regular_file()) {
            files.push_back(entry->path().string());
        }
    }
    if (files.empty()) throw Failure(fmt::format("there is no .ilo file in '{}'", path));
    std::ranges::sort(files);
    return files;
}

int rewrite(const std::string& word, const FormatOptions& options, bool check_only) {
    refuse_tok(word, "the formatter");
    if (!is_path(word) && !check_only) return print(word, options);
    const std::string name = is_path(word) ? word : name_of(word);
    const std::string bytes = read_input(word);
    const auto text = formatted(name, bytes, options);
    if (!text) return exit_source_error;
    const std::string wanted = in_style_of(bytes, name, *text);
    const bool is_inline = !is_path(word) && word != "-";
    if (wanted == bytes || (is_inline && wanted == bytes + '\n')) return 0;
    if (check_only) {
        write_stdout(name + " is not formatted\n");
        return 1;
    }
    write_file(word, wanted);
    return 0;
}

}  // namespace

int dense_command(const Words& words) { return print_command("--dense", Layout::dense, words); }

int expanded_command(const Words& words) {
    return print_command("--expanded", Layout::expanded, words);
}

int fmt_command(const Words& words) {
    Words sources;
    FormatOptions options;
    bool check_only = false;
    bool dense = false;
    bool expanded = false;
    CommandLine line("fmt", "Formats files in place. Inline code and - are printed instead.");
    line.list("SOURCE", "", sources, "Files, folders, inline code, or - for standard input");
    line.require("SOURCE");
    line.flag("--check", check_only, "Change nothing; list what is not formatted, and exit 1");
    line.flag("-d,--dense,--fmt", dense, "A declaration on each line: the default");
    line.flag("-e,--expanded,--fmt-expanded", expanded, "A statement on each line");
    line.option("--to", "0.12", options.target, "Rewrite classic and verbose ilo as 0.12");
    add_format_flags(line, options);
    line.parse(words);
    if (!options.target.empty() && options.target != "0.12") {
        throw Failure(fmt::format("--to takes only 0.12, not '{}'", options.target));
    }
    if (dense && expanded) throw Failure("--dense and --expanded are mutually exclusive");
    if (expanded) options.layout = Layout::expanded;

    // One bad file does not keep the others from being formatted.
    int exit_code = 0;
    const auto attempt = [&](const auto& action) {
        try {
            action();
        } catch (const std::runtime_error& error) {
            write_stderr(fmt::format("error: {}\n", error.what()));
            exit_code = std::max(exit_code, 1);
        }
    };
    for (const std::string& source : sources) {
        Words files;
        attempt([&] { files = is_path(source) ? files_in(source) : Words{source}; });
        for (const std::string& file : files) {
            attempt([&] { exit_code = std::max(rewrite(file, options, check_only), exit_code); });
        }
    }
    return exit_code;
}

}  // namespace ilo2cpp::driver
