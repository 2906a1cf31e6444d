// Definitions for ilo/http_tools.hpp.
#ifndef ILO_DETAIL_HTTP_TOOLS_IMPL_HPP
#define ILO_DETAIL_HTTP_TOOLS_IMPL_HPP

#include <algorithm>
#include <array>
#include <ctime>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include <ilo/detail/http_client.hpp>
#include <ilo/http_tools.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail::http {

struct Endpoint {
    Request request;
    std::optional<double> timeout;
    std::optional<double> retries;
};

using Endpoints = std::map<std::string, Endpoint>;

inline constinit Shared* endpoints_binding = nullptr;

inline const char* method_named(std::string_view name) {
    if (equal_ignoring_case(name, "get")) return "GET";
    if (equal_ignoring_case(name, "put")) return "PUT";
    if (equal_ignoring_case(name, "patch")) return "PATCH";
    return equal_ignoring_case(name, "delete") ? "DELETE" : "POST";
}

template <class T>
T setting(const Value& object, std::string_view name, const Site& site) {
    if (!object.is_record()) fail_misfit(Kind::record, object.kind(), site);
    const Site inner = site.field(name);
    return detail::convert<T>(require_field(object, can_be_nil<T>(), inner), inner);
}

// The fields of the object under this name. There are none if it is missing and need not be there.
inline List<Field> section(const Value& object, std::string_view name, bool required,
                           const Site& site) {
    const auto part = setting<Value>(object, name, site);
    if (part.is_nil() && !required) return {};
    if (!part.is_record()) fail_misfit(Kind::record, part.kind(), site.field(name));
    return copy_fields(part);
}

inline Endpoint read_endpoint(const Value& object, const Site& site) {
    Endpoint endpoint;
    endpoint.request.url = setting<Text>(object, "url", site).view();
    endpoint.request.method =
        method_named(setting<std::optional<Text>>(object, "method", site).value_or(""));
    endpoint.timeout = setting<std::optional<double>>(object, "timeout_secs", site);
    endpoint.retries = setting<std::optional<double>>(object, "retries", site);
    if (endpoint.timeout.value_or(1) <= 0) {
        fail_misfit("a number above 0", str(*endpoint.timeout), site.field("timeout_secs"));
    }
    if (endpoint.retries.value_or(0) < 0) {
        fail_misfit("a number of at least 0", str(*endpoint.retries), site.field("retries"));
    }
    Headers& headers = endpoint.request.headers;
    const Site headers_site = site.field("headers");
    for (const auto& [name, value] : section(object, "headers", false, site)) {
        headers.emplace_back(name, detail::convert<Text>(value, headers_site.field(name)));
    }
    if (!has_header(headers, "content-type"))
        headers.emplace_back("Content-Type", "application/json");
    return endpoint;
}

inline bool holds_function(const Value& value) {
    guard_stack();
    spend(1);
    const auto in_field = [](const Field& part) { return holds_function(part.value); };
    const auto in_entry = [](const auto& entry) { return holds_function(entry.second); };
    if (value.is_list()) return std::ranges::any_of(list_of(value), holds_function);
    if (value.is_record()) return std::ranges::any_of(copy_fields(value), in_field);
    if (value.is_map()) return std::any_of(map_of(value).begin(), map_of(value).end(), in_entry);
    return value.is_ok() || value.is_err() ? holds_function(value.payload()) : value.is_function();
}

// An object whose only key is "ok" or "err" stands for a Result.
inline Value with_results(const Value& json) {
    spend(1);
    if (json.is_list()) {
        List<Value> list;
        for (const Value& element : list_of(json)) list.push_back(with_results(element));
        return list;
    }
    if (!json.is_record()) return json;
    List<Field> fields;
    for (const auto& [name, value] : copy_fields(json))
        fields.push_back({name, with_results(value)});
    if (fields.size() == 1 && fields[0].name == "ok") return box_result(Kind::ok, fields[0].value);
    if (fields.size() == 1 && fields[0].name == "err")
        return box_result(Kind::err, fields[0].value);
    return json_object(std::move(fields));
}

