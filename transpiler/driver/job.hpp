#pragma once

#include <string>

#include "driver/process.hpp"

// Runs a built program that may print without end, crash or never finish.
namespace ilo2cpp::driver {

struct Job {
    Words command;
    std::string folder;  // Empty for the current one.
    double seconds = 0;
};

struct Outcome {
    int exit_code = 0;
    std::string out;
    std::string err;
    std::string stopped;  // Why it was killed; empty when it ended by itself.
};

Outcome run_job(const Job& job);

// The value of a --timeout flag. Throws a Failure unless it is a positive number.
double seconds_from(const std::string& word);

// Without their line breaks. A final one adds no line.
Words lines_of(std::string_view text);

}  // namespace ilo2cpp::driver
