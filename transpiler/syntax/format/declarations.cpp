#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/format/printer.hpp"
#include "syntax/lex/lexer.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

std::string spell(const Type& type) {
    // In the order of Type::Kind.
    constexpr std::array heads{"n", "t", "b", "_", "_", "", "", "L", "O", "R", "M", "S", "F"};
    std::string text = heads[static_cast<std::size_t>(type.kind)] + type.name;
    for (const std::string& variant : type.variants) text += " " + variant;
    for (const Type& part : type.parts) {
        const bool simple = part.parts.empty() && part.variants.empty();
        text += simple ? " " + spell(part) : " (" + spell(part) + ")";
    }
    return text;
}

std::string spell(const TypedName& name) { return name.name.text + ":" + spell(name.type); }

std::string spell(const Use& use) {
    std::string text = "use " + text_spelling(use.path);
    if (!use.names) return text;
    std::string_view separator = " [";
    for (const Identifier& name : *use.names) {
        text += fmt::format("{}{}", separator, name.text);
        separator = " ";
    }
    return text + "]";
}

std::string paragraph(const std::vector<std::string>& comments) {
    std::string text;
    for (const std::string& comment : comments) text += "--" + comment + '\n';
    return text;
}

std::string leading(const Comments& comments) {
    std::string text;
    for (const auto& detached : comments.detached) text += paragraph(detached) + '\n';
    return text + paragraph(comments.above);
}

// Whether no more than a comment at the end of its last line stands in the way of one line.
bool fits_a_line(const Block& body) {
    if (body.empty()) return true;
    const Comments& last = body.back().comments;
    if (last.trailing.size() > 1 || !last.above.empty() || !last.detached.empty() ||
        !last.below.empty()) {
        return false;
    }
    return std::ranges::none_of(body, [&](const Stmt& stmt) {
        bool found = &stmt != &body.back() && !stmt.comments.empty();
        const auto look = [&](const auto& child) { found = found || holds_comments(child); };
        for_each_child(stmt, look, look);
        return found;
    });
}

}  // namespace

std::string Printer::program(const Program& program) {
    std::string text;
    bool after_comment = false;
    const auto add = [&](const std::string& piece, bool apart) {
        if (piece.empty()) return;
        if (!text.empty() && (apart || after_comment || piece.starts_with("--"))) text += '\n';
        text += piece;
    };
    bool after_use = false;
    for (const Declaration& item : program.declarations) {
        const bool is_use = std::holds_alternative<Use>(item.node);
        add(declaration(item), spaced() && !(is_use && after_use));
        after_comment = !item.comments.below.empty();
        after_use = is_use;
    }
    add(leading(program.closing), true);
    if (text.ends_with("\n\n")) text.pop_back();
    return text;
}

std::string Printer::declaration(const Declaration& declaration) {
    std::string text = std::visit(
        Overloaded{
            [&](const Function& node) { return function(node); },
            [&](const Record& node) { return record(node); },
            [](const Alias& node) { return "alias " + node.name.text + " " + spell(node.target); },
            [&](const Tool& node) { return tool(node); },
            [](const Use& node) { return spell(node); },
        },
        declaration.node);
    // A function's last line belongs to its last statement.
    std::vector<std::string> within = declaration.comments.trailing;
    if (!within.empty() && !std::holds_alternative<Function>(declaration.node)) {
        text += " --" + within.back();
        within.pop_back();
    }
    return leading(declaration.comments) + paragraph(within) + text + '\n' +
           paragraph(declaration.comments.below);
}

std::string Printer::function(const Function& function) {
    arities_.add(function);
    std::string header = function.name.text +
                         (function.parameters.empty() && !spaced() ? "" : " ") +
                         signature(function.parameters, function.result);
    if (function.body.empty()) return header;
    broken_ = spaced() || !fits_a_line(function.body);
    if (broken_) return header + statements(function.body);
    const auto& closing = function.body.back().comments.trailing;
    return header + ";" + statements(function.body) + (closing.empty() ? "" : " --" + closing[0]);
}

std::string Printer::record(const Record& record) {
    std::vector<Line> items;
    broken_ = spaced();
    for (const TypedName& field : record.fields) {
        items.push_back({spell(field), &field.comments});
        broken_ = broken_ || !field.comments.empty();
    }
    const auto inner = [&] {
        const Setting deeper(indent_, indent_ + 1);
        return lines(items, ";");
    };
    return "type " + record.name.text + braces(inner());
}

std::string Printer::tool(const Tool& tool) const {
    std::string text = fmt::format("tool {}{}{}{}{}", tool.name.text, spaced() ? " " : "",
                                   text_spelling(tool.description, dialect_),
                                   spaced() || !tool.parameters.empty() ? " " : "",
                                   signature(tool.parameters, tool.result));
    if (tool.timeout) text += " timeout:" + spell(Number{*tool.timeout});
    if (tool.retry) {
        text += !tool.timeout ? " " : spaced() ? ", " : ",";
        text += "retry:" + spell(Number{*tool.retry});
    }
    return text;
}

std::string Printer::signature(const std::vector<TypedName>& parameters, const Type& result) const {
    std::string text;
    for (const TypedName& parameter : parameters) text += spell(parameter) + " ";
    if (!spaced() && !text.empty()) text.pop_back();
    return text + (spaced() ? "> " : ">") + spell(result);
}

}  // namespace ilo2cpp::syntax
