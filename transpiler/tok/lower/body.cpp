// What all lowering uses: statements, the order of evaluation, and conversions.
#include "tok/lower/body.hpp"

#include <algorithm>

#include "emit/literals.hpp"
#include "tok/lower/termination.hpp"

namespace ilo2cpp::tok {
namespace {

bool conflict(Effects a, Effects b) {
    return ((a & effect::writes) != 0 && b != 0) || ((b & effect::writes) != 0 && a != 0);
}

bool needs_guard(const Instance& instance) {
    if (instance.function == nullptr) return false;
    bool may_run_away = instance.calls_itself;
    for (std::size_t i = 0; may_run_away && i < instance.parameters.size(); ++i) {
        may_run_away =
            !instance.parameters[i].is(Kind::integer) || !counts_down(*instance.function, i);
    }
    return may_run_away || instance.in_cycle;
}

// The annotations of single letters, in the order of Kind from nil on.
constexpr std::string_view scalar_annotations = "Nbifs";

}  // namespace

Body::Body(Unit& unit, Instance& instance)
    : unit_(unit), types_(unit.types), instance_(instance), names_(unit.local_names()) {}

Reach Body::lower() {
    const Function* const function = instance_.function;
    frames_.push_back({function, &instance_.result});
    const Span start = span_ = function != nullptr ? function->span : instance_.module->body.span;
    std::vector<Doc> parameters;
    Block body = capture([&] {
        if (function != nullptr) {
            parameters =
                function_body(*function, {instance_.parameters, nullptr, instance_.packed});
            return;
        }
        if (instance_.module->file != 0) {
            const Variable& flag = unit_.loaded_flag(*instance_.module);
            frame().reach.globals.insert(&flag);
            line("if (std::exchange(" + unit_.global(flag).name + ", true)) return;");
        }
        into(instance_.module->body, {});
    });
    instance_.guarded = needs_guard(instance_);
    if (instance_.guarded) {
        frame().reach.effects |= effect::faults;
        body.insert(body.begin(),
                    {"const tok::StackGuard " + names_.make_up("guard") + ";", start});
    }
    const std::string result = instance_.result.is(Kind::nil) ? "void" : spell(instance_.result);
    instance_.head =
        emit::bracketed(result + ' ' + instance_.name + '(', std::move(parameters), ")");
    instance_.body = std::move(body);
    return frame().reach;
}

Type& Body::slot(const void* place, int role) {
    return instance_.slots.try_emplace({place, role}, unit_.blank()).first->second;
}

// The type of the container, function or channel that this node makes.
Type& Body::cell(const Node& node, Kind kind, std::size_t parts) {
    const auto [found, is_new] = instance_.slots.try_emplace({&node, -static_cast<int>(kind)});
    if (is_new) found->second = types_.make_cell(kind, parts, unit_.blank());
    return found->second;
}

Code Body::with(Code code, Effects effects) {
    code.effects |= effects;
    code.stable = code.stable && effects == 0;
    frame().reach.effects |= effects;
    return code;
}

void Body::line(Doc doc, bool jumps) {
    out_->push_back({.head = std::move(doc), .span = span_, .jumps = jumps});
}

// For a call of something that returns void.
Code Body::perform(Code code) {
    line(std::move(code.doc) + ";");
    return nil_code();
}

Block Body::capture(const std::function<void()>& write) {
    Block block;
    Block* const outer = std::exchange(out_, &block);
    write();
    out_ = outer;
    return block;
}

Block Body::scoped(const std::function<void()>& write) {
    names_.open();
    Block block = capture(write);
    names_.close();
    return block;
}

Code Body::spill(Code code, const std::string& hint) {
    const std::string name = names_.make_up(hint);
    const std::string type = code.untyped ? "auto" : spell(code.type);
    line("const " + type + ' ' + name + " = " + std::move(code.doc) + ";");
    Code named = constant(name, std::move(code.type));
    named.untyped = code.untyped;
    return named;
}

// Fit to be used more than once, with no statement between.
Code Body::repeatable(Code code, const std::string& hint) {
    return code.simple ? std::move(code) : spill(std::move(code), hint);
}

// Fit to be used at any later time.
Code Body::held(Code code, const std::string& hint) {
    return code.simple && code.stable ? std::move(code) : spill(std::move(code), hint);
}

void Body::discard(Code code) {
    if (code.spent) return;
    line(code.discardable ? std::move(code.doc) + ";"
                          : "static_cast<void>(" + std::move(code.doc) + ");");
}

Body::Operand Body::operand(const std::function<Code()>& make) {
    Operand made;
    made.before = capture([&] { made.code = make(); });
    return made;
}

Body::Operand Body::operand(const Node& node) {
    return operand([&] { return value(node); });
}

std::vector<Body::Operand> Body::operands(std::span<const Node> nodes) {
    std::vector<Operand> all;
    all.reserve(nodes.size());
    for (const Node& node : nodes) all.push_back(operand(node));
    return all;
}

// C++ evaluates operands in any order, unless they are `braced`. One gets a temporary only where
// that could show.
std::vector<Code> Body::in_order(std::vector<Operand> all, bool braced) {
    std::vector<bool> goes_first(all.size());
    Effects later = 0;
    bool statements_follow = false;
    for (std::size_t i = all.size(); i-- > 0;) {
        const Code& code = all[i].code;
        goes_first[i] = statements_follow ? !code.stable : !braced && conflict(code.effects, later);
        later |= code.effects;
        statements_follow = statements_follow || !all[i].before.empty();
    }
    std::vector<Code> codes;
    for (std::size_t i = 0; i < all.size(); ++i) {
        append(*out_, std::move(all[i].before));
        codes.push_back(goes_first[i] ? spill(std::move(all[i].code)) : std::move(all[i].code));
    }
    return codes;
}

// The same, for a first operand that has been lowered already.
std::vector<Code> Body::after(Code first, std::vector<Operand> others) {
    others.insert(others.begin(), {{}, std::move(first)});
    return in_order(std::move(others));
}

// Offers for copying each operand whose contents a later one may change.
void Body::freeze(std::vector<Operand>& all, const std::function<void(std::size_t, Code&)>& copy) {
    bool writes_follow = false;
    for (std::size_t i = all.size(); i-- > 0;) {
        if (writes_follow) copy(i, all[i].code);
        writes_follow = writes_follow || !all[i].before.empty() ||
                        (all[i].code.effects & (effect::mutates | effect::mutates_own)) != 0;
    }
}

// C++ does the conversion implicitly. `type` is at least as wide as that of the code.
Code Body::converted(Code code, const Type& type) {
    types_.join(code.type, type);
    if (types_.same(code.type, type)) return code;
    code.type = type;
    code.loose = true;
    code.integer.reset();
    code.borrowed.reset();
    code.pieces.clear();
    code.shows_type = false;
    return code;
}

// For where C++ deduces a type.
Code Body::exact(Code code) {
    if (!code.loose) return code;
    const Type type = code.type;
    return call(spell(type), list(std::move(code)), type);
}

// Faults on nil.
Code Body::present(Code code) {
    if (!code.type.is(Kind::maybe)) return code;
    const Type type = code.type.present();
    if (!code.borrowed)
        return with(member_call(std::move(code), "value", {}, type), effect::faults);
    return with({.doc = std::move(*code.borrowed), .type = type, .effects = code.effects},
                effect::faults);
}

// Faults unless the value is of this kind.
Code Body::required(Code code, Kind kind) {
    if (code.type.present().is(kind)) return present(std::move(code));
    Type type = kind;
    if (code.type.is(Kind::pending)) return code;
    if (type.has_cell()) type = types_.boxed_cell(kind);
    return with(call("tok::as<" + spell(type) + ">", list(boxed(std::move(code))), type),
                effect::faults);
}

// Takes what it has checked from the front of the annotation.
bool Body::satisfies(const Type& type, std::string_view& annotation) {
    const char letter = annotation.front();
    annotation.remove_prefix(1);
    if (letter == 'a') return true;
    if (const std::size_t at = scalar_annotations.find(letter); at != std::string_view::npos) {
        return type.is(Kind::pending) || type.is(static_cast<Kind>(at + 1));
    }
    if (!type.is(letter == '[' ? Kind::array : letter == '{' ? Kind::map : Kind::tuple))
        return false;
    // An empty array takes the type that its annotation gives it.
    const std::size_t scalar = scalar_annotations.find(annotation.front());
    if (type.has_cell() && scalar != std::string_view::npos && !unit_.doubts_nil() &&
        types_.element(type).is(Kind::pending)) {
        types_.widen_element(type, static_cast<Kind>(scalar + 1));
    }
    char after = ' ';
    for (const Type& part : std::vector(type.has_cell() ? types_.parts(type) : type.parts)) {
        if (after != ' ' || !satisfies(part, annotation)) return false;
        after = annotation.front();
        annotation.remove_prefix(1);
    }
    return after != ' ';
}

Code Body::annotated(Code code, const std::string& annotation) {
    std::string_view rest = annotation;
    if (annotation.empty() || code.type.is(Kind::pending) || satisfies(code.type, rest))
        return code;
    if (annotation == "f" && code.type.present().is_numeric()) {
        return as_real(present(std::move(code)));
    }
    if (const std::size_t at = scalar_annotations.find(annotation); at != std::string_view::npos) {
        return required(std::move(code), static_cast<Kind>(at + 1));
    }
    std::vector<Code> arguments =
        list(boxed(std::move(code)), constant(emit::in_quotes(annotation), {}));
    return with(call("tok::conform", std::move(arguments), Kind::any),
                effect::reads | effect::faults);
}

}  // namespace ilo2cpp::tok
