// HTTP and HTTPS on libcurl. A response of any status is Ok; it may hold 64 MiB of text.
#ifndef ILO_HTTP_HPP
#define ILO_HTTP_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {

Result<Text, Text> http_get(const Text& url, const Map<Text, Text>& headers = {},
                            detail::Where where = detail::Where::current());

// It is sent once, even if the connection dies before the reply.
Result<Text, Text> http_post(const Text& url, const Text& body, const Map<Text, Text>& headers = {},
                             detail::Where where = detail::Where::current());

// Ten at a time. The results are in the order of the URLs.
List<Result<Text, Text>> http_get_many(const List<Text>& urls,
                                       detail::Where where = detail::Where::current());

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/http_impl.hpp>
#endif

#endif  // ILO_HTTP_HPP
