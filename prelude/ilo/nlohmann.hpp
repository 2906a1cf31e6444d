// Records to and from nlohmann::json, for --json-records. The other types convert without this.
#ifndef ILO_NLOHMANN_HPP
#define ILO_NLOHMANN_HPP

#if !__has_include(<nlohmann/json.hpp>)
#error "--json-records needs nlohmann/json: install the package nlohmann-json3-dev"
#endif

#include <nlohmann/json.hpp>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {

// The keys are the fields' ilo names.
template <class Record>
void record_to_json(nlohmann::json& json, const Record& record) {
    detail::export_json(json, record);
}

// Extra keys are dropped, and an optional field may be missing. Any other misfit is a fault, R004,
// that names the field's path, and leaves the record as it was.
template <class Record>
void record_from_json(const nlohmann::json& json, Record& record) {
    detail::import_into(json, record);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_NLOHMANN_HPP
