// The same service with its rules in C++: the yardstick of the load test.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "server.hpp"

namespace {

struct Line {
    std::string sku;
    double qty = 0;
};

struct Order {
    std::vector<Line> lines;
    std::size_t zone = 0;
    std::string coupon;
};

void from_json(const nlohmann::json& json, Line& line) {
    json.at("sku").get_to(line.sku);
    json.at("qty").get_to(line.qty);
}

void from_json(const nlohmann::json& json, Order& order) {
    json.at("lines").get_to(order.lines);
    json.at("zone").get_to(order.zone);
    const auto coupon = json.find("coupon");
    if (coupon != json.end() && !coupon->is_null()) coupon->get_to(order.coupon);
}

std::optional<double> discount(const std::string& coupon, double subtotal) {
    if (coupon.empty()) return 0;
    if (coupon == "WELCOME") return std::min(500.0, subtotal);
    if (coupon == "SPRING") return std::floor(subtotal * 0.15);
    return std::nullopt;
}

Reply price(const Order& order) {
    if (order.lines.empty()) return refusal(422, "the order is empty");
    double subtotal = 0;
    for (const auto& [sku, qty] : order.lines) {
        if (qty < 1 || qty != std::floor(qty)) return refusal(422, "bad quantity for " + sku);
        const std::optional<double> unit = find_price(sku);
        if (!unit) return refusal(422, "unknown article " + sku);
        subtotal += qty >= 10 ? std::floor(*unit * qty * 0.9) : *unit * qty;
    }
    const std::optional<double> off = discount(order.coupon, subtotal);
    if (!off) return refusal(422, "unknown coupon " + order.coupon);

    constexpr std::array<double, 3> fees{490, 890, 1990};
    if (order.zone >= fees.size()) return refusal(500, "no such zone");
    const double goods = subtotal - *off;
    const double fee = goods >= 10000 ? 0 : fees[order.zone];
    const double tax = std::floor((goods + fee) * 0.2);

    Reply reply{200, {}};
    reply.body["subtotal"] = std::llround(subtotal);
    reply.body["discount"] = std::llround(*off);
    reply.body["shipping"] = std::llround(fee);
    reply.body["tax"] = std::llround(tax);
    reply.body["total"] = std::llround(goods + fee + tax);
    return reply;
}

Reply quote(const nlohmann::json& body) {
    try {
        return price(body.get<Order>());
    } catch (const nlohmann::json::exception& misfit) {
        return refusal(400, misfit.what());
    }
}

}  // namespace

int main(int argc, char** argv) { return serve(argc, argv, quote); }
