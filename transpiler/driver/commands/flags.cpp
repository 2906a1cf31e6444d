#include "driver/commands/commands.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "driver/toolchain/toolchain.hpp"

namespace ilo2cpp::driver {

int flags_command(const Words& words) {
    Input input;
    emit::Options options;
    CommandLine line("flags", "Prints the flags that go after the generated file's name.");
    add_input_flags(line, input);
    add_generator_flags(line, options);
    line.flag("--header", options.header, "For the module as a header");
    line.flag("--json-records", options.json_records, "For the module with --json-records");
    line.parse(words);

    const emit::Output output = generate(input, load_valid(input), options);
    const std::string prelude = find_prelude();
    Words flags = language_flags(prelude);
    extend(flags, library_flags(parts_for(prelude, output.headers).libraries));
    write_stdout(join_words(flags) + '\n');
    return 0;
}

}  // namespace ilo2cpp::driver
