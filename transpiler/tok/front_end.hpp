#pragma once

#include <memory>
#include <string>

#include "emit/generate.hpp"
#include "source/diagnostic.hpp"
#include "source/sources.hpp"

// All that the driver knows of Tok.
namespace ilo2cpp::tok {

struct Program;

inline bool is_tok_path(const std::string& path) { return path.ends_with(".tok"); }

// Parses and resolves file 0 of the sources, and adds the files that it imports. The result is fit
// for `generate` only if there is no error.
std::shared_ptr<const Program> load(source::Sources& sources, source::Diagnostics& diagnostics);

emit::Output generate(const Program& program, const source::Sources& sources,
                      const emit::Options& options);

}  // namespace ilo2cpp::tok
