#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emit/layout.hpp"
#include "source/sources.hpp"
#include "tok/lower/types.hpp"

// Pieces of C++, with what must be known of each to put them together.
namespace ilo2cpp::tok {

using emit::Doc;

// What evaluating something does that the order of evaluation could show.
using Effects = unsigned;
namespace effect {
inline constexpr Effects reads = 1;         // The contents of a container.
inline constexpr Effects faults = 2;        // Or never ends.
inline constexpr Effects acts = 4;          // Output, channels, the clock.
inline constexpr Effects mutates = 8;       // A container that a caller may have.
inline constexpr Effects mutates_own = 16;  // One that this call made.
inline constexpr Effects writes = acts | mutates | mutates_own;
inline constexpr Effects unknown = reads | faults | acts | mutates;
}  // namespace effect

// How loosely an expression binds. Compilers warn at some mixes, so this is stricter than C++.
enum class Level : std::uint8_t {
    primary,
    unary,
    product,
    sum,
    negation,
    comparison,
    conjunction,
    disjunction,
    bitwise,
    conditional,
};

struct Code {
    Doc doc;
    Type type;
    Level level = Level::primary;
    Effects effects = 0;
    bool loose = false;        // Its C++ type only converts to that of `type`, as with 1 and "a".
    bool simple = false;       // A name or a literal, which may be repeated.
    bool stable = false;       // Later statements cannot change what it gives.
    bool spent = false;        // Dropping it leaves nothing unused.
    bool diverges = false;     // The statements before it never complete.
    bool discardable = false;  // It makes a statement as it stands.
    bool untyped = false;      // Its C++ type is no Tok type: a range, a spread or a lambda.
    bool shows_type = false;   // So that a variable that it initialises may be `auto`.
    bool is_lambda = false;
    std::optional<std::int64_t> integer;  // Of a literal.
    std::vector<Doc> pieces;      // Of a tuple's braces or a call of tok::str, to be used directly.
    std::optional<Doc> borrowed;  // A reference to the value, which faults if that is nil.
    std::optional<Doc> compound;  // Of `a + b`, the ` += b` that would update `a`.
};

Code constant(Doc doc, Type type);
Code nil_code();
Code diverged();
Code integer_code(std::int64_t number);
Code real_code(double number);
Code text_code(const std::string& text);
bool any_pending(const std::vector<Code>& codes);

// In parentheses, if it binds more loosely than `level`.
Doc within(Code code, Level level);
// Something made of these operands, with their effects. Its `doc` is yet to be set.
Code made_of(const std::vector<Code>& operands, Type type);
std::vector<Doc> docs_of(std::vector<Code> codes);
Code call(Doc callee, std::vector<Code> arguments, Type type);
Code member_call(Code object, const std::string& member, std::vector<Code> arguments, Type type);
Code infix(Code left, const std::string& symbol, Code right, Level level, Type type);
Code inverted(Code condition);

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
    enum class Shape : std::uint8_t { line, comment, loop, branch, alternative };

    Doc head;
    source::Span span;
    Shape shape = Shape::line;
    bool jumps = false;  // What follows it cannot be reached.
    Block body;
};

inline bool ends_in_jump(const Block& block) { return !block.empty() && block.back().jumps; }
void append(Block& block, Block more);
// Appends `if (condition) then else otherwise`. When nothing will follow, an `else` after a jump
// is left out.
void append_branch(Block& block, source::Span span, Doc condition, Block then, Block otherwise,
                   bool is_last);

// In braces. With sources, each line says where it comes from.
Doc layout(Block block, const source::Sources* sources);
// The same, but a single statement may stay on the line.
Doc layout_lambda(Block block, const source::Sources* sources);
Doc placed(Doc doc, source::Span span, const source::Sources* sources);

}  // namespace ilo2cpp::tok
