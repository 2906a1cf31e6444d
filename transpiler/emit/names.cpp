#include "emit/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emit/reserved.hpp"

namespace ilo2cpp::emit {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }

// Letters and digits, with one underscore for each run of anything else between them.
std::string identifier(std::string_view name) {
    std::string result;
    bool parted = false;
    for (const char c : name) {
        if (!is_digit(c) && !is_lower(c) && !is_upper(c)) {
            parted = !result.empty();
            continue;
        }
        if (std::exchange(parted, false)) result += '_';
        result += c;
    }
    return result;
}

std::string avoiding(std::string name, bool clashes) {
    return clashes || is_keyword_or_macro(name) ? name + "_" : std::move(name);
}

std::string one_namespace(std::string_view written, bool global) {
    std::string name = identifier(written);
    if (name.empty()) return "program";
    if (is_digit(name.front())) return "ilo_" + name;
    const bool taken =
        name == "std" || name == "ilo" || (global && (name == "main" || is_c_global(name)));
    return avoiding(std::move(name), taken);
}

// A temporary may be named after a JSON key, which could be a macro in capitals.
std::string preferred_name(const lower::Variable& variable) {
    std::string name = variable.name;
    for (char& c : name) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    return value_name(name.empty() || is_digit(name.front()) ? "value" : name);
}

}  // namespace

std::string value_name(std::string_view name) { return avoiding(identifier(name), false); }

std::string function_name(std::string_view name) {
    return avoiding(identifier(name), name == "detail" || name == "tools");
}

std::string type_name(std::string_view name) {
    std::string result;
    bool starts_word = true;
    for (const char c : identifier(name)) {
        if (c == '_') {
            starts_word = true;
            continue;
        }
        // A digit has no capital, and `a-1` must differ from `a1`.
        if (starts_word && is_digit(c)) result += '_';
        result += starts_word && is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c;
        starts_word = false;
    }
    return avoiding(std::move(result), false);
}

std::string namespace_name(std::string_view name) {
    std::string result;
    for (auto end = name.find("::"); end != std::string_view::npos; end = name.find("::")) {
        if (end > 0) result += one_namespace(name.substr(0, end), result.empty()) + "::";
        name.remove_prefix(end + 2);
    }
    return result + one_namespace(name, result.empty());
}

LocalNames::LocalNames(const lower::Function& function, std::set<std::string> functions)
    : function_(&function), names_(function.variables.size()), visible_(std::move(functions)) {
    for (const lower::Variable& variable : function.variables) {
        if (!variable.temporary) written_.insert(preferred_name(variable));
    }
}

const std::string& LocalNames::declare(lower::VariableId variable) {
    const lower::Variable& declared = function_->variables[variable];
    std::string name = preferred_name(declared);
    const std::string stem = name.ends_with('_') ? name : name + "_";
    bool made_up = declared.temporary;
    for (int number = 2; visible_.contains(name) || (made_up && written_.contains(name));
         ++number) {
        name = fmt::format("{}{}", stem, number);
        made_up = true;
    }
    visible_.insert(name);
    scopes_.back().push_back(name);
    names_[variable] = std::move(name);
    return names_[variable];
}

void LocalNames::close() {
    for (const std::string& name : scopes_.back()) visible_.erase(name);
    scopes_.pop_back();
}

}  // namespace ilo2cpp::emit
