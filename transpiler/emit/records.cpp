#include "emit/records.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <string>
#include <utility>

#include "emit/literals.hpp"
#include "emit/names.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Kind;
using lower::NamedType;
using lower::Type;

std::string struct_name(Unit& unit, const Type& record) {
    return lower::is_widened(record) ? unit.wide_record_name(record)
                                     : type_name(record.named->name);
}

Doc define(Unit& unit, const Type& record) {
    const std::string name = struct_name(unit, record);
    Doc members;
    for (std::size_t i = 0; i < record.named->fields.size(); ++i) {
        const lower::Field& field = record.named->fields[i];
        const std::string type = unit.type(lower::field_type(record, i));
        members +=
            newline() + fmt::format("{} {}{{}};", field.boxed ? "ilo::Box<" + type + ">" : type,
                                    value_name(field.name));
    }
    if (!members.empty()) members += newline();
    members += newline() + fmt::format("bool operator==(const {}&) const = default;", name);
    return fmt::format("struct {} {{", name) + indent(std::move(members)) + newline() + "};";
}

// Source order, except that a struct comes after those that it holds by value.
class Definitions {
public:
    explicit Definitions(Unit& unit) : unit_(&unit) {}

    void add(const NamedType& record) {
        if (!started_.insert(&record).second) return;
        for (const lower::Field& field : record.fields) need(field.type, !field.boxed);
        for (const lower::Field& field : record.fields) announce(field.type, record);
        defined_.insert(&record);
        paragraphs_.push_back(comment_lines(record.comments) +
                              define(*unit_, lower::record_of(record)));
    }

    std::vector<Doc> finish() {
        if (!announcements_.empty()) {
            paragraphs_.insert(paragraphs_.begin(), std::move(announcements_));
        }
        return std::move(paragraphs_);
    }

private:
    void need(const Type& type, bool by_value) {
        if (type.is(Kind::record) && (by_value || !type.named->recursive)) add(*type.named);
        const bool in_place = by_value && (type.is(Kind::optional) || type.is(Kind::result));
        for (const Type& part : type.parts) need(part, in_place);
    }

    void announce(const Type& type, const NamedType& holder) {
        for (const Type& part : type.parts) announce(part, holder);
        if (!type.is(Kind::record) || type.named == &holder || defined_.contains(type.named)) {
            return;
        }
        if (!announced_.insert(type.named).second) return;
        if (!announcements_.empty()) announcements_ += newline();
        announcements_ += fmt::format("struct {};", type_name(type.named->name));
    }

    Unit* unit_;
    std::set<const NamedType*> started_;
    std::set<const NamedType*> defined_;
    std::set<const NamedType*> announced_;
    Doc announcements_;
    std::vector<Doc> paragraphs_;
};

}  // namespace

std::vector<Doc> define_records(Unit& unit) {
    Definitions definitions(unit);
    for (const NamedType& record : unit.module().types->declared()) definitions.add(record);
    return definitions.finish();
}

std::vector<Doc> define_wide_records(Unit& unit) {
    std::vector<Doc> paragraphs;
    for (const Type& record : unit.wide_records()) {
        const std::string note =
            fmt::format(" The record `{}`, where its fields may hold more than it declares.",
                        record.named->name);
        paragraphs.push_back(comment_lines({note}) + define(unit, record));
    }
    return paragraphs;
}

Doc describe_record(Unit& unit, const Type& record) {
    const std::string name = struct_name(unit, record);
    std::vector<Doc> arguments{in_quotes(record.named->name)};
    for (const lower::Field& field : record.named->fields) {
        arguments.emplace_back(fmt::format("ilo::field({}, &{}::{})", in_quotes(field.name), name,
                                           value_name(field.name)));
    }
    return fmt::format("constexpr auto describe_(const {}*) {{", name) +
           indent(newline() + bracketed("return ilo::record(", std::move(arguments), ");")) +
           newline() + "}";
}

Doc json_functions(Unit& unit, const NamedType& record) {
    unit.include("ilo/nlohmann.hpp");
    const std::string name = type_name(record.name);
    const auto function = [](const std::string& heading, const char* call) {
        return "inline void " + heading + " {" + indent(newline() + call) + newline() + "}";
    };
    return function(fmt::format("to_json(nlohmann::json& json, const {}& record)", name),
                    "ilo::record_to_json(json, record);") +
           newline() + newline() +
           function(fmt::format("from_json(const nlohmann::json& json, {}& record)", name),
                    "ilo::record_from_json(json, record);");
}

}  // namespace ilo2cpp::emit
