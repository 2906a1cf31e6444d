#include "syntax/parse/parse.hpp"

#include "syntax/dialect.hpp"
#include "syntax/parse/parser.hpp"
#include "syntax/parse/verbose/parser.hpp"

namespace ilo2cpp::syntax {

Parsed parse(std::string_view text, source::FileId file, Dialect dialect) {
    Lexed lexed = lex(text, file, dialect);
    if (!lexed.diagnostics.empty()) return {{}, std::move(lexed.diagnostics), {}, true};
    if (dialect == Dialect::verbose) return verbose::Parser(text, std::move(lexed)).run();
    return Parser(text, std::move(lexed), dialect).run();
}

bool is_reserved_for_builtin(std::string_view name, Dialect dialect) {
    if (dialect == Dialect::classic) return find_classic_builtin(name).has_value();
    return find_builtin(name) || name == info(Builtin::range).alias;
}

}  // namespace ilo2cpp::syntax
