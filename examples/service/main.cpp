#include <string>

#include "pricing.hpp"
#include "server.hpp"

namespace {

Reply quote(const nlohmann::json& body) {
    pricing::Order order;
    try {
        body.get_to(order);
    } catch (const ilo::Fault& misfit) {
        return refusal(400, misfit.what());
    }
    try {
        const auto priced = pricing::price(order);
        return priced ? Reply{200, *priced} : refusal(422, priced.error());
    } catch (const ilo::Fault& fault) {
        return refusal(500, fault.code());
    }
}

}  // namespace

int main(int argc, char** argv) {
    pricing::tools::unit_price.bind([](const ilo::Text& sku) -> ilo::Result<double, ilo::Text> {
        if (const auto cents = find_price(sku)) return ilo::ok(*cents);
        return ilo::err("unknown article " + std::string(sku));
    });
    return serve(argc, argv, quote);
}
