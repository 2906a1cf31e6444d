// Loops, and the pipes that stand for one.
#include "tok/lower/body.hpp"
#include "tok/lower/termination.hpp"

namespace ilo2cpp::tok {
namespace {

// Whether what the node gives is a value of its own, and no reference to something that may change.
bool is_temporary(const Node& node) {
    return node.form == Form::call || node.form == Form::array || node.form == Form::map ||
           node.form == Form::filter || node.form == Form::map_pipe;
}

bool is_literal(const Node& node) { return node.form <= Form::string; }

}  // namespace

// A collecting loop fills `target` itself, if that has the array's type.
Code Body::loop(const Node& node, const Variable* target) {
    Sink sink;
    Code collected = nil_code();
    if (node.collects) {
        sink = {Sink::To::array, "", &cell(node, Kind::array)};
        if (node.form == Form::each && node.parts[0].form == Form::range &&
            is_literal(node.parts[1])) {
            Code count = member_call(range(node.parts[0]), "size", {}, {});
            Code filling = value(node.parts[1]);
            types_.widen_element(*sink.type, filling.type);
            Code code = call(spell(*sink.type) + "::filled",
                             list(std::move(count), std::move(filling)), *sink.type);
            code.shows_type = true;
            return code;
        }
        const bool is_direct = target != nullptr && types_.same(type_of(*target), *sink.type);
        sink.name = is_direct ? locals_[target] : names_.make_up("collected");
        line(spell(*sink.type) + ' ' + sink.name + ";");
        collected = constant(sink.name, *sink.type);
        collected.spent = true;
    }
    const bool outer_breaks = std::exchange(frame().breaks, false);
    bool ends = true;
    if (node.form == Form::each) {
        each(node, sink, outer_breaks);
    } else {
        ends = repeat(node, sink);
        frame().breaks = outer_breaks;
    }
    return ends || node.collects ? std::move(collected) : diverged();
}

// Gives whether the loop can end.
bool Body::repeat(const Node& node, const Sink& sink) {
    const bool is_endless = node.parts[0].form == Form::boolean && node.parts[0].integer != 0;
    const bool may_run_away = !counts_to_an_end(node, [&](const Variable& variable) {
        return type_of(variable).is(Kind::integer) || type_of(variable).is(Kind::pending);
    });
    if (may_run_away) frame().reach.effects |= effect::faults;
    Doc head = "while (true)";
    Block body = scoped([&] {
        if (may_run_away && !always_acts(node)) line("ilo::keep_alive();");
        Operand test = operand([&] { return truth(value(node.parts[0])); });
        if (test.before.empty()) {
            head = "while (" + std::move(test.code.doc) + ")";
        } else {
            append(*out_, std::move(test.before));
            Block leave = capture([&] { line("break;", true); });
            append_branch(*out_, span_, inverted(std::move(test.code)).doc, std::move(leave), {},
                          false);
        }
        into(node.parts[1], sink);
    });
    const bool ends = !is_endless || frame().breaks;
    out_->push_back({std::move(head), span_, Statement::Shape::loop, !ends, std::move(body)});
    return ends;
}

// Gives what C++ walks, with the type of its elements, and sets that of their keys.
Code Body::source_of(const Node& node, Type& key) {
    const Node& given = node.parts[0];
    const bool has_key = node.parts.size() > 3;
    key = Kind::integer;
    Code source = given.form == Form::range ? range(given) : value(given);
    if (source.type.is(Kind::pending) || given.form == Form::range) return source;
    const Kind kind = source.type.present().kind;
    if (kind == Kind::array || kind == Kind::map) {
        const bool needs_owner = source.type.is(Kind::maybe) || !is_temporary(given);
        source = present(std::move(source));
        if (needs_owner && !has_key) source = held(std::move(source), "items");
        if (kind == Kind::map) key = Kind::text;
        source.type = types_.element(source.type);
        return with(std::move(source), effect::reads);
    }
    if (kind == Kind::text) {
        Code chars = call("tok::chars", list(present(std::move(source))), Kind::text);
        return has_key ? call("tok::collect<tok::Text>", list(std::move(chars)), Kind::text)
                       : chars;
    }
    key = Kind::any;
    return with(call("tok::items", list(boxed(std::move(source))), Kind::any),
                effect::reads | effect::faults);
}

// `for (const auto [key, element] : ...)`. A variable of another type is declared in the body.
std::string Body::bind_pair(const Node& node, const Type& key, const Type& item) {
    std::string names;
    bool is_read = false;
    for (std::size_t i = 2; i < 4; ++i) {
        const Variable* const variable = node.parts[i].variable;
        const Type& type = i == 2 ? key : item;
        if (variable != nullptr) types_.widen(type_of(*variable), type);
        std::string name;
        if (variable != nullptr && !variable->reassigned && types_.same(type_of(*variable), type)) {
            name = locals_[variable] = names_.declare(variable->name);
        } else {
            name = names_.make_up(i == 2 ? "key" : "item");
            if (variable != nullptr) define(*variable, constant(name, type));
        }
        is_read = is_read || (variable != nullptr && variable->reads > 0);
        names += (i == 2 ? "" : ", ") + name;
    }
    return (is_read ? "" : "[[maybe_unused]] ") + ("const auto& [" + names + ']');
}

void Body::each(const Node& node, const Sink& sink, bool outer_breaks) {
    Type key;
    Code source = source_of(node, key);
    outer_breaks = outer_breaks || frame().breaks;
    const Type item = source.type;
    std::string declared;
    Block body = scoped([&] {
        if (node.parts.size() > 3) {
            declared = bind_pair(node, key, item);
            source = call("tok::keyed", list(std::move(source)), item);
        } else if (const Variable* const variable = node.parts[2].variable) {
            types_.widen(type_of(*variable), item);
            declared = declarator(*variable);
        } else {
            declared = "[[maybe_unused]] const auto& " + names_.make_up("round");
        }
        into(node.parts[1], sink);
    });
    frame().breaks = outer_breaks;
    out_->push_back({"for (" + declared + " : " + std::move(source.doc) + ")", span_,
                     Statement::Shape::loop, false, std::move(body)});
}

// The operands of a node that ends in a function of `count` parameters. A range makes no array.
std::vector<Code> Body::with_callback(std::span<const Node> parts, std::size_t count) {
    std::vector<Operand> all;
    all.push_back(
        operand([&] { return parts[0].form == Form::range ? range(parts[0]) : value(parts[0]); }));
    if (parts.size() > 2) all.push_back(operand(parts[1]));
    all.push_back(callback_operand(parts.back(), count));
    return in_order(std::move(all));
}

// Makes sure that the first of those operands is an array, and gives the type of its elements.
Type Body::items_of(Code& source) {
    if (source.untyped) return Kind::integer;
    source = required(std::move(source), Kind::array);
    return types_.element(source.type);
}

Code Body::pipe(const Node& node) {
    std::vector<Code> codes = with_callback(node.parts, 1);
    if (any_pending(codes)) return {};
    Code subject = std::move(codes[0]);
    Type& result = slot(&node);
    if (subject.untyped || subject.type.is(Kind::array)) {
        Code function = callback(node.parts[1], codes[1], {{items_of(subject)}, &result});
        return making(node, Kind::array, "map", result,
                      list(std::move(subject), std::move(function)));
    }
    if (subject.type.is(Kind::any) || subject.type.present().is(Kind::array)) {
        types_.widen(result, Kind::any);
        Code function = callback(node.parts[1], codes[1], {{Kind::any}, &result});
        return with(
            call("tok::pipe", list(boxed(std::move(subject)), std::move(function)), Kind::any),
            effect::reads);
    }
    Code function = callback(node.parts[1], codes[1], {{subject.type}, &result});
    const Effects effects = function.effects;
    const bool stable = function.stable;
    Code code = with(call(std::move(function.doc), list(std::move(subject)), result), effects);
    code.stable = code.stable && stable;
    return code;
}

Code Body::filter(const Node& node) {
    std::vector<Code> codes = with_callback(node.parts, 1);
    if (any_pending(codes)) return {};
    Code source = std::move(codes[0]);
    const Type item = items_of(source);
    Code test = callback(node.parts[1], codes[1], {{item}, &slot(&node)});
    return making(node, Kind::array, "filter", item, list(std::move(source), std::move(test)));
}

Code Body::reduce(const Node& node) {
    std::vector<Code> codes = with_callback(node.parts, 2);
    if (any_pending(codes)) return {};
    const bool has_start = codes.size() > 2;
    const Type item = items_of(codes[0]);
    Type& total = slot(&node);
    types_.widen(total, has_start ? codes[1].type : item);
    codes.back() = callback(node.parts.back(), codes.back(), {{total, item}, &total});
    return with(call("tok::reduce<" + spell(total) + ">", std::move(codes),
                     has_start ? total : or_nil(total)),
                effect::reads);
}

}  // namespace ilo2cpp::tok
