#pragma once

#include <string>
#include <vector>

#include "lower/costs.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::emit {

struct Heading {
    source::Span span;
    std::string signature;  // On one line.
};

// How a module comes out as a header.
struct Annotations {
    std::vector<Heading>
        headings;  // Of each public function, and then of its instances in `detail`.
    std::vector<lower::Cost> costs;
};

Annotations annotate(const syntax::Program& program);

}  // namespace ilo2cpp::emit
