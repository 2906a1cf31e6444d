#include "syntax/parse/parse.hpp"

#include "syntax/dialect.hpp"
#include "syntax/parse/parser.hpp"
#include "syntax/parse/verbose/parser.hpp"

namespace ilo2cpp::syntax {

Parsed parse(std::string_view text, source::FileId file, Dialect dialect) {
    Lexed lexed = lex(text, file, dialect);
    source::Diagnostics lexical = std::move(lexed.diagnostics);
    Parsed parsed = features_of(dialect).outline ? verbose::Parser(text, std::move(lexed)).run()
                                                 : Parser(text, std::move(lexed), dialect).run();
    parsed.lexical_error = !lexical.empty();
    if (parsed.lexical_error) parsed.diagnostics = std::move(lexical);
    return parsed;
}

}  // namespace ilo2cpp::syntax
