// Goroutines, pmap, channels and select.
#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {

void Body::use_threads() {
    unit_.headers.insert("tok/threads.hpp");
    frame().reach.effects |= effect::acts;
}

// The top-level variables that another thread needs its own copies of.
void Body::add_globals(std::vector<Code>& arguments, const Reach& reach) {
    use_threads();
    unit_.starts_threads = true;
    // A function that arrives later, over a channel, finds the variables as they are now.
    if (reach.any_global && (reach.effects & effect::acts) != 0) unit_.read_all_early();
    std::vector<Doc> names;
    for (const Global& global : unit_.globals()) {
        if (reach.any_global || reach.globals.contains(global.variable))
            names.emplace_back(global.name);
    }
    if (names.empty()) return;
    arguments.push_back({emit::bracketed("[] { return std::tie(", std::move(names), "); }")});
}

Code Body::go(const Node& node) {
    const Type type = cell(node, Kind::handle);
    Type& result = slot(&node);
    types_.widen(result, types_.element(type));
    Reach reach;
    std::vector<Code> arguments = list(callback(node, {}, {{}, &result}, &reach));
    types_.widen_element(type, result);
    add_globals(arguments, reach);
    Code code = with(call("tok::go", std::move(arguments), type), effect::acts | effect::reads);
    code.discardable = code.shows_type = true;
    return code;
}

Code Body::pmap(const Node& node) {
    std::vector<Code> codes = with_callback(std::span(node.parts).subspan(1), 1);
    if (any_pending(codes)) return {};
    const Type item = items_of(codes[0]);
    Type& result = slot(&node);
    Reach reach;
    codes[1] = callback(node.parts[2], codes[1], {{item}, &result}, &reach);
    add_globals(codes, reach);
    const Type type = cell(node, Kind::array);
    types_.widen_element(type, result);
    const std::string inputs = (reach.effects & effect::mutates) != 0 ? "copied" : "shared";
    Code code = call("tok::pmap<" + spell(types_.element(type)) + ", tok::Inputs::" + inputs + ">",
                     std::move(codes), type);
    code.shows_type = true;
    return with(std::move(code), effect::reads);
}

// The channel and the value of a send.
std::vector<Code> Body::sending(const Node& node) {
    use_threads();
    std::vector<Code> codes = values(node.parts);
    codes[0] = required(std::move(codes[0]), Kind::channel);
    if (codes[0].type.has_cell()) types_.widen_element(codes[0].type, codes[1].type);
    return codes;
}

// The channel or the handle of a receive. Sets the type of what it gives.
Code Body::receiving(const Node& node, Type& received) {
    use_threads();
    Code source = value(node.parts[0]);
    const Type type = source.type.present();
    if (type.is(Kind::pending)) return source;
    if (!type.is(Kind::channel) && !type.is(Kind::handle)) {
        received = Kind::any;
        return call("tok::source", list(boxed(std::move(source))), {});
    }
    received = type.is(Kind::handle) ? or_nil(types_.element(type)) : types_.element(type);
    return present(std::move(source));
}

Code Body::transfer(const Node& node) {
    if (node.form == Form::send) return perform(call("tok::send", sending(node), {}));
    Type received;
    std::vector<Code> source = list(receiving(node, received));
    Code code = with(call("tok::receive", std::move(source), received), effect::acts);
    code.discardable = true;
    return code;
}

void Body::select(const Node& node, const Sink& sink) {
    use_threads();
    std::vector<Doc> offers;
    std::vector<Arm> arms;
    std::vector<Arm> defaults;
    const std::string taken = names_.make_up("taken");
    for (const Node& arm : node.parts) {
        const Node& head = arm.parts[0];
        if (head.form == Form::wildcard) {
            defaults.push_back(
                {.span = arm.span, .body = scoped([&] { into(arm.parts[1], sink); })});
            continue;
        }
        const bool sends = head.form == Form::send;
        const std::string name = names_.make_up(sends ? "outgoing" : "incoming");
        Type received;
        std::vector<Code> arguments = sends ? sending(head) : list(receiving(head, received));
        line(emit::bracketed((sends ? "tok::Send " : "tok::Receive ") + name + '{',
                             docs_of(std::move(arguments)), "};"));
        Block body = scoped([&] {
            if (!sends && head.parts.size() > 1 && head.parts[1].variable != nullptr) {
                define(*head.parts[1].variable, {name + ".take()", received});
            }
            into(arm.parts[1], sink);
        });
        arms.push_back(
            {arm.span, {}, Code{taken + " == " + std::to_string(offers.size())}, std::move(body)});
        offers.emplace_back('&' + name);
    }
    const bool waits = defaults.empty();
    if (waits && !arms.empty()) arms.back().condition.reset();
    const bool is_tested = !arms.empty() && arms[0].condition;
    line((is_tested ? "const int " + taken + " = " : "") +
         emit::bracketed(waits ? "tok::select({" : "tok::try_select({", std::move(offers), "});"));
    for (Arm& arm : defaults) arms.push_back(std::move(arm));
    chain(std::move(arms), sink);
}

}  // namespace ilo2cpp::tok
