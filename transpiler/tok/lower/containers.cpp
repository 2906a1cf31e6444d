// Making arrays, tuples and maps, and reading and writing their elements.
#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {
namespace {

Code braced(const std::string& type_name, std::vector<Code> parts, Type type, bool one_per_line) {
    Code code = made_of(parts, std::move(type));
    code.doc = emit::braced(type_name + '{', docs_of(std::move(parts)), one_per_line);
    code.shows_type = true;
    return code;
}

Code subscript(Code container, Code key, Type type) {
    Code code{.type = std::move(type), .effects = container.effects | key.effects};
    code.doc = within(std::move(container), Level::primary) + "[" + std::move(key.doc) + "]";
    return code;
}

bool is_index(const Type& type) { return type.present().is(Kind::integer); }

}  // namespace

Code Body::array(std::span<const Node> parts, const Type& type) {
    std::vector<Operand> all;
    bool spreads = false;
    for (const Node& part : parts) {
        const bool is_spread = part.form == Form::spread;
        spreads = spreads || is_spread;
        all.push_back(operand(
            [&] { return is_spread ? required(value(part.parts[0]), Kind::array) : value(part); }));
        const Type& given = all.back().code.type;
        types_.widen_element(type, is_spread && given.has_cell() ? types_.element(given) : given);
    }
    freeze(all, [&](std::size_t i, Code& code) {
        if (parts[i].form != Form::spread || !code.type.has_cell()) return;
        const Type same = code.type;
        code = with(
            call("tok::collect<" + spell(types_.element(same)) + ">", list(std::move(code)), same),
            effect::reads);
    });
    std::vector<Code> codes = in_order(std::move(all), !spreads);
    if (!spreads) return array_of(std::move(codes), type);
    for (std::size_t i = 0; i < codes.size(); ++i) {
        if (parts[i].form != Form::spread) continue;
        codes[i] = with(call("tok::spread", list(std::move(codes[i])), {}), effect::reads);
    }
    Code code = call(spell(type) + "::of", std::move(codes), type);
    code.shows_type = true;
    return code;
}

Code Body::array_of(std::vector<Code> elements, const Type& type) {
    // In braces, a lone array of this very type would be copied instead.
    if (elements.size() == 1 && elements[0].type.is(Kind::array)) {
        elements[0] = exact(converted(std::move(elements[0]), types_.element(type)));
    }
    return braced(spell(type), std::move(elements), type, false);
}

Code Body::tuple(const Node& node) {
    if (!has_spread(node) && !node.parts.empty()) {
        std::vector<Code> parts = in_order(operands(node.parts), true);
        if (any_pending(parts)) return {};
        Type type(Kind::tuple);
        for (const Code& part : parts) type.parts.push_back(part.type);
        if (!types_.is_too_large(type)) {
            Code code = braced(spell(type), parts, type, false);
            code.pieces = docs_of(std::move(parts));
            return code;
        }
        for (Code& part : parts) part = boxed(std::move(part));
        return call("tok::Value::tuple_of", list(braced("", std::move(parts), {}, false)),
                    Kind::any);
    }
    Code parts = array(node.parts, types_.boxed_cell(Kind::array));
    return call("tok::Value::tuple_of", list(member_call(std::move(parts), "elements", {}, {})),
                Kind::any);
}

Code Body::map(const Node& node) {
    const Type type = cell(node, Kind::map);
    std::vector<Operand> all;
    for (const Node& part : node.parts) {
        if (part.form == Form::spread) {
            all.push_back(operand([&] { return required(value(part.parts[0]), Kind::map); }));
            const Type& given = all.back().code.type;
            if (given.has_cell()) types_.widen_element(type, types_.element(given));
            all.back().code = with(std::move(all.back().code), effect::reads);
            continue;
        }
        all.push_back(operand(part.parts[0]));
        all.push_back(operand(part.parts[1]));
        types_.widen_element(type, all.back().code.type);
    }
    // Braces and a chain of member calls both run from left to right.
    std::vector<Code> codes = in_order(std::move(all), true);
    return map_of(node, type, std::move(codes));
}

// `codes` has one for each spread, and two for each entry.
Code Body::map_of(const Node& node, const Type& type, std::vector<Code> codes) {
    std::optional<Code> made;
    std::vector<Code> entries;
    const auto add_entries = [&] {
        const bool one_per_line = entries.size() <= 16;
        const std::optional<Code> base = std::move(made);
        made = made_of(entries, type);
        made->doc = emit::braced(base ? base->doc + ".with({" : spell(type) + '{',
                                 docs_of(std::exchange(entries, {})), one_per_line);
        if (!base) return;
        made->doc += ")";
        made->effects |= base->effects;
        made->stable = false;
    };
    auto next = codes.begin();
    for (const Node& part : node.parts) {
        Code first = std::move(*next++);
        if (part.form != Form::spread) {
            entries.push_back(entry(std::move(first), std::move(*next++), type));
            continue;
        }
        if (!entries.empty()) add_entries();
        made = made ? member_call(std::move(*made), "with", list(std::move(first)), type)
                    : call(spell(type) + "::from", list(std::move(first)), type);
    }
    if (!made || !entries.empty()) add_entries();
    made->shows_type = true;
    return std::move(*made);
}

