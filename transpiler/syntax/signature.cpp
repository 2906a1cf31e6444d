#include "syntax/signature.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

namespace ilo2cpp::syntax {
namespace {

struct ShapeWord {
    std::string_view word;
    Shape shape;
    int parts = 0;
};

constexpr auto shape_words = std::to_array<ShapeWord>({
    {"n", Shape::number},
    {"t", Shape::text},
    {"b", Shape::boolean},
    {"nil", Shape::nil},
    {"_", Shape::boxed},
    {"L", Shape::list, 1},
    {"O", Shape::optional, 1},
    {"M", Shape::map, 2},
    {"R", Shape::result, 2},
    {"F", Shape::function, 2},
    {"F2", Shape::function, 3},
    {"*", Shape::anything},
    {"list", Shape::any_list},
    {"map", Shape::any_map},
    {"fn", Shape::any_function},
    {"seq", Shape::sequence},
    {"?", Shape::dependent},
    {"like", Shape::like},
    {"item", Shape::item},
    {"key", Shape::key, 1},
    {"rank", Shape::rank, 1},
    {"label", Shape::label, 1},
    {"group", Shape::group, 1},
    {"int", Shape::integer},
    {"pair", Shape::pair, 2},
    {"view", Shape::view, 1},
    {"joiner", Shape::joiner},
    {"regex", Shape::regex},
    {"word-index", Shape::word_index},
});

// Removes the text up to the separator, and the separator, and returns the former.
std::string_view cut(std::string_view& text, std::string_view separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), piece.size() + separator.size()));
    return piece;
}

[[noreturn]] void refuse_signature(std::string_view problem, std::string_view word) {
    throw std::invalid_argument("a signature has " + std::string(problem) + " '" +
                                std::string(word) + "'");
}

// Every constructor has a fixed number of parts, so parentheses add nothing.
std::string_view read_word(std::string_view& rest) {
    std::string_view word = cut(rest, " ");
    while (word.starts_with('(')) word.remove_prefix(1);
    while (word.ends_with(')')) word.remove_suffix(1);
    return word;
}

TypePattern read_pattern(std::string_view& rest) {
    const std::string_view word = read_word(rest);
    if (word.starts_with('\'')) return {.shape = Shape::variable, .name = word};
    const auto* known = std::ranges::find(shape_words, word, &ShapeWord::word);
    if (known == shape_words.end()) refuse_signature("the unknown type", word);
    TypePattern pattern{.shape = known->shape};
    if (pattern.is(Shape::like) || pattern.is(Shape::item)) pattern.name = read_word(rest);
    for (int i = 0; i < known->parts; ++i) pattern.parts.push_back(read_pattern(rest));
    return pattern;
}

TypePattern read_whole_pattern(std::string_view text) {
    TypePattern pattern = read_pattern(text);
    if (!text.empty()) refuse_signature("a type that is followed by", text);
    return pattern;
}

Form read_form(std::string_view text) {
    Form form;
    std::string_view parameters = cut(text, "> ");
    if (parameters.ends_with(' ')) parameters.remove_suffix(1);
    while (!parameters.empty()) {
        std::string_view parameter = cut(parameters, ", ");
        form.variadic = parameter.ends_with("...");
        const std::string_view name = cut(parameter, ":");
        if (!form.variadic) form.parameters.push_back({name, read_whole_pattern(parameter)});
    }
    form.result = read_whole_pattern(text);
    if (!form.result.is(Shape::variable) && !form.result.name.empty() &&
        form.position_of(form.result.name) == form.parameters.size()) {
        refuse_signature("no parameter", form.result.name);
    }
    return form;
}

struct BuiltinForms {
    std::vector<Form> checked;
    std::vector<Form> real;
};

const BuiltinForms& parsed_forms(Builtin builtin) {
    struct Row {
        Builtin builtin;
        std::string_view real;
    };
    static constexpr auto rows = std::to_array<Row>({
#define ILO2CPP_BUILTIN(id, name, alias, checked, nested, value, needs, summary, real, ...) \
    {Builtin::id, real},
#define ILO2CPP_FORM(id, builtin, real, ...) {Builtin::builtin, real},
#include "syntax/builtins.def"
#undef ILO2CPP_FORM
#undef ILO2CPP_BUILTIN
    });
    static const auto parsed = [] {
        std::vector<BuiltinForms> all(static_cast<std::size_t>(rows.back().builtin) + 1);
        for (const Row& row : rows) {
            BuiltinForms& forms = all[static_cast<std::size_t>(row.builtin)];
            forms.checked = parse_signature(info(row.builtin).signature);
            const std::string_view real =
                row.real == as_checked ? info(row.builtin).signature : row.real;
            for (Form& form : parse_signature(real)) {
                forms.real.push_back(std::move(form));
            }
        }
        return all;
    }();
    return parsed[static_cast<std::size_t>(builtin)];
}

}  // namespace

bool TypePattern::mentions(Shape other) const {
    const auto mentions_it = [&](const TypePattern& part) { return part.mentions(other); };
    return is(other) || std::ranges::any_of(parts, mentions_it);
}

bool Form::takes(std::size_t count) const {
    return count == parameters.size() || (variadic && count > parameters.size());
}

std::size_t Form::position_of(std::string_view name) const {
    const auto found = std::ranges::find(parameters, name, &FormParameter::name);
    return static_cast<std::size_t>(found - parameters.begin());
}

std::vector<Form> parse_signature(std::string_view text) {
    std::vector<Form> forms{read_form(cut(text, " | "))};
    while (!text.empty()) forms.push_back(read_form(cut(text, " | ")));
    return forms;
}

const std::vector<Form>& forms_of(Builtin builtin) { return parsed_forms(builtin).checked; }

const Form* find_form(Builtin builtin, std::size_t count) {
    for (const Form& form : forms_of(builtin)) {
        if (form.takes(count)) return &form;
    }
    return nullptr;
}

const std::vector<Form>& real_forms_of(Builtin builtin) { return parsed_forms(builtin).real; }

bool implements(const Form& real, const Form& checked) {
    std::size_t passed = 0;
    for (const FormParameter& parameter : checked.parameters) {
        if (parameter.name == "ctx") continue;
        if (real.position_of(parameter.name) == real.parameters.size()) return false;
        ++passed;
    }
    return passed == real.parameters.size();
}

Type written_type(const TypePattern& pattern) {
    using enum Type::Kind;
    std::vector<Type> parts;
    parts.reserve(pattern.parts.size());
    for (const TypePattern& part : pattern.parts) parts.push_back(written_type(part));
    switch (pattern.shape) {
        case Shape::number:
            return {.kind = number};
        case Shape::text:
            return {.kind = text};
        case Shape::boolean:
            return {.kind = boolean};
        case Shape::nil:
            return {.kind = nil};
        case Shape::list:
            // Within a list, `list` is a type that can be demanded.
            if (pattern.parts[0].is(Shape::any_list)) parts[0] = {.kind = list, .parts = {Type{}}};
            return {.kind = list, .parts = std::move(parts)};
        case Shape::optional:
            return {.kind = optional, .parts = std::move(parts)};
        case Shape::map:
            return {.kind = map, .parts = std::move(parts)};
        case Shape::result:
            return {.kind = result, .parts = std::move(parts)};
        default:
            return {};
    }
}

}  // namespace ilo2cpp::syntax
