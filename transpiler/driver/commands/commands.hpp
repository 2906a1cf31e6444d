// The commands, one to a file. Each takes the words after its name and gives the exit code.
#pragma once

#include <string>

#include "driver/process.hpp"

namespace ilo2cpp::driver {

int transpile_command(const Words& words);
int check_command(const Words& words);
int flags_command(const Words& words);
int build_command(const Words& words);
int run_command(const Words& words);
int test_command(const Words& words);
int annotate_command(const Words& words);
int serv_command(const Words& words);
int fmt_command(const Words& words);
int dense_command(const Words& words);
int expanded_command(const Words& words);
int ast_command(const Words& words);
int explain_command(const Words& words);
int help_command(const Words& words);

bool is_command(const std::string& name);

// The part of --help that lists the commands.
std::string list_commands();

// Picks the command, runs it and reports its failure. `name` is what the tool was invoked as.
int run_tool(const std::string& name, Words words);

}  // namespace ilo2cpp::driver
