#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "emit/layout.hpp"
#include "lower/typed.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::emit {

// The template parameter of a generic function. No record can have this name: it is a type of ilo.
inline constexpr std::string_view generic_number = "N";

// The names of one module's functions and types, and the headers that its code turns out to need.
class Unit {
public:
    Unit(const lower::Module& module, std::string name, const source::Sources* line_sources);

    [[nodiscard]] const lower::Module& module() const { return *module_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    // Null unless the code carries #line directives.
    [[nodiscard]] const source::Sources* line_sources() const { return line_sources_; }
    // Marks the content as coming from that place, if the code carries #line directives.
    [[nodiscard]] Doc located(source::Span span, Doc content) const;

    // An instance is the public function itself when it has just the declared signature.
    [[nodiscard]] bool is_public(lower::FunctionId id) const { return public_[id]; }
    [[nodiscard]] const std::string& own_name(lower::FunctionId id) const { return names_[id]; }
    // Its name within the module's namespace.
    [[nodiscard]] std::string function(lower::FunctionId id) const;
    // The same, for a caller that may pass any number.
    [[nodiscard]] std::string function_for_numbers(lower::FunctionId id) const;

    // Its spelling in C++. A record with wider fields than declared gets a struct in `detail`.
    std::string type(const lower::Type& type);
    std::string parameter_type(const lower::Variable& parameter);
    std::string result_type(const lower::Function& function);
    std::string wide_record_name(const lower::Type& record);
    // In an order in which they can be defined.
    [[nodiscard]] const std::vector<lower::Type>& wide_records() const { return wide_records_; }

    void include(std::string_view header);
    [[nodiscard]] const std::set<std::string>& headers() const { return headers_; }

private:
    std::string types(std::vector<lower::Type>::const_iterator first,
                      std::vector<lower::Type>::const_iterator last);

    const lower::Module* module_;
    std::string name_;
    const source::Sources* line_sources_;
    lower::IdVector<lower::FunctionId, bool> public_;
    lower::IdVector<lower::FunctionId, std::string> names_;
    std::vector<lower::Type> wide_records_;
    std::vector<std::string> wide_names_;
    std::set<std::string> type_names_;
    std::set<std::string> headers_{"ilo/core.hpp"};
};

}  // namespace ilo2cpp::emit
