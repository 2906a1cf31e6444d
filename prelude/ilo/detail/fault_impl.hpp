// Definitions for ilo/core/fault.hpp.
#ifndef ILO_DETAIL_FAULT_IMPL_HPP
#define ILO_DETAIL_FAULT_IMPL_HPP

#include <new>

#include <ilo/core/fault.hpp>
#include <ilo/core/text_builder.hpp>

namespace ilo::inline v1::inline r2 {

ILO_INLINE Fault::Fault(errc reason, std::string_view message, detail::Where where)
    : message_(new(detail::allocate_past_limit(sizeof(detail::Shared) + message.size() + 1))
                   detail::Shared()),
      reason_(reason),
      where_(where) {
    char* const characters = reinterpret_cast<char*>(message_.get() + 1);
    characters[message.copy(characters, message.size())] = '\0';
    const int number = static_cast<int>(reason);
    code_[6] = static_cast<char>('0' + number / 10);
    code_[7] = static_cast<char>('0' + number % 10);
}

ILO_INLINE void fail(errc reason, std::string_view message, detail::Where where) {
    throw Fault(reason, message, where);
}

ILO_INLINE void unreachable(detail::Where where) {
    fail(errc::internal, "reached code that ilo2cpp took to be unreachable; please report it",
         where);
}

ILO_INLINE void detail::fail_with(errc reason, std::initializer_list<std::string_view> pieces,
                                  Where where) {
    TextBuilder message;
    for (const std::string_view piece : pieces) message.put_bytes(piece);
    fail(reason, message.view(), where);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_FAULT_IMPL_HPP
