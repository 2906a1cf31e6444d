#pragma once

#include <catch2/catch.hpp>
#include <string>

#include <ilo/core.hpp>

template <class T>
std::string shown(const T& value) {
    return ilo::to_text(value).str();
}

// "ILO-R009: message", or "no fault".
template <class Action>
std::string fault_from(Action action) {
    try {
        action();
    } catch (const ilo::Fault& fault) {
        return std::string(fault.code()) + ": " + fault.what();
    }
    return "no fault";
}

#define CHECK_FAULT(expression, start) \
    CHECK_THAT(fault_from([&] { (void)(expression); }), Catch::StartsWith(start))
