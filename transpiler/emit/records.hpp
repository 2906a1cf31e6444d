#pragma once

#include <vector>

#include "emit/layout.hpp"
#include "emit/unit.hpp"

// Records as structs. Each function gives paragraphs of the module's namespace.
namespace ilo2cpp::emit {

std::vector<Doc> define_records(Unit& unit);
// These go in `detail`, and are known only once the functions are printed.
std::vector<Doc> define_wide_records(Unit& unit);

// What lets the prelude print, compare, box and dump a record.
Doc describe_record(Unit& unit, const lower::Type& record);
Doc json_functions(Unit& unit, const lower::NamedType& record);

}  // namespace ilo2cpp::emit
