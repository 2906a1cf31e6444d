#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "source/diagnostic.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::source {

// Reads imported files, each once, and refuses circles and nesting past the limit. It starts with
// the main file open.
class ImportChain {
public:
    explicit ImportChain(Sources& sources);

    // The file that an import at `span` names, or nothing once the reason has been reported. A
    // file that is new stays open until `close`.
    std::optional<FileId> open(const std::string& written, Span span, Diagnostics& diagnostics);
    void close() { open_.pop_back(); }

private:
    Sources& sources_;
    std::unordered_map<std::string, FileId> known_;
    std::vector<FileId> open_{0};
};

}  // namespace ilo2cpp::source
