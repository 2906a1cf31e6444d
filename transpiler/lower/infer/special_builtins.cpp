#include "lower/infer/special_builtins.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/operators.hpp"

namespace ilo2cpp::lower {
namespace {

Expr instead_of_call(Writer& out, std::vector<Expr>& arguments, Expr value) {
    for (Expr& unused : arguments) out.evaluate(std::move(unused));
    return value;
}

std::optional<Expr> part_of_tuple(Expr& tuple, std::optional<double> index) {
    const auto size = static_cast<double>(tuple.type.parts.size());
    if (!tuple.type.is(Kind::tuple) || !index || !(*index >= 0 && *index < size)) {
        return std::nullopt;
    }
    return make_part(std::move(tuple), static_cast<std::size_t>(*index));
}

// An element that is no list stays as it is.
std::optional<Expr> flatten_mixed(Writer& out, std::vector<Expr>& arguments) {
    const Type inner = require_list(out, arguments, 0, effect::argument);
    if (is_sequence(inner)) return std::nullopt;
    if (!is_sequence(present_type(inner)) && !inner.is(Kind::value)) return std::move(arguments[0]);
    const Type boxed = list_of(Kind::value);
    out.require(arguments, 0, boxed, effect::argument);
    return make_apply(Operation::flat_mixed, boxed, std::move(arguments));
}

// A literal that can be a template argument, or be parsed at compile time.
bool is_plain_literal(const Expr& expr) {
    constexpr std::size_t longest = 2000;
    const std::string* text = expr.text();
    return text != nullptr && text->size() <= longest && text->find('\0') == std::string::npos;
}

// The format of `rd` or `rdb`, when the source spells it out.
std::optional<std::string> known_format(const std::vector<Expr>& arguments) {
    const std::string* text = arguments.back().text();
    if (text == nullptr) return std::nullopt;
    if (arguments.size() == 2) return *text;
    for (const std::string_view extension : {".csv", ".tsv", ".txt"}) {
        const bool named =
            text->size() > extension.size() && (*text)[text->size() - extension.size() - 1] != '/';
        if (named && text->ends_with(extension)) return std::string(extension.substr(1));
    }
    return std::nullopt;
}

// With a known format, the result is typed and no parser but its own is needed.
Expr specialise_reader(Expr call) {
    const bool from_file = call.is(Operation::rd);
    std::vector<Expr>& arguments = call.as<Apply>()->arguments;
    const std::optional<std::string> format = known_format(arguments);
    const bool table = format == "csv" || format == "tsv";
    if (!format || format == "json" || (!table && !from_file)) return call;
    arguments.resize(1);
    if (!table) {
        return make_apply(Operation::rd_text, result_of(Kind::text, Kind::text),
                          std::move(arguments));
    }
    arguments.push_back(make_text(format == "csv" ? "," : "\t"));
    return make_apply(from_file ? Operation::rd_table : Operation::rdb_table,
                      result_of(list_of(list_of(Kind::text)), Kind::text), std::move(arguments));
}

// Whether a list or a map of this type can have nothing in it.
bool has_no_elements(const Type& container) {
    const Type& first = container.parts.front();
    const auto is_never = [](const Type& part) { return part.is(Kind::never); };
    return is_never(first) || (first.is(Kind::tuple) && std::ranges::any_of(first.parts, is_never));
}

}  // namespace

std::optional<Expr> settle_by_types(Writer& out, Operation operation,
                                    std::vector<Expr>& arguments) {
    switch (operation) {
        case Operation::mmap:
            return make_collection(map_of(Kind::never, Kind::never));
        case Operation::len: {
            const Type& type = arguments[0].type;
            if (!type.is(Kind::tuple)) return std::nullopt;
            return instead_of_call(out, arguments,
                                   make_number(static_cast<double>(type.parts.size())));
        }
        case Operation::hd:
            return part_of_tuple(arguments[0], 0);
        case Operation::at:
            return part_of_tuple(arguments[0], arguments[1].number());
        case Operation::flat:
            return flatten_mixed(out, arguments);
        default:
            return std::nullopt;
    }
}

void compile_pattern(Writer& out, std::vector<Expr>& arguments, std::size_t index) {
    const bool literal = is_plain_literal(arguments[index]);
    if (!literal) out.make_room_for_check(arguments, index, effect::argument);
    arguments[index] = make_apply(literal ? Operation::regex_literal : Operation::regex_dynamic,
                                  Kind::regex, operands(std::move(arguments[index])));
}

Expr specialise(Writer& out, Expr call) {
    std::vector<Expr>& arguments = call.as<Apply>()->arguments;
    switch (call.as<Apply>()->operation) {
        case Operation::mod:
            if (arguments[1].number().value_or(0) != 0) call.effects = effect::none;
            return call;
        case Operation::fmt:
            if (is_plain_literal(arguments[0]) &&
                arguments[0].text()->find("{:") == std::string::npos) {
                return call;
            }
            return make_apply(Operation::fmt_dynamic, Kind::text, std::move(arguments));
        case Operation::rd:
        case Operation::rdb:
            return specialise_reader(std::move(call));
        // C++ would give their elements another type than "nothing yet".
        case Operation::zip:
        case Operation::enumerate:
        case Operation::mkeys:
        case Operation::mvals:
            if (!has_no_elements(call.type)) return call;
            return instead_of_call(out, arguments, make_collection(list_of(Kind::never)));
        case Operation::frq:
            if (!has_no_elements(call.type)) return call;
            return instead_of_call(out, arguments,
                                   make_collection(map_of(Kind::never, Kind::never)));
        default:
            return call;
    }
}

}  // namespace ilo2cpp::lower
