#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "driver/job.hpp"

// The `-- run:` and other comments with which a file carries its own tests. Tok has `# run:`.
namespace ilo2cpp::driver {

struct RunCase {
    std::string written;  // The words, as the comment has them.
    Words out;
    Words err;
    Words fault;
};

struct CaseProgram {
    std::string path;
    std::string name;
    // The program and what lies beside it. Empty when the file is a program as it stands.
    std::map<std::string, std::string> files;
    std::vector<RunCase> runs;
    Words reject;
    Words warn;
};

// The name of a program that is one of several in the file at `path`.
std::string case_main(const std::string& path);

// Throws a Failure that names the line of a misplaced directive.
std::vector<CaseProgram> parse_case_file(const std::string& path, const std::string& text);

// What is wrong with the outcome, if anything.
std::optional<std::string> judge(const RunCase& run, const Outcome& outcome);

}  // namespace ilo2cpp::driver
