#include "syntax/signature.hpp"

#include <algorithm>

namespace ilo2cpp::syntax {
namespace {

// Removes the text up to the separator, and the separator, and returns the former.
std::string_view cut(std::string_view& text, std::string_view separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), piece.size() + separator.size()));
    return piece;
}

// Every constructor here has a fixed number of parts, so parentheses add nothing.
Type read_type(std::string_view& rest) {
    using enum Type::Kind;
    std::string_view word;
    while (word.empty() && !rest.empty()) word = cut(rest, " ");
    while (word.starts_with('(')) word.remove_prefix(1);
    while (word.ends_with(')')) word.remove_suffix(1);
    if (word == "n") return {.kind = number};
    if (word == "t") return {.kind = text};
    if (word == "b") return {.kind = boolean};
    if (word == "nil") return {.kind = nil};
    if (word == "list") return {.kind = list, .parts = {Type{}}};
    if (word == "L") return {.kind = list, .parts = {read_type(rest)}};
    if (word == "R") return {.kind = result, .parts = {read_type(rest), read_type(rest)}};
    if (word == "M") return {.kind = map, .parts = {read_type(rest), read_type(rest)}};
    return {};
}

BuiltinParameter read_parameter(std::string_view text) {
    const std::string_view name = cut(text, ":");
    if (text == "list") return {name, Wants::list, {}};
    if (text == "seq") return {name, Wants::sequence, {}};
    if (text == "map") return {name, Wants::map, {}};
    if (text == "fn") return {name, Wants::function, {}};
    if (text == "*") return {name, Wants::anything, {}};
    return {name, Wants::type, read_type(text)};
}

BuiltinForm read_form(std::string_view text) {
    BuiltinForm form;
    std::string_view parameters = cut(text, "> ");
    if (parameters.ends_with(' ')) parameters.remove_suffix(1);
    while (!parameters.empty()) {
        const std::string_view parameter = cut(parameters, ", ");
        form.variadic = parameter.ends_with("...");
        if (!form.variadic) form.parameters.push_back(read_parameter(parameter));
    }
    if (text != "?") form.result = read_type(text);
    return form;
}

}  // namespace

const std::vector<BuiltinForm>& forms_of(Builtin builtin) {
    static const auto table = [] {
        std::vector<std::vector<BuiltinForm>> rows(static_cast<std::size_t>(Builtin::eprint) + 1);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            std::string_view signature = info(static_cast<Builtin>(row)).signature;
            while (!signature.empty()) rows[row].push_back(read_form(cut(signature, " | ")));
        }
        return rows;
    }();
    return table[static_cast<std::size_t>(builtin)];
}

const BuiltinForm* find_form(Builtin builtin, std::size_t count) {
    for (const BuiltinForm& form : forms_of(builtin)) {
        const std::size_t wanted = form.parameters.size();
        if (count == wanted || (form.variadic && count > wanted)) return &form;
    }
    return nullptr;
}

}  // namespace ilo2cpp::syntax
