#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "lower/infer/flow.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// Where the value of a statement goes.
struct Destination {
    enum class To : std::uint8_t { nowhere, caller, variable };

    To to = To::nowhere;
    VariableId variable{};
};

// Appends statements to a function, and keeps the order of evaluation while it does.
// Once control cannot get here it writes nothing, and values have the type `never`.
class Writer {
public:
    using Step = std::function<void()>;

    Function function;
    Flow flow;
    source::Span span;

    Writer() = default;
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    ~Writer() = default;

    [[nodiscard]] bool reachable() const { return flow.reachable; }
    static Expr nothing();

    void write(Stmt stmt);
    void write(Block block);
    // Writes a statement that control does not come back from.
    void jump(Stmt stmt);
    void evaluate(Expr value);
    // Evaluates the operands, and then faults.
    Expr fail(std::vector<Expr> after, Effects fault, const std::string& message);
    // Ends the block after a value that cannot exist, such as the head of an empty list.
    Expr settle(Expr value);

    // Runs `step`, and gives what it wrote instead of keeping it.
    Block collect(const Step& step);
    void branch(Expr condition, const Step& then, const Step& otherwise);

    VariableId temporary(std::string name, Type type);
    // Evaluates the value here, and leaves a read of it.
    void spill(Expr& value);
    // Makes the value safe to mention twice.
    void share(Expr& value);

    void deliver(Expr value, const Destination& destination);
    // The value that `step` delivers, as a `?:` where that is all it does.
    Expr gather(const std::string& name, const std::function<void(const Destination&)>& step);

    // Lowers `count` operands, with a temporary wherever C++ could show another order.
    // With `in_order`, C++ itself evaluates them left to right.
    std::vector<Expr> sequence(std::size_t count, const std::function<Expr(std::size_t)>& lower,
                               bool in_order = false);
    // Converts one operand. The check comes after all the operands are evaluated.
    void require(std::vector<Expr>& all, std::size_t index, const Type& type, Effects fault);
    void make_room_for_check(std::vector<Expr>& all, std::size_t index, Effects fault);

private:
    void return_value(Expr value);

    Block* block_ = &function.body;
};

// All that a body returns, outside its lambdas.
Type join_results(const Block& body);
void convert_results(Block& body, const Type& type, Effects fault);

}  // namespace ilo2cpp::lower
