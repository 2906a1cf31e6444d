#include "syntax/migrate/build.hpp"

#include "syntax/lex/lexer.hpp"

namespace ilo2cpp::syntax::build {

void prepend(const Comments& earlier, Comments& comments) {
    std::vector<std::string> lines = earlier.above;
    lines.insert(lines.end(), earlier.trailing.begin(), earlier.trailing.end());
    comments.above.insert(comments.above.begin(), lines.begin(), lines.end());
    comments.detached.insert(comments.detached.begin(), earlier.detached.begin(),
                             earlier.detached.end());
}

FreshNames::FreshNames(std::string_view source, Dialect dialect) {
    for (const Token& token : lex(source, 0, dialect).tokens) written_.insert(token.text);
}

std::string FreshNames::make(const std::string& wanted) {
    for (int& count = counts_[wanted];;) {
        std::string name = ++count == 1 ? wanted : wanted + std::to_string(count);
        const bool taken = written_.contains(name) || find_builtin_or_alias(name);
        if (!taken && made_.insert(name).second) return name;
    }
}

}  // namespace ilo2cpp::syntax::build
