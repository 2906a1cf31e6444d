#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Below this, comparing in turn is as quick as hashing.
constexpr std::size_t fewest_tests = 10;
constexpr std::size_t most_tests = 250;
constexpr std::size_t longest_word = 64;

// Tests of one text against literals, between which nothing else runs.
class Run {
public:
    void add_statements(Block& block, std::size_t first) {
        for (std::size_t i = first; i < block.size() && add(block[i]); ++i) {
        }
    }

    [[nodiscard]] bool is_long() const { return tests_.size() >= fewest_tests; }

    // Gives the declaration of the index, and makes the tests compare that.
    Stmt index(Function& function) {
        std::vector<Expr> arguments{tests_.front()->operands[0]};
        std::set<std::string> seen;
        const VariableId word = function.add_variable({.name = "word",
                                                       .type = Kind::text,
                                                       .temporary = true,
                                                       .storage = Variable::Storage::deduced});
        for (Expr* test : tests_) {
            if (seen.insert(test->operands[1].text).second) arguments.push_back(test->operands[1]);
            test->operands[0] = make_read(function, word);
        }
        return make_declaration(word,
                                make_routine(runtime::one_of, Kind::text, std::move(arguments)));
    }

private:
    bool add_test(Expr& test) {
        if (!test.is(Op::equal) || !test.operands[1].is(Op::text) || !is_path(test.operands[0])) {
            return false;
        }
        const std::string& word = test.operands[1].text;
        if (tests_.size() == most_tests || word.size() > longest_word ||
            word.find('\0') != std::string::npos) {
            return false;
        }
        if (!tests_.empty() && !same_expr(test.operands[0], tests_.front()->operands[0])) {
            return false;
        }
        tests_.push_back(&test);
        return true;
    }

    // Whether the run may go on in the next statement.
    bool add(Stmt& stmt) {
        if (stmt.operands.empty() || stmt.is_loop()) return false;
        if (!stmt.is(Action::branch)) {
            Expr* choice = &stmt.operands.back();
            while (choice->is(Op::choose) && add_test(choice->operands[0])) {
                choice = &choice->operands[2];
            }
            return false;
        }
        if (!add_test(stmt.operands[0])) return false;
        add_statements(stmt.otherwise, 0);
        return stmt.otherwise.empty() && always_jumps(stmt.body);
    }

    std::vector<Expr*> tests_;
};

bool is_indexed(const Function& function, const Stmt& stmt) {
    return !stmt.operands.empty() && any_expr(stmt.operands.back(), [&](const Expr& expr) {
        return expr.is(Op::read) && expr.type.is(Kind::text) &&
               function.variables[expr.id].storage == Variable::Storage::deduced;
    });
}

}  // namespace

void index_text_tests(Function& function) {
    Insertions insertions;
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            Run run;
            run.add_statements(block, i);
            if (run.is_long() && !is_indexed(function, block[i])) {
                insertions[&block[i]].push_back(run.index(function));
            }
        }
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
