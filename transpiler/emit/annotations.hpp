#pragma once

#include <string>
#include <vector>

#include "lower/analyses/slowdowns.hpp"
#include "resolve/program.hpp"

namespace ilo2cpp::emit {

struct Heading {
    source::Span span;
    std::string signature;  // On one line.
};

// How a module comes out as a header.
struct Annotations {
    std::vector<Heading>
        headings;  // Of each public function, and then of its instances in `detail`.
    std::vector<lower::Slowdown> costs;
};

Annotations annotate(const resolve::Program& program);

}  // namespace ilo2cpp::emit
