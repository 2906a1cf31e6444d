#include "emit/operations.hpp"

#include <array>

namespace ilo2cpp::emit {

const Spelling& spelling_of(lower::Operation operation) {
    static constexpr auto rows = std::to_array<Spelling>({
#define ILO2CPP_OPERATION(id, real, effects, cost, passing, lazy, in_place, range, cpp, header) \
    {cpp, header},
#include "lower/operations.def"
#undef ILO2CPP_OPERATION
    });
    return rows[static_cast<std::size_t>(operation)];
}

std::string fault_name(lower::Effects fault) {
    for (const auto& [effect, name] : lower::effect::names) {
        if (effect == fault) return "ilo::errc::" + std::string(name);
    }
    return "ilo::errc::type";
}

}  // namespace ilo2cpp::emit
