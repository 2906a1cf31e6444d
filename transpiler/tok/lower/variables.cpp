// Reading, declaring and assigning variables, and imports.
#include <algorithm>

#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {

Type& Body::type_of(const Variable& variable) {
    return variable.global ? unit_.global(variable).type : slot(&variable);
}

Code Body::read(const Variable& variable) {
    Code code{.type = type_of(variable), .simple = true, .stable = !variable.reassigned};
    if (variable.global) {
        // Only the top-level code of its own file is sure to come after its first assignment.
        const bool is_live = std::ranges::any_of(frames_, [](const Frame& open) {
            return open.function != nullptr && open.function->reads_live();
        });
        if (is_live) code.type = unit_.read_early(variable);
        code.doc = name_of_global(variable);
    } else {
        code.doc = locals_[&variable];
    }
    if (unit_.doubts_nil() && code.type.is(Kind::nil) && (variable.reassigned || variable.global)) {
        code.type = {};
    }
    return code;
}

std::string Body::name_of_global(const Variable& variable) {
    for (std::size_t i = frames_.size(); i-- > 0;) {
        const Frame& open = frames_[i];
        const auto snapshot = open.snapshots.find(&variable);
        if (snapshot != open.snapshots.end()) return snapshot->second;
        if (open.function != nullptr && open.function->reads_live()) break;
    }
    frame().reach.globals.insert(&variable);
    return unit_.global(variable).name;
}

// Names the variable, and gives its type and name as a declaration has them.
std::string Body::declarator(const Variable& variable, Passing passing) {
    const Type& type = type_of(variable);
    const bool is_named = passing == Passing::named;
    if (!is_named) locals_[&variable] = names_.declare(variable.name);
    std::string text = variable.reads <= 0 ? "[[maybe_unused]] " : "";
    if (passing == Passing::parameter) {
        text += variable.reassigned ? spell(type) : parameter_type(type);
    } else {
        text += (variable.reassigned || passing == Passing::empty ? "" : "const ") + spell(type);
    }
    return text + ' ' + locals_[&variable];
}

std::string Body::parameter_type(const Type& type) const {
    return type.is_scalar() ? spell(type) : "const " + spell(type) + '&';
}

void Body::define(const Variable& variable, Code code, Passing passing) {
    Type& type = type_of(variable);
    types_.widen(type, code.type);
    // A collecting loop has declared the variable, and filled it.
    if (passing == Passing::named && code.simple && code.doc.text == locals_[&variable]) return;
    // The initialiser may spell the type already.
    const bool shows_type = code.shows_type && types_.same(code.type, type);
    std::string declared = declarator(variable, passing);
    if (shows_type) declared.replace(declared.find(spell(type)), spell(type).size(), "auto");
    line(declared + " = " + std::move(code.doc) + ";");
}

void Body::write(const Node& target, const std::function<Code()>& make) {
    if (target.form == Form::wildcard) return discard(make());
    const Variable& variable = *target.variable;
    if (target.declares && !variable.global) {
        // Named first, since in C++ a variable is in sight of the lambdas in its initialiser.
        locals_[&variable] = names_.declare(variable.name);
        return define(variable, make(), Passing::named);
    }
    deliver(make(), sink_for(variable));
    if (target.declares) note_assigned(variable);
}

Body::Sink Body::sink_for(const Variable& variable) {
    return {Sink::To::variable, variable.global ? unit_.global(variable).name : locals_[&variable],
            &type_of(variable)};
}

void Body::note_assigned(const Variable& variable) {
    if (may_have_left_) types_.widen(type_of(variable), Kind::nil);
    unit_.mark_assigned(variable);
}

// `s=s+a+b` and `s="{s}{a}"` append to the text, since a copy each time would make loops quadratic.
bool Body::append_in_place(const Variable& variable, const Node& source) {
    std::vector<const Node*> pieces;
    if (source.form == Form::interpolation) {
        for (const Node& part : source.parts) pieces.push_back(&part);
    } else {
        const Node* left = &source;
        for (; left->form == Form::binary && left->text == "+"; left = left->parts.data()) {
            pieces.insert(pieces.begin(), &left->parts[1]);
        }
        pieces.insert(pieces.begin(), left);
    }
    if (pieces.size() < 2 || pieces[0]->variable != &variable ||
        !type_of(variable).is(Kind::text)) {
        return false;
    }
    append_text(variable, {pieces.begin() + 1, pieces.end()});
    return true;
}

