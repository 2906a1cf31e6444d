// Definitions for ilo/http.hpp.
#ifndef ILO_DETAIL_HTTP_IMPL_HPP
#define ILO_DETAIL_HTTP_IMPL_HPP

#include <utility>
#include <vector>

#include <ilo/detail/http_client.hpp>
#include <ilo/http.hpp>

namespace ilo::inline v1 {
namespace detail::http {

inline Result<Text, Text> body_of(const Reply& reply) {
    if (!reply.failure.empty()) return ilo::err(Text::lossy(reply.failure));
    const std::size_t valid = valid_utf8_prefix(reply.body);
    if (valid == reply.body.size()) return ilo::ok(trusted_text(reply.body));
    return ilo::err(ilo::format("response is not valid UTF-8: at byte {}", valid));
}

inline Result<Text, Text> fetch(Request request, const Map<Text, Text>& headers, Where where) {
    for (const auto& [name, value] : headers) request.headers.emplace_back(name.str(), value.str());
    return body_of(send(std::move(request), where));
}

}  // namespace detail::http

ILO_INLINE Result<Text, Text> http_get(const Text& url, const Map<Text, Text>& headers,
                                       detail::Where where) {
    return detail::http::fetch({url.str()}, headers, where);
}

ILO_INLINE Result<Text, Text> http_post(const Text& url, const Text& body,
                                        const Map<Text, Text>& headers, detail::Where where) {
    return detail::http::fetch({.url = url.str(), .method = "POST", .body = body.str()}, headers,
                               where);
}

ILO_INLINE List<Result<Text, Text>> http_get_many(const List<Text>& urls, detail::Where where) {
    std::vector<detail::http::Request> requests;
    requests.reserve(urls.size());
    for (const Text& url : urls) requests.push_back({url.str()});
    List<Result<Text, Text>> results;
    for (const auto& reply : detail::http::send_all(std::move(requests), where)) {
        results.push_back(detail::http::body_of(reply));
    }
    return results;
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_HTTP_IMPL_HPP
