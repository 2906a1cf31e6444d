// The dispatch on an expression's form, and the operators.
#include <algorithm>
#include <iterator>

#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {
namespace {

bool is_bitwise(const std::string& symbol) { return symbol.size() == 2 && symbol != "**"; }

// Whether the runtime's comparison operators take it, whatever is on the other side.
bool compares_with_all(const Type& type) {
    return type.is(Kind::nil) || type.is(Kind::number) || type.is(Kind::maybe) ||
           type.kind > Kind::tuple;
}

// Whether its printed form depends on when it is printed.
bool is_mutable(const Type& type) { return type.present().kind >= Kind::tuple; }

}  // namespace

Code Body::value(const Node& node) {
    switch (node.form) {
        case Form::nil:
            return nil_code();
        case Form::boolean: {
            Code code = constant(node.integer != 0 ? "true" : "false", Kind::boolean);
            code.spent = true;
            return code;
        }
        case Form::integer:
            return integer_code(node.integer);
        case Form::real:
            return real_code(node.real);
        case Form::string:
            return text_code(node.text);
        case Form::interpolation:
            return joined(printed(operands(node.parts)));
        case Form::name:
            return node.named != nullptr ? named_value(node, *node.named) : read(*node.variable);
        case Form::array:
            return array(node.parts, cell(node, Kind::array));
        case Form::tuple:
            return tuple(node);
        case Form::map:
            return map(node);
        case Form::range:
            return making(node, Kind::array, "collect", Kind::integer, list(range(node)));
        case Form::negate:
        case Form::invert:
        case Form::length:
            return unary(node);
        case Form::binary: {
            std::vector<Code> sides = values(node.parts);
            return is_comparison(node.text)
                       ? comparison(node.text, std::move(sides[0]), std::move(sides[1]))
                       : arithmetic(node.text, std::move(sides[0]), std::move(sides[1]));
        }
        case Form::logical: {
            Code left = truth(value(node.parts[0]));
            return both(node.text == "&" ? "&&" : "||", std::move(left),
                        operand([&] { return truth(value(node.parts[1])); }));
        }
        case Form::coalesce:
            return coalesce(node);
        case Form::conditional:
            if (!is_statement(node)) return conditional(node, nullptr);
            [[fallthrough]];
        case Form::match:
        case Form::cases:
        case Form::select:
            return through_variable(node, [&](const Sink& sink) { into(node, sink); });
        case Form::block: {
            const Node* const last = leading_statements(node);
            return last != nullptr ? value(*last) : nil_code();
        }
        case Form::repeat:
        case Form::each:
            return loop(node);
        case Form::leave_loop:
            frame().breaks = true;
            line("break;", true);
            return diverged();
        case Form::next_round:
            line("continue;", true);
            return diverged();
        case Form::leave_function:
            into(node.parts[0], early_exit());
            return diverged();
        case Form::propagate:
            return propagate(node);
        case Form::call:
            return call_node(node);
        case Form::index:
            return index(node);
        case Form::method_call:
            return unless_nil(
                node, [&](Code receiver) { return method_call(node, std::move(receiver)); });
        case Form::lambda:
            return function_value(node);
        case Form::declaration:
            if (node.function->role == Role::nested) {
                write(node.parts[0], [&] { return function_value(node); });
            }
            return nil_code();
        case Form::assign:
            assign(node);
            return nil_code();
        case Form::destructure:
            destructure(node);
            return nil_code();
        case Form::annotated:
            return annotated(value(node.parts[0]), node.text);
        case Form::map_pipe:
            return pipe(node);
        case Form::filter:
            return filter(node);
        case Form::reduce:
            return reduce(node);
        case Form::import:
            return import(node);
        case Form::go:
            return go(node);
        case Form::send:
        case Form::receive:
            return transfer(node);
        case Form::wildcard:  // These are lowered by the nodes that hold them.
        case Form::entry:
        case Form::spread:
        case Form::arm:
            break;
    }
    return nil_code();
}

Code Body::truth(Code code) {
    if (code.type.is(Kind::boolean)) return code;
    if (code.type.is(Kind::integer)) return comparison("!=", std::move(code), integer_code(0));
    const Effects effects = is_mutable(code.type) ? effect::reads : 0;
    return with(call("tok::truthy", list(exact(std::move(code))), Kind::boolean), effects);
}

Code Body::as_text(Code code) {
    return code.type.is(Kind::text) ? std::move(code) : joined(list(exact(std::move(code))));
}

