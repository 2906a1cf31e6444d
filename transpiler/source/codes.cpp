#include "source/codes.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace ilo2cpp::source {
namespace {

constexpr auto table = std::to_array<CodeInfo>({
#define ILO2CPP_CODE(name, id, severity, title) {Code::name, id, Severity::severity, title},
#include "source/codes.def"
#undef ILO2CPP_CODE
});

}  // namespace

const CodeInfo& info(Code code) { return table[static_cast<std::size_t>(code)]; }

std::span<const CodeInfo> all_codes() { return std::span(table).subspan(1); }

const CodeInfo* find_code(std::string_view id) {
    std::string wanted(id);
    for (char& c : wanted) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    }
    if (!wanted.starts_with("ILO-")) wanted = "ILO-" + wanted;
    const auto codes = all_codes();
    const auto found = std::ranges::find(codes, std::string_view(wanted), &CodeInfo::id);
    return found == codes.end() ? nullptr : &*found;
}

}  // namespace ilo2cpp::source