void Body::append_text(const Variable& variable, const std::vector<const Node*>& pieces) {
    std::vector<Operand> all(1);
    all[0].code = read(variable);
    for (const Node* piece : pieces) all.push_back(operand(*piece));
    std::vector<Code> codes = printed(std::move(all));
    const std::string name = sink_for(variable).name;
    if (codes[0].doc.text != name) return line(name + " = " + joined(std::move(codes)).doc + ";");
    codes.erase(codes.begin());
    Code more = codes.size() == 1 ? as_text(std::move(codes[0])) : joined(std::move(codes));
    line(name + " += " + std::move(more.doc) + ";");
}

void Body::update(const Variable& variable, const std::string& symbol, const Node& change) {
    if (symbol == "+" && type_of(variable).is(Kind::text)) return append_text(variable, {&change});
    const Sink sink = sink_for(variable);
    std::vector<Code> sides = after(read(variable), operands({&change, 1}));
    const bool in_place = sides[0].doc.text == sink.name;
    if (in_place && symbol == "+" && sink.type->is(Kind::any))
        sides[1] = boxed(std::move(sides[1]));
    Code code = arithmetic(symbol, std::move(sides[0]), std::move(sides[1]));
    if (in_place && code.compound && types_.same(code.type, *sink.type)) {
        return line(sink.name + std::move(*code.compound) + ";");
    }
    deliver(std::move(code), sink);
}

void Body::assign(const Node& node) {
    const Node& target = node.parts[0];
    const Node& source = node.parts[1];
    if (target.form == Form::index) return store(node);
    if (target.form == Form::wildcard) return into(source, {});
    const Variable& variable = *target.variable;
    if (!node.text.empty()) return update(variable, node.text, source);
    if (!target.declares) {
        if (append_in_place(variable, source)) return;
        if (source.form == Form::binary && !is_comparison(source.text) &&
            source.parts[0].variable == &variable) {
            return update(variable, source.text, source.parts[1]);
        }
    }
    if (source.collects && target.declares && !variable.global) {
        return write(target, [&] { return loop(source, &variable); });
    }
    if (!is_statement(source)) return write(target, [&] { return value(source); });
    if (target.declares && !variable.global) {
        declare_empty(declarator(variable, Passing::empty), type_of(variable));
    }
    into(source, sink_for(variable));
    if (target.declares && variable.global) note_assigned(variable);
}

void Body::destructure(const Node& node) {
    const Node& pattern = node.parts[0];
    if (node.parts[1].binds_only) return discard(import(node.parts[1]));
    const Code whole = held(value(node.parts[1]), "parts");
    bool is_used = false;
    for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
        const Node& part = pattern.parts[i];
        const Node& name = part.form == Form::spread ? part.parts[0] : part;
        if (name.form == Form::wildcard) continue;
        is_used = true;
        const Code position = integer_code(static_cast<std::int64_t>(i));
        write(name, [&] {
            if (part.form == Form::spread) return slice(part, list(whole, position));
            return element(whole, pattern.form == Form::map ? text_code(name.text) : position);
        });
    }
    if (!is_used) discard(whole);
}

Code Body::import(const Node& node) {
    const Instance& loader = unit_.instance_for(*node.module);
    instance_.callees.insert(&loader);
    frame().reach.add(loader.reach);
    line(loader.name + "();");
    // The file may have ended early, or be lowered later than it runs.
    for (const auto& [name, binding] : node.module->exports) {
        if (binding.variable != nullptr) unit_.read_early(*binding.variable);
    }
    // A file that one thread loads is not loaded for another, to which its functions may be sent.
    const bool is_top_level = instance_.function == nullptr && frames_.size() == 1;
    if (unit_.starts_threads && !is_top_level) unit_.doubt_imports();
    for (const Node& assignment : node.parts) assign(assignment);
    if (node.binds_only) return nil_code();

    const Type type = types_.boxed_cell(Kind::map);
    std::vector<Code> entries;
    entries.reserve(node.module->exports.size());
    for (const auto& [name, binding] : node.module->exports) {
        entries.push_back(entry(
            text_code(name),
            binding.variable != nullptr ? read(*binding.variable) : packed_value(*binding.function),
            type));
    }
    Code code = made_of(entries, type);
    code.doc = emit::braced(spell(type) + '{', docs_of(std::move(entries)), true);
    return code;
}

}  // namespace ilo2cpp::tok
