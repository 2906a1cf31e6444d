// A libFuzzer target. Each input is read in the dialect that its text selects.

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "check_source.hpp"
#include "syntax/parse/detect.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    const std::string fault =
        ilo2cpp::fuzz::source_fault(text, ilo2cpp::syntax::detect_dialect(text));
    if (fault.empty()) return 0;
    std::fprintf(stderr, "%s\n", fault.c_str());
    std::abort();
}
