// The definitions behind ilo/core.hpp.
#ifndef ILO_DETAIL_CORE_IMPL_HPP
#define ILO_DETAIL_CORE_IMPL_HPP

#include <ilo/detail/convert_impl.hpp>
#include <ilo/detail/fault_impl.hpp>
#include <ilo/detail/format_impl.hpp>
#include <ilo/detail/hash_table_impl.hpp>
#include <ilo/detail/json_writer_impl.hpp>
#include <ilo/detail/limits_impl.hpp>
#include <ilo/detail/list_impl.hpp>
#include <ilo/detail/memory_impl.hpp>
#include <ilo/detail/numbers_impl.hpp>
#include <ilo/detail/sequences_impl.hpp>
#include <ilo/detail/shared_impl.hpp>
#include <ilo/detail/text_impl.hpp>
#include <ilo/detail/utf8_impl.hpp>
#include <ilo/detail/value_impl.hpp>

#endif  // ILO_DETAIL_CORE_IMPL_HPP
