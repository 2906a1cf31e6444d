#include "source/import_chain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "source/limits.hpp"
#include "source/read.hpp"

namespace ilo2cpp::source {
namespace {

namespace fs = std::filesystem;

// Two spellings of one file give one identity.
std::string identity_of(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path.string() : real.string();
}

}  // namespace

std::string read_source(const std::string& path, const Overlay& overlay) {
    for (const auto& [held, text] : overlay) {
        if (identity_of(held) == identity_of(path)) return text;
    }
    return read_source(path);
}

ImportChain::ImportChain(Sources& sources, const Overlay* overlay)
    : sources_(sources), overlay_(overlay), known_{{identity_of(sources.path(0)), 0}} {}

std::optional<FileId> ImportChain::open(const std::string& written, Span span,
                                        Diagnostics& diagnostics) {
    const fs::path path = fs::path(sources_.path(span.file)).parent_path() / written;
    const std::string identity = identity_of(path);
    if (const auto known = known_.find(identity); known != known_.end()) {
        if (std::ranges::count(open_, known->second) == 0) return known->second;
        std::string circle;
        for (const FileId file : open_) circle += sources_.path(file) + " uses ";
        report(diagnostics, Code::circular_import, span,
               fmt::format("'{}' imports itself", written))
            .note(circle + path.string())
            .suggest("move what both files need into a third");
        return std::nullopt;
    }
    if (open_.size() > limits::import_depth) {
        report(diagnostics, Code::limit_exceeded, span,
               fmt::format("imports nest deeper than the limit of {} files", limits::import_depth));
        return std::nullopt;
    }
    try {
        // A pipe or a device could keep the reader waiting for ever.
        std::error_code ignored;
        if (fs::is_other(path, ignored)) {
            throw ReadError(
                fmt::format("cannot read '{}': it is not a regular file", path.string()));
        }
        std::string text = overlay_ != nullptr ? read_source(path, *overlay_) : read_source(path);
        const FileId file = sources_.add(path.string(), std::move(text));
        known_.emplace(identity, file);
        return open_.emplace_back(file);
    } catch (const ReadError& error) {
        report(diagnostics, Code::import_not_found, span, error.what())
            .suggest("give the whole file name, relative to the importing file's folder");
        return std::nullopt;
    }
}

}  // namespace ilo2cpp::source