Code Body::as_real(Code code) {
    if (!code.type.is(Kind::integer) && !code.type.is(Kind::number)) return code;
    if (code.integer) return real_code(static_cast<double>(*code.integer));
    return call("tok::to_float", list(exact(std::move(code))), Kind::real);
}

// The pieces of a text, each as it is before the next is evaluated.
std::vector<Code> Body::printed(std::vector<Operand> pieces) {
    freeze(pieces, [&](std::size_t /*position*/, Code& piece) {
        if (is_mutable(piece.type)) piece = as_text(std::move(piece));
    });
    return in_order(std::move(pieces));
}

// Calls tok::str, or something that takes the same. A piece that is itself joined is taken apart.
Code Body::joined(std::vector<Code> pieces, const std::string& function) {
    const bool reads = std::ranges::any_of(pieces, is_mutable, &Code::type);
    Code code = made_of(pieces, Kind::text);
    for (Code& piece : pieces) {
        if (!piece.type.is(Kind::text) || piece.pieces.empty())
            piece.pieces = {std::move(piece.doc)};
        std::ranges::move(piece.pieces, std::back_inserter(code.pieces));
    }
    code.doc = emit::bracketed(function + '(', code.pieces, ")");
    return with(std::move(code), reads ? effect::reads : 0);
}

Code Body::unary(const Node& node) {
    if (node.form == Form::negate && node.parts[0].form == Form::real) {
        return real_code(-node.parts[0].real);
    }
    Code code = value(node.parts[0]);
    if (node.form == Form::invert) return inverted(truth(std::move(code)));
    if (node.form == Form::length) return length(std::move(code));
    if (code.type.is(Kind::pending)) return code;
    code = exact(code.type.present().is_numeric() ? std::move(code) : boxed(std::move(code)));
    Code negated{
        .type = code.type, .level = Level::unary, .effects = code.effects, .stable = code.stable};
    negated.doc = "-" + within(std::move(code), Level::primary);
    return negated;
}

Code Body::length(Code code) {
    const Effects effects = is_mutable(code.type) ? effect::reads : 0;
    return with(call("tok::len", list(exact(std::move(code))), Kind::integer), effects);
}

// Brings two operands to types on which C++ computes as Tok does, and gives the type of the result.
Type Body::balance(const std::string& symbol, Code& left, Code& right) {
    const Type a = left.type.present();
    const Type b = right.type.present();
    const bool are_ints = a.is(Kind::integer) && b.is(Kind::integer);
    if (!are_ints && (is_bitwise(symbol) || !a.is_numeric() || !b.is_numeric())) {
        const bool has_box = a.is(Kind::any) || b.is(Kind::any);
        left = has_box ? boxed(std::move(left)) : exact(boxed(std::move(left)));
        right = boxed(std::move(right));
        return Kind::any;
    }
    const bool has_real = a.is(Kind::real) || b.is(Kind::real);
    Type result = are_ints ? Kind::integer : has_real ? Kind::real : Kind::number;
    if (left.type.is(Kind::maybe) || right.type.is(Kind::maybe)) return or_nil(result);
    if (result.is(Kind::number)) return result;
    if (!are_ints) {
        left = as_real(std::move(left));
        right = as_real(std::move(right));
    } else if (left.loose && right.loose) {
        left = exact(std::move(left));
    }
    return result;
}

Code Body::arithmetic(const std::string& symbol, Code left, Code right) {
    if (symbol == "+" && (left.type.is(Kind::text) || right.type.is(Kind::text))) {
        if (left.type.kind != right.type.kind || !left.pieces.empty())
            return joined(list(std::move(left), std::move(right)));
        if (left.loose && right.loose) left = exact(std::move(left));
        return infix(std::move(left), symbol, std::move(right), Level::sum, Kind::text);
    }
    if (left.type.is(Kind::pending) || right.type.is(Kind::pending)) return {};
    const Type type = balance(symbol, left, right);
    const bool divides = symbol == "/" || symbol == "%";
    const bool is_safe = type.present().is(Kind::real) || right.integer.value_or(0) != 0;
    Effects effects = divides && !is_safe ? effect::faults : 0;
    if (symbol == "+" && type.is(Kind::any)) effects = effect::reads;

    const bool has_operator = type.is(Kind::integer) || (type.is(Kind::real) && symbol == "/");
    if (symbol == "**" || (divides && !has_operator)) {
        const std::string name = symbol == "**" ? "power" : symbol == "/" ? "divide" : "remainder";
        return with(call("tok::" + name, list(std::move(left), std::move(right)), type), effects);
    }
    if (is_bitwise(symbol)) {
        const std::string spelling =
            symbol[0] == '<' || symbol[0] == '>' ? symbol : symbol.substr(1);
        return infix(std::move(left), spelling, std::move(right), Level::bitwise, type);
    }
    const Level level = symbol == "+" || symbol == "-" ? Level::sum : Level::product;
    std::optional<Doc> compound;
    if (left.simple) compound = (" " + symbol + "= ") + right.doc;
    Code code = with(infix(std::move(left), symbol, std::move(right), level, type), effects);
    code.compound = std::move(compound);
    return code;
}