Code Body::entry(Code key, Code content, const Type& type) {
    content = converted(std::move(content), types_.element(type));
    Code code{.effects = key.effects | content.effects, .stable = key.stable && content.stable};
    code.doc = "{" + std::move(key.doc) + ", " + std::move(content.doc) + "}";
    return code;
}

Code Body::range(const Node& node) {
    std::vector<Code> ends = values(node.parts);
    for (Code& end : ends) end = required(std::move(end), Kind::integer);
    Code code =
        call(node.inclusive ? "tok::closed_range" : "tok::range", std::move(ends), Kind::integer);
    code.untyped = true;
    return code;
}

Code Body::element(Code container, Code key) {
    if (container.type.is(Kind::pending) || key.type.is(Kind::pending)) return {};
    container = present(std::move(container));
    const Type type = container.type;
    if (type.is(Kind::array) || type.is(Kind::map)) {
        const Type held_type = types_.element(type);
        std::optional<Doc> borrowed;
        if (type.is(Kind::map)) {
            key = as_text(std::move(key));
        } else {
            if (!is_index(key.type)) key = exact(boxed(std::move(key)));
            if (held_type.is(Kind::array) || held_type.is(Kind::map) || held_type.is(Kind::text)) {
                borrowed = member_call(container, "at", list(key), {}).doc;
            }
        }
        Code code = subscript(std::move(container), std::move(key), or_nil(held_type));
        code.borrowed = std::move(borrowed);
        return with(std::move(code), effect::reads);
    }
    if (type.is(Kind::text) && is_index(key.type)) {
        const Type result = key.type.is(Kind::maybe) ? or_nil(type) : type;
        return call("tok::char_at", list(std::move(container), std::move(key)), result);
    }
    const auto size = static_cast<std::int64_t>(type.parts.size());
    if (type.is(Kind::tuple) && key.integer && *key.integer >= -size && *key.integer < size) {
        const auto position = static_cast<std::size_t>((*key.integer + size) % size);
        const bool simple = container.simple;
        Code code = call("std::get<" + std::to_string(position) + ">", list(std::move(container)),
                         type.parts[position]);
        code.simple = simple;
        return code;
    }
    return with(subscript(exact(boxed(std::move(container))), boxed(std::move(key)), Kind::any),
                effect::reads | effect::faults);
}

// Selects from the node's receiver. After `.?`, a nil receiver gives nil instead.
Code Body::unless_nil(const Node& node, const std::function<Code(Code)>& select) {
    Code receiver = value(node.parts[0]);
    if (!node.optional || !types_.same(or_nil(receiver.type), receiver.type)) {
        return select(std::move(receiver));
    }
    receiver = repeatable(std::move(receiver), "object");
    Code missing = call("tok::is_nil", list(receiver), Kind::boolean);
    return choose(node, std::move(missing), {{}, nil_code()},
                  operand([&] { return select(std::move(receiver)); }));
}

Code Body::index(const Node& node) {
    return unless_nil(node, [&](Code container) {
        std::vector<Code> codes = after(std::move(container), operands({&node.parts[1], 1}));
        return element(std::move(codes[0]), std::move(codes[1]));
    });
}

Effects Body::mutation_of(const Node& container) {
    const Variable* const variable = container.variable;
    const bool is_own = variable != nullptr && variable->fresh && !variable->reassigned &&
                        variable->owner == frame().function;
    return is_own ? effect::mutates_own : effect::mutates;
}

void Body::store(const Node& node) {
    const Node& target = node.parts[0];
    std::vector<Operand> all = operands(target.parts);
    all.push_back(operand(node.parts[1]));
    std::vector<Code> codes;
    if (node.text.empty()) {
        codes = in_order(std::move(all));
    } else {
        // The place is named twice, which is harmless as long as nothing changes in between.
        const bool is_quiet = all[1].before.empty() && all[2].before.empty() &&
                              ((all[0].code.effects | all[1].code.effects | all[2].code.effects) &
                               effect::writes) == 0;
        for (std::size_t i = 0; i < 2; ++i) {
            append(*out_, std::move(all[i].before));
            Code& code = all[i].code;
            const bool is_path = i == 0 && code.borrowed && costs_nothing(target.parts[0]);
            const bool repeats = is_quiet && (code.simple || is_path);
            codes.push_back(repeats ? std::move(code)
                                    : held(std::move(code), i == 0 ? "target" : "key"));
        }
        all.erase(all.begin(), all.begin() + 2);
        std::vector<Code> sides = after(element(codes[0], codes[1]), std::move(all));
        codes.push_back(arithmetic(node.text, std::move(sides[0]), std::move(sides[1])));
    }
    if (codes[0].type.is(Kind::pending)) return;
    Code container = present(std::move(codes[0]));
    Code key = std::move(codes[1]);
    Type held_type = Kind::any;
    if (container.type.is(Kind::array) || container.type.is(Kind::map)) {
        types_.widen_element(container.type, codes[2].type);
        held_type = types_.element(container.type);
        if (container.type.is(Kind::map)) {
            key = as_text(std::move(key));
        } else if (!is_index(key.type)) {
            key = exact(boxed(std::move(key)));
        }
    } else {
        container = exact(boxed(std::move(container)));
        key = boxed(std::move(key));
    }
    std::vector<Code> arguments = list(std::move(key), converted(std::move(codes[2]), held_type));
    perform(with(member_call(std::move(container), "set", std::move(arguments), {}),
                 mutation_of(target.parts[0]) | effect::faults));
}

}  // namespace ilo2cpp::tok
