#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t longest_tuple = 8;

// A short list of unlike things is a tuple, so that each keeps its type.
Type literal_type(const std::vector<Expr>& elements) {
    Type tuple = Kind::tuple;
    for (const Expr& element : elements) tuple.parts.push_back(element.type);
    const Type common = element_type(tuple);
    if (elements.size() < 2 || elements.size() > longest_tuple) return list_of(common);
    const auto is_common = [&](const Expr& element) {
        // A hole may be filled with anything later, unless it is written as one.
        if (mentions(element.type, Kind::never) && !is_constant(element)) return false;
        return is_constant(element) ? fits_unboxed(element.type, common) : element.type == common;
    };
    return std::ranges::all_of(elements, is_common) ? list_of(common) : tuple;
}

// `fields` are in declared order.
Expr make_record(const NamedType& record, std::vector<Expr> fields) {
    std::vector<Type> types;
    types.reserve(fields.size());
    for (const Expr& field : fields) types.push_back(field.type);
    const Type type = record_with(record, std::move(types));
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const bool boxed = type.is(Kind::value);
        fields[i] = widen(std::move(fields[i]), boxed ? type : field_type(type, i));
    }
    return {type, Construct{&record, std::move(fields)}};
}

// Gives each value to its field. Of two for one field, the first is only evaluated.
void place_fields(Writer& out, const NamedType& record,
                  const std::vector<syntax::FieldValue>& written, std::vector<Expr> given,
                  std::vector<Expr>& fields) {
    for (std::size_t i = 0; i < given.size(); ++i) {
        Expr& field = fields[record.find(written[i].name.text).value_or(0)];
        out.evaluate(std::exchange(field, std::move(given[i])));
    }
}

// Reads the copy instead of the original wherever the two are still the same.
void redirect(Expr& value, const Expr& original, const Expr& copy,
              const std::set<std::size_t>& changed) {
    each_expr(value, [&](Expr& expr) {
        if (changed.empty() && same_expr(expr, original)) expr = copy;
        Select* field = expr.as(Selector::field);
        if (field != nullptr && !changed.contains(field->index) &&
            same_expr(*field->object, original)) {
            *field->object = copy;
        }
    });
}

// A copy and an assignment for each field. The copy goes when the original is dead.
Expr update_copy(Writer& out, const Expr& original, const std::vector<syntax::FieldValue>& written,
                 std::vector<Expr> given) {
    const Expr copy = make_read(out.function, out.temporary("updated", original.type));
    std::set<std::size_t> changed;
    Block assignments;
    for (std::size_t i = 0; i < given.size(); ++i) {
        Expr redirected = given[i];
        if (is_path(original)) redirect(redirected, original, copy, changed);
        if (original.is<Read>() && reads(redirected, *original.variable())) {
            redirected = std::move(given[i]);
            out.spill(redirected);
        }
        const std::size_t index = original.type.named->find(written[i].name.text).value_or(0);
        changed.insert(index);
        assignments.push_back(make_assignment(
            make_field(copy, index), widen(std::move(redirected), field_type(copy.type, index))));
    }
    out.write(make_declaration(*copy.variable(), original));
    for (Stmt& assignment : assignments) out.write(std::move(assignment));
    return copy;
}

Expr update_boxed(Expr record, const std::vector<syntax::FieldValue>& written,
                  std::vector<Expr> given) {
    for (std::size_t i = 0; i < given.size(); ++i) {
        record = make_apply(Operation::boxed_with, Kind::value,
                            operands(std::move(record), make_text(written[i].name.text),
                                     widen(std::move(given[i]), Kind::value)));
    }
    return record;
}

}  // namespace

Expr Body::list(const syntax::List& node) {
    std::vector<Expr> elements = out_.sequence(
        node.elements.size(), [&](std::size_t i) { return value(node.elements[i]); }, true);
    if (!out_.reachable()) return Writer::nothing();
    const Type type = literal_type(elements);
    if (type.is(Kind::list)) {
        for (Expr& element : elements) element = widen(std::move(element), type.parts[0]);
    }
    return make_collection(type, std::move(elements));
}

Expr Body::construct(const syntax::Construct& node) {
    const NamedType& record = inference_->types().record(node.record.symbol);
    const auto name_of = [](const syntax::FieldValue& field) { return field.name.text; };
    const bool in_order = std::ranges::equal(node.fields, record.fields, {}, name_of, &Field::name);
    std::vector<Expr> given = out_.sequence(
        node.fields.size(), [&](std::size_t i) { return value(*node.fields[i].value); }, in_order);
    if (!out_.reachable()) return Writer::nothing();
    std::vector<Expr> fields(record.fields.size());
    place_fields(out_, record, node.fields, std::move(given), fields);
    return make_record(record, std::move(fields));
}

Expr Body::with(const syntax::With& node) {
    bool known = false;
    const auto lower_object = [&] {
        Expr object = value(*node.object);
        if (!out_.reachable()) return object;
        const Type type = present_type(object.type);
        known = type.is(Kind::record) &&
                std::ranges::all_of(node.fields, [&](const syntax::FieldValue& field) {
                    return type.named->find(field.name.text).has_value();
                });
        if (known) return expect(std::move(object), type, effect::update);
        return make_apply(Operation::boxed_require_record, Kind::value,
                          operands(widen(std::move(object), Kind::value)));
    };
    std::vector<Expr> given = out_.sequence(node.fields.size() + 1, [&](std::size_t i) {
        return i == 0 ? lower_object() : value(*node.fields[i - 1].value);
    });
    if (!out_.reachable()) return Writer::nothing();
    Expr object = std::move(given.front());
    given.erase(given.begin());
    if (!known) {
        // Each `with` checks too, and no value can tell that it does so later.
        if (object.is(Operation::boxed_require_record) && !given.empty()) {
            object = std::move(object.as<Apply>()->arguments.front());
        }
        return update_boxed(std::move(object), node.fields, std::move(given));
    }
    const NamedType& record = *object.type.named->declared;
    bool all_fit = true;
    for (std::size_t i = 0; i < given.size(); ++i) {
        const std::size_t index = record.find(node.fields[i].name.text).value_or(0);
        all_fit = all_fit && fits(given[i].type, field_type(object.type, index));
    }
    if (all_fit) return update_copy(out_, object, node.fields, std::move(given));
    out_.share(object);
    std::vector<Expr> fields;
    fields.reserve(record.fields.size());
    for (std::size_t i = 0; i < record.fields.size(); ++i) fields.push_back(make_field(object, i));
    place_fields(out_, record, node.fields, std::move(given), fields);
    return make_record(record, std::move(fields));
}

}  // namespace ilo2cpp::lower