Code Body::comparison(const std::string& symbol, Code left, Code right) {
    const Effects effects = is_mutable(left.type) && is_mutable(right.type) ? effect::reads : 0;
    const bool are_numbers = left.type.is_number() && right.type.is_number();
    const bool are_texts = left.type.is(Kind::text) && right.type.is(Kind::text);
    if (are_numbers) balance("-", left, right);
    if (are_texts && left.loose) left = exact(std::move(left));
    if (are_numbers || are_texts || compares_with_all(left.type) || compares_with_all(right.type)) {
        return with(
            infix(std::move(left), symbol, std::move(right), Level::comparison, Kind::boolean),
            effects);
    }
    if (symbol[0] == '>') std::swap(left, right);
    const bool tests_equality = symbol == "==" || symbol == "!=";
    const std::string name = tests_equality ? "equal" : symbol.size() == 1 ? "less" : "at_most";
    Code code =
        with(call("tok::" + name, list(std::move(left), std::move(right)), Kind::boolean), effects);
    return symbol == "!=" ? inverted(std::move(code)) : std::move(code);
}

// `&&` or `||`, whose right side may need statements of its own.
Code Body::both(const std::string& symbol, Code left, Operand right) {
    const bool is_and = symbol == "&&";
    if (right.before.empty()) {
        return infix(std::move(left), symbol, std::move(right.code),
                     is_and ? Level::conjunction : Level::disjunction, Kind::boolean);
    }
    const std::string name = names_.make_up("holds");
    line("bool " + name + " = " + std::move(left.doc) + ";");
    append(right.before, capture([&] { line(name + " = " + std::move(right.code.doc) + ";"); }));
    append_branch(*out_, span_, (is_and ? "" : "!") + name, std::move(right.before), {}, false);
    return constant(name, Kind::boolean);
}

// Whether evaluating it once too often could not be noticed in the time that a program takes.
bool Body::costs_nothing(const Node& node) {
    const auto is_free = [&](const Node& part) { return costs_nothing(part); };
    const auto is_free_number = [&](const Node& part) {
        const bool is_number = part.variable != nullptr
                                   ? type_of(*part.variable).present().is_numeric()
                                   : part.form != Form::string && part.form != Form::index;
        return is_number && costs_nothing(part);
    };
    switch (node.form) {
        case Form::array:
        case Form::map:
            return node.parts.empty();
        case Form::index:
        case Form::length:
            return std::ranges::all_of(node.parts, is_free);
        case Form::negate:
        case Form::binary:
            return std::ranges::all_of(node.parts, is_free_number);
        default:
            return node.form <= Form::string || node.form == Form::name;
    }
}

Code Body::coalesce(const Node& node) {
    Code left = value(node.parts[0]);
    Operand right = operand(node.parts[1]);
    if (left.type.kind <= Kind::nil) {
        discard(std::move(left));
        append(*out_, std::move(right.before));
        return std::move(right.code);
    }
    const Type inner = left.type.present();
    Type& type = slot(&node);
    types_.widen(type, inner);
    if (!right.code.diverges) types_.widen(type, right.code.type);
    const bool may_be_nil = left.type.is(Kind::maybe) || left.type.is(Kind::any);
    const bool may_be_eager =
        right.before.empty() && right.code.effects == 0 && costs_nothing(node.parts[1]);
    if (may_be_nil && may_be_eager && types_.same(type, inner)) {
        return member_call(std::move(left), "value_or",
                           list(converted(std::move(right.code), type)), type);
    }
    Code known = repeatable(std::move(left));
    Code missing = call("tok::is_nil", list(known), Kind::boolean);
    if (known.type.is(Kind::maybe)) {
        known = {.doc = "*" + std::move(known.doc), .type = inner, .level = Level::unary};
    }
    return choose(node, std::move(missing), std::move(right), {{}, std::move(known)});
}

}  // namespace ilo2cpp::tok
