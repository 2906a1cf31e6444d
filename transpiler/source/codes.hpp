#pragma once

#include <span>
#include <string_view>

namespace ilo2cpp::source {

enum class Severity { error, warning };

enum class Code {
#define ILO2CPP_CODE(name, id, severity, title) name,
#include "source/codes.def"
#undef ILO2CPP_CODE
};

struct CodeInfo {
    Code code;
    std::string_view id;  // "ILO-T004"; empty for Code::none
    Severity severity;
    std::string_view title;
};

const CodeInfo& info(Code code);

// Every code but Code::none.
std::span<const CodeInfo> all_codes();

// Takes "ILO-T004" or "T004", in any case. Null when there is no such code.
const CodeInfo* find_code(std::string_view id);

}  // namespace ilo2cpp::source
