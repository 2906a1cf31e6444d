#pragma once

#include <string>

#include "emit/annotations.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::driver {

// One self-contained page, with the ilo beside its C++. `code` carries #line directives.
std::string annotation_page(const source::Sources& sources, const std::string& code,
                            const emit::Annotations& annotations);

}  // namespace ilo2cpp::driver
