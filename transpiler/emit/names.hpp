#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lower/typed.hpp"

// How ilo names are spelled in C++.
namespace ilo2cpp::emit {

// `ship-fee` is `ship_fee`, and `class` is `class_`.
std::string value_name(std::string_view name);
std::string function_name(std::string_view name);
// `line-item` is `LineItem`.
std::string type_name(std::string_view name);
// From a file's stem, or from `a::b`.
std::string namespace_name(std::string_view name);

// Names the variables of one function, so that none hides another or a function that it calls.
class LocalNames {
public:
    LocalNames(const lower::Function& function, std::set<std::string> functions);

    const std::string& declare(lower::VariableId variable);
    [[nodiscard]] const std::string& operator[](lower::VariableId variable) const {
        return names_[variable];
    }

    void open() { scopes_.emplace_back(); }
    void close();

private:
    const lower::Function* function_;
    lower::IdVector<lower::VariableId, std::string> names_;
    std::set<std::string> written_;  // The source's own names, which made-up ones keep clear of.
    std::set<std::string> visible_;
    std::vector<std::vector<std::string>> scopes_{1};
};

}  // namespace ilo2cpp::emit
