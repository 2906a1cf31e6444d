#include "lower/infer/builtins.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "lower/build.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::Builtin;

// The table gives what the verifier demands. These are the builtins that really take or give more
// exact types than that.
std::string_view real_signature(Builtin builtin) {
    switch (builtin) {
        case Builtin::sum:
        case Builtin::avg:
        case Builtin::median:
        case Builtin::variance:
        case Builtin::stdev:
            return "xs:L n > n";
        case Builtin::quantile:
            return "xs:L n, p:n > n";
        case Builtin::matmul:
            return "a:L L n, b:L L n > L L n";
        case Builtin::fft:
            return "xs:L n > L L n";
        case Builtin::ifft:
            return "pairs:L L n > L n";
        case Builtin::rgx:
        case Builtin::rgxall1:
            return "pattern:t, s:t > L t";
        case Builtin::rgxall:
            return "pattern:t, s:t > L L t";
        case Builtin::wrl:
            return "path:t, lines:L t > R t t";
        case Builtin::now:
            return "> n";
        case Builtin::env:
            return "key:t > R t t";
        default:
            return syntax::info(builtin).signature;
    }
}

Type read_type(std::string_view& text) {
    text.remove_prefix(text.find_first_not_of(" ()"));
    const std::string_view word = text.substr(0, text.find_first_of(" (),"));
    text.remove_prefix(word.size());
    if (word == "L") return list_of(read_type(text));
    if (word == "M" || word == "R") {
        Type first = read_type(text);
        return (word == "M" ? map_of : result_of)(std::move(first), read_type(text));
    }
    if (word == "nil") return Kind::nil;
    if (word == "n") return Kind::number;
    return word == "t" ? Kind::text : Kind::value;
}

// The form with this many parameters.
Signature signature_of(Builtin builtin, std::size_t count) {
    Signature signature;
    for (std::string_view rest = real_signature(builtin);; rest.remove_prefix(rest.find('|') + 1)) {
        std::string_view parameters = rest.substr(0, rest.find('>'));
        std::string_view result = rest.substr(parameters.size() + 1);
        signature = {.result = read_type(result)};
        for (auto colon = parameters.find(':'); colon != std::string_view::npos;
             colon = parameters.find(':')) {
            parameters.remove_prefix(colon + 1);
            signature.parameters.push_back(read_type(parameters));
        }
        if (signature.parameters.size() == count || rest.find('|') == std::string_view::npos) {
            return signature;
        }
    }
}

Effects own_effects(Builtin builtin) {
    using enum Builtin;
    constexpr std::array total{abs,  flr,   cel,   rou,  min,  max,   clamp,  pow,    sqrt,
                               exp,  log,   log10, log2, sin,  cos,   tan,    asin,   acos,
                               atan, atan2, str,   num,  fmt2, sum,   cumsum, trm,    upr,
                               lwr,  cap,   chars, spl,  cat,  len,   rev,    zip,    enumerate,
                               flat, mkeys, mvals, jpar, jpth, jkeys, rdb,    dtparse};
    constexpr std::array worldly{prnt, eprint, rnd, rndn, now, now_ms, sleep};
    if (std::ranges::count(total, builtin) > 0) return effect::none;
    const bool outside = std::ranges::count(worldly, builtin) > 0 ||
                         syntax::info(builtin).capability != syntax::Capability::none;
    if (outside) return effect::outside;
    return builtin == mod ? effect::zero_divisor : effect::argument;
}

// A literal that can be a template argument, or be parsed at compile time.
bool is_plain_literal(const Expr& text) {
    constexpr std::size_t longest = 2000;
    return text.is(Op::text) && text.text.size() <= longest &&
           text.text.find('\0') == std::string::npos;
}

Expr formatted(Writer& out, std::vector<Expr> arguments) {
    Routine routine = routine_of(Builtin::fmt);
    out.require(arguments, 0, Kind::text, effect::argument);
    if (is_plain_literal(arguments[0]) && arguments[0].text.find("{:") == std::string::npos) {
        routine.effects = effect::none;
    } else {
        routine.name = "ilo::vformat";
    }
    return make_routine(routine, Kind::text, std::move(arguments));
}

