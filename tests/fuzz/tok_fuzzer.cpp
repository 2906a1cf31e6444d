// A libFuzzer target. It takes a Tok source through to diagnostics or C++.

#include <cstdint>
#include <cstdlib>

#include "source/read.hpp"
#include "source/render.hpp"
#include "tok/front_end.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace ilo2cpp;
    const std::string bytes(data, data + size);
    // A path in an import could name any file on the machine.
    if (bytes.find('@') != std::string::npos && bytes.find_first_of("/\\") != std::string::npos) {
        return -1;
    }
    source::Sources sources;
    try {
        sources.add("no-such-folder/fuzz.tok", source::decode_source(bytes, "fuzz.tok"));
    } catch (const source::ReadError&) {
        return 0;
    }
    source::Diagnostics diagnostics;
    const auto program = tok::load(sources, diagnostics);
    source::conclude(diagnostics, false);
    for (const auto style : {source::Style::text, source::Style::json}) {
        if (render(diagnostics, sources, style).empty() != diagnostics.empty()) std::abort();
    }
    if (source::has_errors(diagnostics)) return 0;
    const emit::Options options{"fuzz", "fuzz.tok", false, size % 2 == 0};
    if (tok::generate(*program, sources, options).code.empty()) std::abort();
    return 0;
}
