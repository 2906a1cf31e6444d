// What the service needs apart from its rules: a catalogue, and HTTP.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>

std::optional<double> find_price(std::string_view sku);

struct Reply {
    int status;
    nlohmann::json body;
};

Reply refusal(int status, std::string_view reason);

// Answers POST /quote on the loopback address. The only argument is the port; 0 picks a free one.
int serve(int argc, char** argv, const std::function<Reply(const nlohmann::json&)>& quote);
