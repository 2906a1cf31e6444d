// Starting other programs. Nothing here goes through a shell.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ilo2cpp::driver {

using Words = std::vector<std::string>;

void extend(Words& words, const Words& more);

// Splits as a shell does, with quotes and backslashes but no expansion: `-I"a b" -g` is two words.
Words split_words(std::string_view text);

// The reverse of split_words.
std::string join_words(const Words& words);

// The path of the program that this name would start.
std::optional<std::string> find_program(const std::string& name);

struct Finished {
    int exit_code = 0;   // 128 and the signal's number, when a signal ended it.
    std::string output;  // Both streams.
};

// Runs a command with no input.
Finished run_captured(const Words& command);

// Runs a program on this process's streams, and passes on the signals that ask it to stop.
int run_attached(const Words& command);

[[noreturn]] void replace_process(const Words& command);

}  // namespace ilo2cpp::driver
