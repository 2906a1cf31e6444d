// What the commands share: naming a source, loading it and reporting on it.
#pragma once

#include <optional>
#include <string>

#include "driver/command_line.hpp"
#include "emit/generate.hpp"
#include "source/render.hpp"
#include "tok/front_end.hpp"
#include "verify/front_end.hpp"

namespace ilo2cpp::driver {

inline constexpr int exit_source_error = 2;

struct StyleFlags {
    bool json = false;
    bool text = false;
    bool ansi = false;
    bool build_log = false;
    bool no_hints = false;
};

struct Input {
    std::string source;  // A path, inline code, or "-".
    StyleFlags style;
    Words denied;
    std::string dialect;  // Empty when the text decides.
    bool strict = false;
    bool verifies = true;
};

// A program in either language. That of a Tok file is `tok`, and leaves `program` empty.
struct Loaded : verify::Analysis {
    std::shared_ptr<const tok::Program> tok;
};

void add_style_flags(CommandLine& line, StyleFlags& flags);
void add_input_flags(CommandLine& line, Input& input);
void add_generator_flags(CommandLine& line, emit::Options& options);

source::Style style_of(const StyleFlags& flags);

// Nothing for an empty name. Throws a Failure for an unknown one.
std::optional<syntax::Dialect> dialect_named(const std::string& name);

// Whether the word names a file, and is neither inline code nor "-".
bool is_path(const std::string& word);

// The file's name without its folder, "<inline>" or "<stdin>".
std::string name_of(const std::string& word);

// The bytes of the source that the word names.
std::string read_input(const std::string& word);

// Throws a Failure if the word names a Tok file, for which there is no such feature.
void refuse_tok(const std::string& word, const std::string& feature);

// The file's name decides its language.
Loaded load_file(const std::string& path, const verify::LoadOptions& options = {});

// Loads the source and prints its diagnostics.
Loaded load(const Input& input);

// The same, but errors end the command.
Loaded load_valid(const Input& input);

// Generates C++. Unless the options name the module, it is named after the source.
emit::Output generate(const Input& input, const Loaded& loaded, emit::Options options);

// Throws a Failure if writing to `output` would destroy one of the program's files.
void refuse_overwriting(const verify::Analysis& loaded, const std::string& output);

}  // namespace ilo2cpp::driver