void compile_pattern(Writer& out, std::vector<Expr>& arguments) {
    if (is_plain_literal(arguments[0])) {
        arguments[0].op = Op::pattern;
        return;
    }
    out.make_room_for_check(arguments, 0, effect::argument);
    const Routine regex{"ilo::Regex", effect::argument, {Passing::exact}, "ilo/regex.hpp"};
    arguments[0] = make_routine(regex, Kind::text, operands(std::move(arguments[0])));
}

// The format of `rd` or `rdb`, when the source spells it out.
std::optional<std::string> known_format(const std::vector<Expr>& arguments) {
    if (!arguments.back().is(Op::text)) return std::nullopt;
    const std::string& text = arguments.back().text;
    if (arguments.size() == 2) return text;
    for (const std::string_view extension : {".csv", ".tsv", ".txt"}) {
        const bool named =
            text.size() > extension.size() && text[text.size() - extension.size() - 1] != '/';
        if (named && text.ends_with(extension)) return std::string(extension.substr(1));
    }
    return std::nullopt;
}

// With a known format, the result is typed and no parser but its own is needed.
void specialise_reader(Expr& call, bool from_file) {
    const std::optional<std::string> format = known_format(call.operands);
    const bool grid = format == "csv" || format == "tsv";
    if (!format || format == "json" || (!grid && !from_file)) return;
    call.operands.resize(1);
    call.type.parts[0] = grid ? list_of(list_of(Kind::text)) : Kind::text;
    call.routine.name = from_file ? "ilo::read_csv" : "ilo::parse_csv";
    call.routine.header = grid ? "ilo/csv.hpp" : "ilo/files.hpp";
    if (grid) {
        call.operands.push_back(make_code(format == "csv" ? "','" : "'\\t'"));
    } else {
        call.routine.name = "ilo::read_file";
    }
}

// The forms after the first have functions of their own, and some literals settle a check.
void specialise(Builtin builtin, Expr& call) {
    const std::size_t count = call.operands.size();
    if ((builtin == Builtin::min || builtin == Builtin::max) && count == 1) {
        call.routine.name = builtin == Builtin::min ? "ilo::minimum" : "ilo::maximum";
        call.routine.header = "ilo/statistics.hpp";
        call.effects = effect::argument;
    }
    if (builtin == Builtin::ord) call.type = Kind::integer;
    if (builtin == Builtin::wr && count == 3) {
        call.routine.name = "ilo::write_data";
        call.routine.header = "ilo/data.hpp";
    }
    if (builtin == Builtin::rd || builtin == Builtin::rdb) {
        specialise_reader(call, builtin == Builtin::rd);
    }
    if (builtin == Builtin::mod && call.operands[1].number != 0) call.effects = effect::none;
    // The standard library's overloads would take a whole literal for another type.
    if (call.routine.name.starts_with("std::")) call.routine.passing = {Passing::exact};
}

}  // namespace

Routine routine_of(Builtin builtin) {
    const syntax::BuiltinInfo& row = syntax::info(builtin);
    return {.name = row.cpp_name, .effects = own_effects(builtin), .header = row.header};
}

std::vector<Type> value_parameters(Builtin builtin) {
    return signature_of(builtin, static_cast<std::size_t>(syntax::info(builtin).value_count))
        .parameters;
}

Type group_key(const Type& value) {
    if (value.is(Kind::boolean)) return Kind::text;
    return value.is(Kind::number) || value.is(Kind::text) ? value : Kind::value;
}

Expr call_builtin(Writer& out, Builtin builtin, std::vector<Expr> arguments) {
    if (std::optional<Expr> call = call_on_container(out, builtin, arguments)) {
        return std::move(*call);
    }
    Routine routine = routine_of(builtin);
    if (builtin == Builtin::fmt) return formatted(out, std::move(arguments));
    if (builtin == Builtin::jdmp) return make_routine(routine, Kind::text, std::move(arguments));
    if (builtin == Builtin::prnt) {
        routine.passing = {Passing::exact};
        Type type = arguments[0].type;
        return make_routine(routine, std::move(type), std::move(arguments));
    }
    Signature signature = signature_of(builtin, arguments.size());
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        out.require(arguments, i, signature.parameters[i], effect::argument);
    }
    if (routine.header == "ilo/regex.hpp") compile_pattern(out, arguments);
    Expr call = make_routine(routine, std::move(signature.result), std::move(arguments));
    specialise(builtin, call);
    return call;
}

}  // namespace ilo2cpp::lower
