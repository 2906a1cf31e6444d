#include "lower/operations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <stdexcept>

namespace ilo2cpp::lower {
namespace {

template <class... Passings>
constexpr std::array<Passing, 3> passing_list(Passings... passings) {
    return {passings...};
}

constexpr auto operation_rows = [] {
    using enum Passing;
    return std::to_array<OperationInfo>({
#define ILO2CPP_OPERATION(id, real, effects, cost, passing, lazy, in_place, range, cpp, header) \
    {#id,                                                                                       \
     effect::effects,                                                                           \
     Cost::cost,                                                                                \
     passing_list passing,                                                                      \
     Operation::lazy,                                                                           \
     Operation::in_place,                                                                       \
     ResultRange::range},
#include "lower/operations.def"
#undef ILO2CPP_OPERATION
    });
}();

// Of each builtin's operation. They come first among all operations.
constexpr std::array operation_builtins{
#define ILO2CPP_BUILTIN(id, ...) syntax::Builtin::id,
#define ILO2CPP_FORM(id, builtin, ...) syntax::Builtin::builtin,
#include "syntax/builtins.def"
#undef ILO2CPP_FORM
#undef ILO2CPP_BUILTIN
};

}  // namespace

Passing OperationInfo::takes(std::size_t index) const {
    return passing[std::min(index, passing.size() - 1)];
}

const OperationInfo& info(Operation operation) {
    return operation_rows[static_cast<std::size_t>(operation)];
}

const std::vector<syntax::Form>& forms_of(Operation operation) {
    using syntax::as_checked;
    static constexpr auto signatures = std::to_array<std::string_view>({
#define ILO2CPP_OPERATION(id, real, ...) real,
#include "lower/operations.def"
#undef ILO2CPP_OPERATION
    });
    static const auto parsed = [] {
        std::vector<std::vector<syntax::Form>> all;
        all.reserve(signatures.size());
        for (const std::string_view real : signatures) {
            all.push_back(real == as_checked ? syntax::forms_of(operation_builtins.at(all.size()))
                                             : syntax::parse_signature(real));
        }
        return all;
    }();
    return parsed[static_cast<std::size_t>(operation)];
}

std::vector<Operation> all_operations() {
    std::vector<Operation> all(operation_rows.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Operation>(i);
    return all;
}

Operation operation_for(syntax::Builtin builtin, const syntax::Form& checked) {
    const auto [first, last] = std::ranges::equal_range(operation_builtins, builtin);
    for (const auto* row = first; row != last; ++row) {
        const auto operation = static_cast<Operation>(row - operation_builtins.data());
        for (const syntax::Form& real : forms_of(operation)) {
            if (implements(real, checked)) return operation;
        }
    }
    throw std::logic_error(fmt::format("no operation serves '{}' with {} arguments",
                                       syntax::info(builtin).name, checked.parameters.size()));
}

bool is_builtin(Operation operation) {
    return static_cast<std::size_t>(operation) < operation_builtins.size();
}

}  // namespace ilo2cpp::lower
