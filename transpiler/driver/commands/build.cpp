#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "driver/commands/commands.hpp"
#include "driver/failure.hpp"
#include "driver/input.hpp"
#include "driver/toolchain/compile.hpp"
#include "templates.hpp"

namespace ilo2cpp::driver {
namespace {

void require_function(const resolve::Program& program, const std::string& name) {
    const Words names = entry_points(program);
    if (std::ranges::find(names, name) != names.end()) return;
    throw Failure(fmt::format("there is no function '{}'; the program has: {}", name,
                              names.empty() ? "none" : join_words(names)));
}

std::string default_output(const std::string& source) {
    return is_path(source) ? std::filesystem::path(source).stem().string() : "a.out";
}

std::string describe_target(const std::string& cpu) {
    if (cpu != native_cpu) return "the CPU " + cpu;
    const std::string name = cpu_name();
    return fmt::format("this machine's CPU ({}); --cpu NAME picks another",
                       name.empty() ? native_cpu : "native: " + name);
}

}  // namespace

int build_command(const Words& words) {
    Input input;
    emit::Options generator{.line_directives = true};
    CompileOptions options;
    std::string output;
    CommandLine line("build", "Compiles a program to an executable, at full optimisation.");
    line.option("-o,--output", "FILE", output, "The executable; by default the source's stem");
    line.option("--cpu", "NAME", options.cpu, "The target, such as x86-64-v2; by default native");
    line.flag("-g,--debug", options.debug, "For gdb: no optimisation, and printers in FILE.gdb.py");
    add_generator_flags(line, generator);
    add_input_flags(line, input);
    line.option("FUNCTION", "", options.default_entry, "What runs when no function is named");
    line.footer("CXX, CXXFLAGS and LDFLAGS choose the compiler and add to its flags.");
    line.parse(words);
    generator.debuggable = options.debug;

    const Loaded loaded = load_valid(input);
    if (output.empty()) output = default_output(input.source);
    refuse_overwriting(loaded, output);
    if (!options.default_entry.empty()) {
        refuse_tok(input.source, "an entry function");
        require_function(loaded.program, options.default_entry);
    }

    const CacheEntry program = compile(generate(input, loaded, generator), options);
    write_file(output, read_file(program.file), FileKind::program);
    if (options.debug) write_file(output + ".gdb.py", templates::gdb_printers_py);
    if (options.debug && !input.style.json) {
        write_stderr(fmt::format("debug it with: {}\n",
                                 join_words({"gdb", "-x", output + ".gdb.py", output})));
    }
    if (!input.style.json) {
        write_stderr(fmt::format("built {} for {}\n", output, describe_target(options.cpu)));
    }
    return 0;
}

}  // namespace ilo2cpp::driver
