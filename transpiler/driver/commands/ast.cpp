#include "driver/commands/commands.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"
#include "syntax/tree_json.hpp"

namespace ilo2cpp::driver {

int ast_command(const Words& words) {
    Input input{.verifies = false};
    CommandLine line("--ast", "Prints a program's syntax tree as JSON, imports included.");
    add_input_flags(line, input);
    line.parse(words);

    refuse_tok(input.source, "--ast");
    write_stdout(syntax::to_json(load_valid(input).program.linked()) + '\n');
    return 0;
}

}  // namespace ilo2cpp::driver
