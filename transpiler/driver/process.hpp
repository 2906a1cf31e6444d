// Starting other programs. Nothing here goes through a shell.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/files.hpp"

namespace ilo2cpp::driver {

using Words = std::vector<std::string>;

void extend(Words& words, const Words& more);

// Splits as a shell does, with quotes and backslashes but no expansion: `-I"a b" -g` is two words.
Words split_words(std::string_view text);

// The reverse of split_words.
std::string join_words(const Words& words);

// The path of the program that this name would start.
std::optional<std::string> find_program(const std::string& name);

struct Pipe {
    Descriptor reader;
    Descriptor writer;
};

Pipe open_pipe();

// Without `out`, a child shares this process's streams. With it, the child reads nothing.
struct Redirection {
    const Descriptor* out = nullptr;
    const Descriptor* err = nullptr;
    std::string folder;  // Empty for the current one.
};

pid_t spawn(const Words& command, const Redirection& to);
// The exit code, or 128 and the number of the signal that ended the child.
int wait_for(pid_t child);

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
