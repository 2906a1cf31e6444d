// The builtins: the type that each gives, and its call.
#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {

Code Body::builtin(const Node& node) {
    const BuiltinInfo& info = *node.parts[0].builtin;
    const auto given = std::span(node.parts).subspan(1);
    if (info.builtin == Builtin::push) return push(node);
    if (info.builtin == Builtin::pmap) return pmap(node);
    if (info.builtin == Builtin::print || info.builtin == Builtin::print_line) {
        const std::string name = info.builtin == Builtin::print ? "tok::print" : "tok::print_line";
        return perform(with(joined(values(given), name), effect::acts));
    }
    if (info.builtin == Builtin::sum && given[0].form == Form::range) {
        return call("tok::sum", list(range(given[0])), Kind::integer);
    }
    std::vector<Code> arguments = values(given);
    if (any_pending(arguments)) return {};
    return plain_builtin(node, std::move(arguments));
}

Code Body::plain_builtin(const Node& node, std::vector<Code> arguments) {
    const BuiltinInfo& info = *node.parts[0].builtin;
    const std::string name(info.name);
    const auto require = [&](std::size_t i, Kind kind) {
        if (i < arguments.size()) arguments[i] = required(std::move(arguments[i]), kind);
    };
    switch (info.builtin) {
        case Builtin::len:
            return length(std::move(arguments[0]));
        case Builtin::str:
            return as_text(std::move(arguments[0]));
        case Builtin::type:
            return call("tok::type", std::move(arguments), Kind::text);
        case Builtin::to_int:
        case Builtin::to_float:
        case Builtin::abs:
        case Builtin::floor:
        case Builtin::ceil:
            return number_builtin(info, std::move(arguments[0]));
        case Builtin::trim:
            require(0, Kind::text);
            return call("tok::trim", std::move(arguments), Kind::text);
        case Builtin::split:
            require(0, Kind::text);
            require(1, Kind::text);
            return making(node, Kind::array, name, Kind::text, std::move(arguments));
        case Builtin::slice:
            require(1, Kind::integer);
            require(2, Kind::integer);
            return slice(node, std::move(arguments));
        case Builtin::rev:
            return slice(node, std::move(arguments), name);
        case Builtin::rand:
            unit_.headers.insert("ilo/random.hpp");
            return with(call("ilo::random", {}, Kind::real), effect::acts);
        case Builtin::clock:
            return with(call("tok::clock", {}, Kind::real), effect::acts);
        case Builtin::exit:
            if (arguments.empty()) arguments.push_back(integer_code(0));
            require(0, Kind::integer);
            line(with(call("tok::exit", std::move(arguments), {}), effect::acts).doc + ";", true);
            return diverged();
        case Builtin::chan: {
            require(0, Kind::integer);
            use_threads();
            const Type type = cell(node, Kind::channel);
            Code code =
                call("tok::chan<" + spell(types_.element(type)) + ">", std::move(arguments), type);
            code.shows_type = true;
            return with(std::move(code), effect::faults);
        }
        case Builtin::keys:
        case Builtin::vals:
        case Builtin::has:
        case Builtin::del:
            require(0, Kind::map);
            return map_builtin(node, std::move(arguments));
        default:
            require(0, Kind::array);
            require(1, Kind::text);
            return array_builtin(node, std::move(arguments));
    }
}

Code Body::number_builtin(const BuiltinInfo& info, Code number) {
    const bool converts = info.builtin == Builtin::to_int || info.builtin == Builtin::to_float;
    if (!converts && number.type.present().is_numeric()) number = present(std::move(number));
    if (info.builtin == Builtin::to_float && number.type.is_numeric())
        return as_real(std::move(number));
    const bool is_plain =
        info.builtin == Builtin::abs ? number.type.is_numeric() : number.type.is_number();
    number = exact(is_plain ? std::move(number) : boxed(std::move(number)));
    const Type type = info.builtin == Builtin::abs        ? number.type
                      : info.builtin == Builtin::to_float ? Kind::real
                                                          : Kind::integer;
    const std::string name = (converts ? "tok::to_" : "tok::") + std::string(info.name);
    return with(call(name, list(std::move(number)), type),
                is_plain || converts ? 0 : effect::faults);
}

