#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/testing/case_file.hpp"
#include "emit/generate.hpp"

namespace ilo2cpp::driver {

struct Verdict {
    std::string name;
    std::optional<std::string> failure;
};

struct CaseOptions {
    emit::Options generator;
    double seconds = 0;
    std::string scratch;  // A folder for this program alone.
};

// Checks, builds and runs one program. A case that cannot be run has failed.
std::vector<Verdict> run_cases(const CaseProgram& program, const CaseOptions& options);

}  // namespace ilo2cpp::driver
