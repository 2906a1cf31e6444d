#include "driver/commands/commands.hpp"
#include "driver/files.hpp"
#include "driver/input.hpp"

namespace ilo2cpp::driver {

int check_command(const Words& words) {
    Input input;
    CommandLine line("check", "Reports a program's errors and warnings.");
    add_input_flags(line, input);
    line.parse(words);

    if (!load(input).ok()) return 1;
    if (input.style.json) write_stdout("{\"ok\":true}\n");
    return 0;
}

}  // namespace ilo2cpp::driver
