#include "syntax/format/format.hpp"

#include "syntax/format/printer.hpp"
#include "syntax/parse/parse.hpp"
#include "syntax/tree_json.hpp"

namespace ilo2cpp::syntax {

std::string format(const Program& program, const Symbols& symbols, Layout layout, Dialect dialect) {
    return Printer(symbols, layout, dialect).program(program);
}

std::optional<std::string> format_checked(const Program& program, const Symbols& symbols,
                                          Layout layout, Dialect dialect) {
    std::string text = format(program, symbols, layout, dialect);
    const Parsed again = parse(text, 0, dialect);
    if (source::has_errors(again.diagnostics) || to_json(again.program) != to_json(program)) {
        return std::nullopt;
    }
    return text;
}

}  // namespace ilo2cpp::syntax
