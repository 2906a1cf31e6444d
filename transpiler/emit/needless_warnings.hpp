#pragma once

#include <vector>

#include "emit/layout.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::emit {

// The few functions that a compiler warns of although they mean what their source says.
class NeedlessWarnings {
public:
    explicit NeedlessWarnings(const lower::Module& module);

    // Puts pragmas around the definition, if the function is one of them.
    [[nodiscard]] Doc quieted(lower::FunctionId id, Doc definition) const;

private:
    const lower::Module* module_;
    lower::IdVector<lower::FunctionId, bool> recurses_endlessly_;
};

}  // namespace ilo2cpp::emit
