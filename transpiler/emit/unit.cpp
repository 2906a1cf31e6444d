#include "emit/unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emit/literals.hpp"
#include "emit/names.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Kind;
using lower::Type;

bool has_declared_signature(const lower::Function& function, const lower::Declaration& declared) {
    const auto is_as_declared = [&](lower::VariableId parameter, const Type& type) {
        const lower::Variable& variable = function.variables[parameter];
        return variable.type == type && !variable.letters &&
               (lower::is_scalar(type) || variable.storage == lower::Variable::Storage::reference);
    };
    return !declared.runs_tests && function.result == declared.signature.result &&
           std::ranges::equal(function.parameters, declared.signature.parameters, is_as_declared);
}

std::string word_for(const Type& type) {
    switch (type.kind) {
        case Kind::never:
        case Kind::nil:
            return "nil";
        case Kind::boolean:
            return "bool";
        case Kind::number:
            return "number";
        case Kind::integer:
            return "int";
        case Kind::text:
            return "text";
        case Kind::list:
            return type.parts[0].is(Kind::never) ? "empty" : word_for(type.parts[0]) + "s";
        case Kind::tuple:
            return type.parts.size() == 2 ? "pair" : "tuple";
        case Kind::map:
            return "map";
        case Kind::optional:
            return "optional";
        case Kind::result:
            return "result";
        case Kind::record:
            return (lower::is_widened(type) ? "wide-" : "") + type.named->name;
        case Kind::function:
            return "function";
        default:
            break;
    }
    return "value";
}

// `dbl` for a text is `dbl_text`.
std::string instance_name(const lower::Function& function, const lower::Declaration& declared) {
    std::string name = declared.name;
    std::string last;
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        const Type& real = function.variables[function.parameters[i]].type;
        if (!real.is(Kind::generic) && real != declared.signature.parameters[i] &&
            std::exchange(last, word_for(real)) != word_for(real)) {
            name += "-" + last;
        }
    }
    return function_name(name + (function.is_generic() ? "-generic" : ""));
}

std::string claim(std::set<std::string>& taken, const std::string& stem,
                  std::string_view separator) {
    std::string name = stem;
    if (stem.ends_with('_')) separator = "";
    for (int number = 2; !taken.insert(name).second; ++number) {
        name = fmt::format("{}{}{}", stem, separator, number);
    }
    return name;
}

}  // namespace

Unit::Unit(const lower::Module& module, std::string name, const source::Sources* line_sources)
    : module_(&module), name_(std::move(name)), line_sources_(line_sources) {
    std::set<std::string> taken;
    for (const lower::Declaration& declared : module.declarations) {
        taken.insert(function_name(declared.name));
    }
    for (const lower::NamedType& record : module.types->declared())
        type_names_.insert(type_name(record.name));
    for (const lower::FunctionId id : module.functions.ids()) {
        const lower::Function& function = module.functions[id];
        const lower::Declaration& declared = module.declarations[function.declaration];
        const lower::Function& main = module.functions[declared.instance];
        const bool main_is_public = has_declared_signature(main, declared);
        public_.add(declared.instance == id && main_is_public);
        // A public function leaves its name free in `detail` for the body that it stands before.
        const bool plain_name =
            declared.instance == id || (main_is_public && main.stands_before == id);
        names_.add(plain_name ? function_name(declared.name)
                              : claim(taken, instance_name(function, declared), "_"));
    }
}

std::string Unit::function(lower::FunctionId id) const {
    return public_[id] ? names_[id] : "detail::" + names_[id];
}

std::string Unit::function_for_numbers(lower::FunctionId id) const {
    return function(id) + (module_->functions[id].is_generic() ? "<double>" : "");
}

std::string Unit::types(std::vector<Type>::const_iterator first,
                        std::vector<Type>::const_iterator last) {
    std::string list;
    for (; first != last; ++first) list += (list.empty() ? "" : ", ") + type(*first);
    return list;
}

std::string Unit::type(const Type& type) {
    const auto of_parts = [&](std::string_view name) {
        return fmt::format("{}<{}>", name, types(type.parts.begin(), type.parts.end()));
    };
    switch (type.kind) {
        case Kind::never:
        case Kind::nil:
            return "ilo::Nil";
        case Kind::boolean:
            return "bool";
        case Kind::number:
            return "double";
        case Kind::integer:
            return "ilo::Int";
        case Kind::generic:
            return std::string(generic_number);
        case Kind::text:
            return "ilo::Text";
        case Kind::list:
            return of_parts("ilo::List");
        case Kind::tuple:
            return of_parts(type.parts.size() == 2 ? "std::pair" : "std::tuple");
        case Kind::map:
            if (type.parts[0].is(Kind::never)) {
                return this->type(lower::map_of(Kind::text, type.parts[1]));
            }
            return of_parts("ilo::Map");
        case Kind::optional:
            return of_parts("std::optional");
        case Kind::result:
            return of_parts("ilo::Result");
        case Kind::record:
            return lower::is_widened(type) ? "detail::" + wide_record_name(type)
                                           : type_name(type.named->name);
        case Kind::function: {
            const std::string result = this->type(type.parts.back());
            return fmt::format("ilo::Function<{}({})>", result,
                               types(type.parts.begin(), type.parts.end() - 1));
        }
        case Kind::joiner:
            return "ilo::Joiner";
        case Kind::regex:
            return "ilo::Regex";
        // Only the compiler can name these.
        case Kind::view:
        case Kind::word_index:
            return "auto";
        case Kind::value:
            break;
    }
    return "ilo::Value";
}

std::string Unit::parameter_type(const lower::Variable& parameter) {
    using enum lower::Variable::Storage;
    std::string plain = parameter.letters ? "auto" : type(parameter.type);
    if (parameter.storage == reference) return "const " + plain + "&";
    return parameter.storage == in_out ? plain + "&" : plain;
}

std::string Unit::result_type(const lower::Function& function) {
    return function.in_out_parameter() ? "void" : type(function.result);
}

std::string Unit::wide_record_name(const Type& record) {
    if (const auto known = std::ranges::find(wide_records_, record); known != wide_records_.end()) {
        return wide_names_[static_cast<std::size_t>(known - wide_records_.begin())];
    }
    for (const lower::Field& field : record.named->fields) type(field.type);
    wide_records_.push_back(record);
    wide_names_.push_back(claim(type_names_, type_name("wide-" + record.named->name), ""));
    return wide_names_.back();
}

Doc Unit::located(source::Span span, Doc content) const {
    if (line_sources_ == nullptr) return content;
    return origin(line_sources_->line(span), in_quotes(line_sources_->path(span.file)),
                  std::move(content));
}

void Unit::include(std::string_view header) {
    if (!header.empty()) headers_.emplace(header);
}

}  // namespace ilo2cpp::emit
