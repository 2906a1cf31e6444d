#pragma once

#include <string>
#include <vector>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// A place where the C++ is slower than it looks.
struct Cost {
    source::Span span;
    std::string reason;
    std::string advice;

    bool operator==(const Cost&) const = default;
};

// Each value that stays boxed, and each container that is copied in a loop, in source order.
std::vector<Cost> find_costs(const Module& module);

}  // namespace ilo2cpp::lower