inline std::string_view reason_phrase(long status) {
    constexpr auto phrases = std::to_array<std::pair<long, std::string_view>>({
        {300, "Multiple Choices"},
        {301, "Moved Permanently"},
        {302, "Found"},
        {303, "See Other"},
        {304, "Not Modified"},
        {305, "Use Proxy"},
        {307, "Temporary Redirect"},
        {308, "Permanent Redirect"},
        {400, "Bad Request"},
        {401, "Unauthorized"},
        {402, "Payment Required"},
        {403, "Forbidden"},
        {404, "Not Found"},
        {405, "Method Not Allowed"},
        {406, "Not Acceptable"},
        {407, "Proxy Authentication Required"},
        {408, "Request Timeout"},
        {409, "Conflict"},
        {410, "Gone"},
        {411, "Length Required"},
        {412, "Precondition Failed"},
        {413, "Payload Too Large"},
        {414, "URI Too Long"},
        {415, "Unsupported Media Type"},
        {416, "Range Not Satisfiable"},
        {417, "Expectation Failed"},
        {418, "I'm a teapot"},
        {421, "Misdirected Request"},
        {422, "Unprocessable Entity"},
        {423, "Locked"},
        {424, "Failed Dependency"},
        {425, "Too Early"},
        {426, "Upgrade Required"},
        {428, "Precondition Required"},
        {429, "Too Many Requests"},
        {431, "Request Header Fields Too Large"},
        {451, "Unavailable For Legal Reasons"},
        {500, "Internal Server Error"},
        {501, "Not Implemented"},
        {502, "Bad Gateway"},
        {503, "Service Unavailable"},
        {504, "Gateway Timeout"},
        {505, "HTTP Version Not Supported"},
        {506, "Variant Also Negotiates"},
        {507, "Insufficient Storage"},
        {508, "Loop Detected"},
        {510, "Not Extended"},
        {511, "Network Authentication Required"},
    });
    for (const auto& [code, phrase] : phrases) {
        if (code == status) return phrase;
    }
    return "<unknown status code>";
}

// It goes in steps, so that a Deadline can end it.
inline void pause_for(curl_off_t milliseconds, Where where) {
    constexpr long step = 20;
    for (; milliseconds > 0; milliseconds -= step) {
        timespec left{0, step * 1'000'000};
        while (::nanosleep(&left, &left) != 0) continue;
        poll_deadline(where);
    }
}

// A server that asks for a longer pause than this gets no further try.
inline constexpr curl_off_t longest_retry_after = 60;

inline Reply send_with_retries(const Request& request, double retries, Where where) {
    curl_off_t milliseconds = 100;
    for (std::int64_t left = truncate(retries);; --left) {
        Reply reply = send(request, where);
        const bool might_pass = reply.transient || reply.status == 429 || reply.status >= 500;
        if (!might_pass || left <= 0 || reply.retry_after > longest_retry_after) return reply;
        pause_for(std::max(milliseconds, reply.retry_after * 1000), where);
        milliseconds = std::min<curl_off_t>(milliseconds * 2, 5000);
    }
}

inline Result<Value, Text> call_endpoint(const ToolInfo& tool, const List<Value>& arguments,
                                         Where where) {
    const types::Owner config = load_binding(endpoints_binding);
    const Endpoints& endpoints = static_cast<const Holder<Endpoints>*>(config.get())->value;
    const auto found = endpoints.find(tool.name);
    if (found == endpoints.end()) fail_tool(tool, "the config has no such tool", where);
    if (holds_function(arguments)) fail_tool(tool, "a function cannot be sent", where);

    const Endpoint& endpoint = found->second;
    Request request = endpoint.request;
    request.body = reply_text(json_object({{"args", arguments}}));
    request.timeout = endpoint.timeout.value_or(tool.options.timeout);
    const Reply reply =
        send_with_retries(request, endpoint.retries.value_or(tool.options.retries), where);
    if (!reply.failure.empty()) fail_tool(tool, Text::lossy(reply.failure), where);

    const Text& body = reply.body.text;
    const Result<Value, Text> json = parse_json(body);
    if (reply.status / 100 != 2) {
        return ilo::err(ilo::format("HTTP {} {}: {}", reply.status, reason_phrase(reply.status),
                                    json ? ilo::to_json(*json) : body));
    }
    if (!reply.body.flaw.empty()) fail_tool(tool, "the reply is " + reply.body.flaw, where);
    if (!json) fail_tool(tool, "the reply is not JSON: " + json.error(), where);
    return ilo::ok(with_results(*json));
}

}  // namespace detail::http

ILO_INLINE void use_http_tools(const Text& config_path) {
    const std::string subject = "the tool config '" + config_path.str() + "'";
    const Result<Text, Text> text = read_file(config_path);
    const Result<Value, Text> json = text ? parse_json(*text) : ilo::err(text.error());
    if (!json)
        fail(errc::tool, "cannot read " + subject + ": " + json.error().str(), detail::Where());

    const detail::Site root{errc::tool, subject.c_str(), detail::Where()};
    const detail::Site tools = root.field("tools");
    detail::http::Endpoints endpoints;
    for (const auto& [name, endpoint] : detail::http::section(*json, "tools", true, root)) {
        endpoints.emplace(name.str(), detail::http::read_endpoint(endpoint, tools.field(name)));
    }
    detail::exchange_binding(detail::http::endpoints_binding,
                             types::Owner(detail::hold(std::move(endpoints))));
    detail::set_tool_provider(detail::http::call_endpoint);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_HTTP_TOOLS_IMPL_HPP
