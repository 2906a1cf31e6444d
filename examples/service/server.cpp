#include "server.hpp"

#include <httplib.h>

#include <charconv>
#include <cstdint>
#include <iostream>
#include <map>

namespace {

constexpr const char* host = "127.0.0.1";

std::optional<std::uint16_t> read_port(std::string_view word) {
    std::uint16_t port = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), port);
    if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
    return port;
}

// cpp-httplib gives each open connection a thread.
void configure(httplib::Server& server) {
    server.new_task_queue = [] { return new httplib::ThreadPool(32); };
    server.set_keep_alive_max_count(1'000'000);
    server.set_payload_max_length(1 << 20);
    server.set_tcp_nodelay(true);
}

}  // namespace

std::optional<double> find_price(std::string_view sku) {
    static const std::map<std::string_view, double> catalogue{
        {"ink", 450}, {"lamp", 3900}, {"notebook", 725}, {"pen", 199}, {"stapler", 1250}};
    const auto found = catalogue.find(sku);
    if (found == catalogue.end()) return std::nullopt;
    return found->second;
}

Reply refusal(int status, std::string_view reason) { return {status, {{"error", reason}}}; }

int serve(int argc, char** argv, const std::function<Reply(const nlohmann::json&)>& quote) {
    const std::optional<std::uint16_t> wanted = read_port(argc > 1 ? argv[1] : "8080");
    if (!wanted) {
        std::cerr << "usage: " << argv[0] << " [PORT]\n";
        return 1;
    }
    httplib::Server server;
    configure(server);
    server.Post("/quote", [&](const httplib::Request& request, httplib::Response& response) {
        const auto body = nlohmann::json::parse(request.body, nullptr, false);
        const Reply reply =
            body.is_discarded() ? refusal(400, "the body is not JSON") : quote(body);
        response.status = reply.status;
        response.set_content(reply.body.dump(), "application/json");
    });

    const int port = *wanted == 0 ? server.bind_to_any_port(host) : *wanted;
    if (port < 0 || (*wanted != 0 && !server.bind_to_port(host, port))) {
        std::cerr << "cannot listen on port " << *wanted << '\n';
        return 1;
    }
    std::cout << "listening on http://" << host << ':' << port << '\n' << std::flush;
    return server.listen_after_bind() ? 0 : 1;
}
