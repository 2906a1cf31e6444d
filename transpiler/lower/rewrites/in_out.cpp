#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/analyses/put_backs.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/fronts.hpp"
#include "lower/rewrites/put_back.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

class CallRewriter {
public:
    CallRewriter(Function& function, const InOut& in_out)
        : function_(&function), in_out_(&in_out) {}

    void rewrite(Block& block) {
        Block rewritten;
        for (Stmt& stmt : block) {
            Block before;
            each_certain_call(stmt, [&](Expr& call) { hoist(stmt, call, before); });
            const bool remains = before.empty() || !absorb(stmt, before);
            if (!before.empty()) {
                append_for(rewritten, stmt, std::move(before));
                stmt.comments.clear();
            }
            if (remains) rewritten.push_back(std::move(stmt));
        }
        block = std::move(rewritten);
    }

private:
    // Makes a statement of the call, and leaves a read of its result.
    void hoist(const Stmt& stmt, Expr& call, Block& before) {
        const auto found = in_out_->find(call.as<Call>()->function);
        if (found == in_out_->end()) return;
        Expr& argument = operands_of(call)[found->second];
        if (const Expr* carrier = carrier_of(argument)) {
            const Expr place = *carrier;
            put_back(*function_, place, std::exchange(argument, place), before);
        } else {
            const auto declared = stmt.declared();
            const bool own = declared && argument.type == call.type;
            const VariableId holder =
                own ? *declared
                    : function_->variables.add(
                          {.name = "result", .type = argument.type, .temporary = true});
            function_->variables[holder].modified = true;
            before.push_back(
                make_declaration(holder, std::exchange(argument, make_read(*function_, holder))));
        }
        Expr result = make_move(argument.type == call.type ? argument : make_payload(argument));
        call.as<Call>()->changes = found->second;
        call.type = Kind::nil;
        before.push_back(make_evaluation(std::exchange(call, std::move(result))));
    }

    // Says whether the statements before it now do all that it did.
    bool absorb(Stmt& stmt, Block& before) const {
        Expr& value = *value_of(stmt);
        const auto* assignment = stmt.as<Assign>();
        if (assignment != nullptr && !assignment->compound && is_path(assignment->place)) {
            put_back(*function_, assignment->place, std::move(value), before);
            return true;
        }
        const auto moved = value.is<Move>() ? value.as<Move>()->place->variable() : std::nullopt;
        if (moved && stmt.is<Return>()) value = make_read(*function_, *moved);  // C++ moves it.
        return moved && (stmt.is<Evaluate>() || stmt.declared() == moved);
    }

    Function* function_;
    const InOut* in_out_;
};

// Each `return` leaves its value in the parameter.
void leave_results(Function& function, Block& block, const Expr& parameter) {
    for (Stmt& stmt : block) {
        for (Block& inner : blocks_of(stmt)) leave_results(function, inner, parameter);
    }
    if (block.empty() || !block.back().is<Return>()) return;
    Stmt last = std::move(block.back());
    block.pop_back();
    Expr& value = *value_of(last);
    Expr& returned = is_widening(value) ? *value.as<Convert>()->operand : value;
    if (returned.is<Read>() && !is_trivial(returned.type)) {
        const Variable& local = function.variables[*returned.variable()];
        if (local.modified && local.storage == Variable::Storage::owned) {
            returned = make_move(std::move(returned));
        }
    }
    Block steps;
    put_back(function, parameter, std::move(value), steps);
    steps.push_back(make_return(make_nil()));
    append_for(block, last, std::move(steps));
}

}  // namespace

void use_in_out_parameters(Module& module) {
    const InOut in_out = find_in_out(module);
    if (in_out.empty()) return;
    for (const auto& [id, position] : in_out) add_borrowing_front(module, id);
    for (Function& function : module.functions) {
        CallRewriter rewriter(function, in_out);
        each_block(function.body, [&](Block& block) { rewriter.rewrite(block); });
    }
    for (const auto& [id, position] : in_out) {
        Function& function = module.functions[id];
        const VariableId parameter = function.parameters[position];
        leave_results(function, function.body, make_read(function, parameter));
        function.variables[parameter].storage = Variable::Storage::in_out;
        function.variables[parameter].unused = false;
        function.result = Kind::nil;
    }
}

}  // namespace ilo2cpp::lower
