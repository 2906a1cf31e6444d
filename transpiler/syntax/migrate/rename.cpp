#include "syntax/migrate/rename.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include <unordered_set>

#include "syntax/lex/lexer.hpp"
#include "syntax/migrate/build.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

bool is_keyword(std::string_view name) { return word_kind(name, Dialect::current) != Tok::name; }

// These are keywords only where a statement or a declaration starts.
bool is_opening_word(std::string_view name) {
    return name == "ret" || name == "wh" || name == "brk" || name == "cnt" || name == "alias";
}

class Renamer {
public:
    Renamer(std::string_view source, Dialect dialect) : fresh_(source, dialect) {}

    std::vector<std::string> run(Program& file) && {
        for (const Declaration& declaration : file.declarations) choose_public_names(declaration);
        for (Declaration& declaration : file.declarations) {
            std::visit(Overloaded{[&](OneOf<Function, Tool, Record> auto& node) { rename(node); },
                                  [](OneOf<Alias, Use> auto&) {}},
                       declaration.node);
            rename_in_directives(declaration.comments);
        }
        rename_in_directives(file.closing);
        return std::move(notes_);
    }

private:
    using Names = std::unordered_map<std::string, std::string>;

    static void apply(const Names& names, std::string& name) {
        if (const auto found = names.find(name); found != names.end()) name = found->second;
    }

    const std::string& new_name(const std::string& name) {
        const auto [entry, added] = chosen_.try_emplace(name);
        if (added) entry->second = fresh_.make("my-" + name);
        return entry->second;
    }

    void announce(Names& names, std::string_view kind, const std::string& name) {
        if (!names.emplace(name, new_name(name)).second) return;
        notes_.push_back(
            fmt::format("0.12 reserves '{}', so the {} is now '{}'", name, kind, new_name(name)));
    }

    void choose_public_names(const Declaration& declaration) {
        std::visit(
            Overloaded{
                [&]<OneOf<Function, Tool> Node>(const Node& node) {
                    const std::string& name = node.name.text;
                    if (is_keyword(name) || is_opening_word(name) || find_builtin_or_alias(name)) {
                        announce(callables_, OneOf<Node, Tool> ? "tool" : "function", name);
                    }
                },
                [&](const Record& record) {
                    const std::string& name = record.name.text;
                    if (is_keyword(name) || is_opening_word(name) || name == "n" || name == "t" ||
                        name == "b") {
                        announce(records_, "type", name);
                    }
                    for (const TypedName& field : record.fields) {
                        own_fields_.insert(field.name.text);
                        if (is_keyword(field.name.text))
                            announce(fields_, "field", field.name.text);
                    }
                },
                [](const OneOf<Alias, Use> auto&) {},
            },
            declaration.node);
    }

    // The variables that this body cannot keep. A parameter may be named like a builtin until it
    // is bound again, and beside a local `x`, `p.x` indexes unless a type of the file has an `x`.
    void find_clashes(const Block& body) {
        clashes_.clear();
        walk(
            body,
            [&](const Expr& expr) {
                const auto* field = std::get_if<Field>(&expr.node);
                if (field != nullptr && !own_fields_.contains(field->name.text))
                    clashes_.insert(field->name.text);
            },
            [&](const Stmt& stmt) {
                const auto* bind = std::get_if<Bind>(&stmt.node);
                if (bind != nullptr && is_reserved_for_builtin(bind->name.text, Dialect::current)) {
                    clashes_.insert(bind->name.text);
                }
            });
    }

    void variable(std::string& name) {
        const bool always_called = name == info(Builtin::mmap).name;
        if (is_keyword(name) || is_opening_word(name) || always_called || clashes_.contains(name)) {
            name = new_name(name);
        }
    }

    void rename(Type& type) const {
        apply(records_, type.name);
        for (Type& part : type.parts) rename(part);
    }

    template <OneOf<Function, Tool> Node>
    void rename_signature(Node& node) {
        apply(callables_, node.name.text);
        for (TypedName& parameter : node.parameters) {
            variable(parameter.name.text);
            rename(parameter.type);
        }
        rename(node.result);
    }

    void rename(Tool& tool) {
        clashes_.clear();
        rename_signature(tool);
    }

    void rename(Function& function) {
        find_clashes(function.body);
        rename_signature(function);
        const auto in_node = [&](auto& parent) {
            std::visit([&](auto& node) { rename_in(node); }, parent.node);
        };
        walk(function.body, in_node, in_node);
    }

    void rename(Record& record) const {
        apply(records_, record.name.text);
        for (TypedName& field : record.fields) {
            apply(fields_, field.name.text);
            rename(field.type);
        }
    }

    template <typename Node>
    void rename_in(Node& node) {
        if constexpr (OneOf<Node, Name>) {
            variable(node.name);
        } else if constexpr (OneOf<Node, Bind>) {
            variable(node.name.text);
        } else if constexpr (OneOf<Node, ForEach, ForRange>) {
            variable(node.variable.text);
        } else if constexpr (OneOf<Node, Match>) {
            for (Arm& arm : node.arms) variable(arm.pattern.binder.text);
        } else if constexpr (OneOf<Node, Call>) {
            if (!node.builtin) apply(callables_, node.callee.text);
        } else if constexpr (OneOf<Node, Field>) {
            apply(fields_, node.name.text);
        } else if constexpr (OneOf<Node, Construct, With>) {
            if constexpr (OneOf<Node, Construct>) apply(records_, node.record.text);
            for (FieldValue& field : node.fields) apply(fields_, field.name.text);
        }
    }

    void rename_in_directives(Comments& comments) const {
        const auto in_lines = [&](std::vector<std::string>& lines) {
            constexpr std::string_view directive = " run: ";
            for (std::string& line : lines) {
                if (!line.starts_with(directive)) continue;
                const std::size_t size = line.find(' ', directive.size()) - directive.size();
                std::string entry = line.substr(directive.size(), size);
                apply(callables_, entry);
                line.replace(directive.size(), size, entry);
            }
        };
        in_lines(comments.above);
        in_lines(comments.below);
        for (auto& paragraph : comments.detached) in_lines(paragraph);
    }

    build::FreshNames fresh_;
    Names chosen_;
    Names callables_;
    Names records_;
    Names fields_;
    std::unordered_set<std::string> own_fields_;
    std::unordered_set<std::string> clashes_;
    std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> rename_reserved(Program& file, std::string_view source, Dialect dialect) {
    return Renamer(source, dialect).run(file);
}

}  // namespace ilo2cpp::syntax
