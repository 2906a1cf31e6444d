#pragma once

#include <string>
#include <vector>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// A place where the C++ is slower than it looks.
struct Slowdown {
    source::Span span;
    std::string reason;
    std::string advice;

    bool operator==(const Slowdown&) const = default;
};

// Each value that stays boxed, and each container that is copied in a loop, in source order.
std::vector<Slowdown> find_slowdowns(const Module& module);

}  // namespace ilo2cpp::lower
