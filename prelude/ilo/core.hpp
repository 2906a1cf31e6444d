// The core of the ilo runtime: its types, conversions and operators, and the commonest builtins.
// It needs only the standard library. Include this, not its parts in ilo/core/.
#ifndef ILO_CORE_HPP
#define ILO_CORE_HPP

#include <ilo/core/box.hpp>
#include <ilo/core/compare.hpp>
#include <ilo/core/constant.hpp>
#include <ilo/core/convert.hpp>
#include <ilo/core/dynamic.hpp>
#include <ilo/core/fault.hpp>
#include <ilo/core/format.hpp>
#include <ilo/core/function.hpp>
#include <ilo/core/host_json.hpp>
#include <ilo/core/int.hpp>
#include <ilo/core/json_writer.hpp>
#include <ilo/core/limits.hpp>
#include <ilo/core/list.hpp>
#include <ilo/core/map.hpp>
#include <ilo/core/maps.hpp>
#include <ilo/core/numbers.hpp>
#include <ilo/core/pacing.hpp>
#include <ilo/core/record.hpp>
#include <ilo/core/result.hpp>
#include <ilo/core/rounds.hpp>
#include <ilo/core/sequences.hpp>
#include <ilo/core/span.hpp>
#include <ilo/core/text.hpp>
#include <ilo/core/value.hpp>
#include <ilo/core/whole.hpp>

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/core_impl.hpp>
#endif

#endif  // ILO_CORE_HPP
