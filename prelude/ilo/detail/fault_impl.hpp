// Definitions for ilo/core/fault.hpp.
#ifndef ILO_DETAIL_FAULT_IMPL_HPP
#define ILO_DETAIL_FAULT_IMPL_HPP

#include <string>

#include <ilo/core/fault.hpp>

namespace ilo::inline v1 {

ILO_INLINE Fault::Fault(errc reason, const std::string& message, detail::Where where)
    : std::runtime_error(message), reason_(reason), where_(where) {
    const int number = static_cast<int>(reason);
    code_[6] = static_cast<char>('0' + number / 10);
    code_[7] = static_cast<char>('0' + number % 10);
}

ILO_INLINE void fail(errc reason, std::string_view message, detail::Where where) {
    throw Fault(reason, std::string(message.data(), message.size()), where);
}

ILO_INLINE void unreachable(detail::Where where) {
    fail(errc::internal, "reached code that ilo2cpp took to be unreachable; please report it",
         where);
}

ILO_INLINE void detail::fail_with(errc reason, std::initializer_list<std::string_view> pieces,
                                  Where where) {
    std::string message;
    for (const std::string_view piece : pieces) message.append(piece.data(), piece.size());
    throw Fault(reason, message, where);
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_FAULT_IMPL_HPP
