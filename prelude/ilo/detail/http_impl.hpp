// Definitions for ilo/http.hpp.
#ifndef ILO_DETAIL_HTTP_IMPL_HPP
#define ILO_DETAIL_HTTP_IMPL_HPP

#include <ilo/detail/http_client.hpp>
#include <ilo/http.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail::http {

inline Result<Text, Text> body_of(const Reply& reply) {
    if (!reply.failure.empty()) return ilo::err(Text::lossy(reply.failure));
    if (!reply.body.flaw.empty()) return ilo::err("response is " + reply.body.flaw);
    return ilo::ok(reply.body.text);
}

inline Result<Text, Text> fetch(Request request, const Map<Text, Text>& headers, Where where) {
    for (const auto& [name, value] : headers) request.headers.emplace_back(name, value);
    return body_of(send(request, where));
}

}  // namespace detail::http

ILO_INLINE Result<Text, Text> http_get(const Text& url, const Map<Text, Text>& headers,
                                       detail::Where where) {
    return detail::http::fetch({detail::ScratchString(url.view())}, headers, where);
}

ILO_INLINE Result<Text, Text> http_post(const Text& url, const Text& body,
                                        const Map<Text, Text>& headers, detail::Where where) {
    return detail::http::fetch(
        {.url = detail::ScratchString(url.view()), .method = "POST", .body = body}, headers, where);
}

ILO_INLINE List<Result<Text, Text>> http_get_many(const List<Text>& urls, detail::Where where) {
    List<Result<Text, Text>> results;
    const auto request_for = [&](std::size_t number) {
        results.push_back(ilo::ok(Text()));  // Its place, until the reply comes.
        return detail::http::Request{detail::ScratchString(urls[number].view())};
    };
    const auto take = [&](std::size_t number, const detail::http::Reply& reply) {
        results.set(number, detail::http::body_of(reply));
    };
    detail::http::send_all(urls.size(), request_for, take, where);
    return results;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_HTTP_IMPL_HPP
