#include "driver/commands/commands.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "driver/toolchain/prelude.hpp"

namespace ilo2cpp::driver {
namespace {

std::string escape_for_make(const std::string& path) {
    std::string escaped;
    for (const char letter : path) {
        if (letter == ' ' || letter == '#') escaped += '\\';
        if (letter == '$') escaped += '$';
        escaped += letter;
    }
    return escaped;
}

std::string make_rule(const std::string& target, const Words& prerequisites) {
    std::string rule = escape_for_make(target) + ':';
    for (const std::string& file : prerequisites) rule += " \\\n  " + escape_for_make(file);
    return rule + '\n';
}

}  // namespace

int transpile_command(const Words& words) {
    Input input;
    emit::Options options;
    std::string output_path;
    std::string depfile;
    bool standalone = false;
    CommandLine line("", "Transpiles ilo to C++20: a module and a main, on standard output.");
    line.option("-o,--output", "FILE", output_path, "Write to this file");
    line.flag("--header", options.header, "Leave out main; implied by -o NAME.hpp");
    line.option("--namespace", "NAME", options.module_name, "Instead of the file's stem");
    line.flag("--standalone", standalone, "Copy in the parts of the prelude that it needs");
    line.flag("--line-directives", options.line_directives, "Map the code to ilo lines by #line");
    line.option("--depfile", "FILE", depfile, "Write the files that were read as a Make rule");
    line.flag("--json-records", options.json_records, "Convert records to and from nlohmann::json");
    line.option("--dump-after", "PASS", options.dump_after, "Write the typed tree instead");
    add_generator_flags(line, options);
    add_input_flags(line, input);
    line.footer(list_commands());
    line.parse(words);

    if (output_path == "-") output_path.clear();
    if (!depfile.empty() && output_path.empty()) throw Failure("--depfile needs -o FILE");
    if (!depfile.empty() && (depfile == output_path || same_file(depfile, output_path))) {
        throw Failure("--depfile and -o name the same file");
    }
    if (standalone && !options.dump_after.empty()) {
        throw Failure("--dump-after writes no C++, so it cannot be --standalone");
    }
    options.header = options.header || output_path.ends_with(".hpp") || output_path.ends_with(".h");

    const Loaded loaded = load_valid(input);
    refuse_overwriting(loaded, output_path);
    refuse_overwriting(loaded, depfile);
    emit::Output output = generate(input, loaded, options);
    if (standalone) {
        output.code = make_standalone(output.code, parts_for(find_prelude(), output.headers));
    }
    // The output comes last, so that it never looks fresh after a failure.
    if (!depfile.empty()) write_file(depfile, make_rule(output_path, loaded.files));
    if (output_path.empty()) {
        write_stdout(output.code);
    } else {
        write_file(output_path, output.code);
    }
    return 0;
}

}  // namespace ilo2cpp::driver