// Calls a function of the runtime that makes a new container, which holds at least `held_type`.
Code Body::making(const Node& node, Kind kind, const std::string& name, const Type& held_type,
                  std::vector<Code> arguments) {
    const Type type = cell(node, kind);
    types_.widen_element(type, held_type);
    Code code =
        call("tok::" + name + '<' + spell(types_.element(type)) + '>', std::move(arguments), type);
    code.shows_type = true;
    return with(std::move(code), effect::reads);
}

// `slice` and `rev`, which take texts as well as arrays.
Code Body::slice(const Node& node, std::vector<Code> arguments, const std::string& name) {
    if (any_pending(arguments)) return {};
    const Type type = arguments[0].type.present();
    if (type.is(Kind::array) || type.is(Kind::text)) {
        arguments[0] = exact(present(std::move(arguments[0])));
        if (type.is(Kind::text)) return call("tok::" + name, std::move(arguments), type);
        return making(node, Kind::array, name, types_.element(type), std::move(arguments));
    }
    arguments[0] = exact(boxed(std::move(arguments[0])));
    return with(call("tok::" + name, std::move(arguments), Kind::any),
                effect::reads | effect::faults);
}

Code Body::map_builtin(const Node& node, std::vector<Code> arguments) {
    const BuiltinInfo& info = *node.parts[0].builtin;
    if (arguments.size() > 1) arguments[1] = as_text(std::move(arguments[1]));
    if (info.builtin == Builtin::has) {
        return with(member_call(std::move(arguments[0]), "has", list(std::move(arguments[1])),
                                Kind::boolean),
                    effect::reads);
    }
    const Type item =
        info.builtin == Builtin::keys ? Kind::text : types_.element(arguments[0].type);
    return making(node, info.builtin == Builtin::del ? Kind::map : Kind::array,
                  std::string(info.name), item, std::move(arguments));
}

// What `flat` finds at the bottom.
Type Body::leaves_of(const Type& type) {
    if (types_.is_too_large(type)) types_.box(type);
    if (!type.present().is(Kind::array)) return type;
    const Type leaves = leaves_of(types_.element(type.present()));
    return type.is(Kind::maybe) ? or_nil(leaves) : leaves;
}

Code Body::array_builtin(const Node& node, std::vector<Code> arguments) {
    const BuiltinInfo& info = *node.parts[0].builtin;
    const std::string name(info.name);
    const Type item = types_.element(arguments[0].type);
    Type result = or_nil(item);
    if (info.builtin == Builtin::join) {
        result = Kind::text;
    } else if (info.builtin == Builtin::sum) {
        const bool may_be_float =
            item.present().is(Kind::real) || item.present().is(Kind::number) || item.is(Kind::any);
        result = item.is(Kind::pending) ? Kind::pending
                 : may_be_float         ? Kind::number
                                        : Kind::integer;
    } else if (info.builtin != Builtin::min && info.builtin != Builtin::max) {
        return making(node, Kind::array, name,
                      info.builtin == Builtin::flat ? leaves_of(item) : item, std::move(arguments));
    }
    return with(call("tok::" + name, std::move(arguments), result), effect::reads);
}

Code Body::push(const Node& node) {
    Code target = value(node.parts[1]);
    if (target.type.present().is(Kind::array)) target = present(std::move(target));
    target = repeatable(std::move(target), "target");
    std::vector<Code> codes = after(std::move(target), operands({&node.parts[2], 1}));
    if (codes[0].type.is(Kind::pending)) return {};
    Code pushed;
    if (codes[0].type.is(Kind::array)) {
        types_.widen_element(codes[0].type, codes[1].type);
        pushed = member_call(codes[0], "push", list(std::move(codes[1])), {});
    } else {
        pushed = call("tok::push", list(boxed(codes[0]), boxed(std::move(codes[1]))), {});
    }
    perform(with(std::move(pushed), mutation_of(node.parts[1]) | effect::faults));
    codes[0].spent = true;
    return std::move(codes[0]);
}

}  // namespace ilo2cpp::tok
