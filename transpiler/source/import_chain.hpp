#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <map>
#include "source/diagnostic.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::source {

// Texts by path, in UTF-8, that are read in place of those files: the buffers of an editor. The
// files need not exist.
using Overlay = std::map<std::string, std::string>;

// The text that the overlay has under any spelling of the path, else that of the file. Throws
// ReadError.
std::string read_source(const std::string& path, const Overlay& overlay);

// Reads imported files, each once, and refuses circles and nesting past the limit. It starts with
// the main file open.
class ImportChain {
public:
    // The overlay must outlive it.
    explicit ImportChain(Sources& sources, const Overlay* overlay = nullptr);

    // The file that an import at `span` names, or nothing once the reason has been reported. A
    // file that is new stays open until `close`.
    std::optional<FileId> open(const std::string& written, Span span, Diagnostics& diagnostics);
    void close() { open_.pop_back(); }

private:
    Sources& sources_;
    const Overlay* overlay_;
    std::unordered_map<std::string, FileId> known_;
    std::vector<FileId> open_{0};
};

}  // namespace ilo2cpp::source
