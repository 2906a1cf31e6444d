#include <cstddef>
#include <set>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Below this, comparing in turn is as quick as hashing.
constexpr std::size_t fewest_tests = 10;
constexpr std::size_t most_tests = 250;
constexpr std::size_t longest_word = 64;

// Tests of one text against literals, between which nothing else runs.
class TestRun {
public:
    void add_statements(Block& block, std::size_t first) {
        for (std::size_t i = first; i < block.size() && add(block[i]); ++i) {
        }
    }

    [[nodiscard]] bool is_long() const { return tests_.size() >= fewest_tests; }

    // Gives the declaration of the index, and makes the tests compare that.
    Stmt index(Function& function) {
        std::vector<Expr> arguments{*tests_.front()->left};
        std::set<std::string> seen;
        const VariableId word =
            function.variables.add({.name = "word", .type = Kind::word_index, .temporary = true});
        for (Compare* test : tests_) {
            if (seen.insert(*test->right->text()).second) arguments.push_back(*test->right);
            *test->left = make_read(function, word);
        }
        return make_declaration(
            word, make_apply(Operation::word_index, Kind::word_index, std::move(arguments)));
    }

private:
    bool add_test(Expr& condition) {
        if (!condition.is(CompareOp::equal) || tests_.size() == most_tests) return false;
        Compare& test = *condition.as<Compare>();
        const std::string* word = test.right->text();
        if (word == nullptr || !test.left->type.is(Kind::text) || !is_path(*test.left))
            return false;
        if (word->size() > longest_word || word->find('\0') != std::string::npos) return false;
        if (!tests_.empty() && !same_expr(*test.left, *tests_.front()->left)) return false;
        tests_.push_back(&test);
        return true;
    }

    // Whether the run may go on in the next statement.
    bool add(Stmt& stmt) {
        if (auto* branch = stmt.as<If>()) {
            if (!add_test(branch->condition)) return false;
            add_statements(branch->otherwise, 0);
            return branch->otherwise.empty() && !exits_of(branch->then).falls_through;
        }
        Expr* value = stmt.is_loop() ? nullptr : value_of(stmt);
        auto* choice = value != nullptr ? value->as<Choose>() : nullptr;
        while (choice != nullptr && add_test(*choice->condition)) {
            choice = choice->otherwise->as<Choose>();
        }
        return false;
    }

    std::vector<Compare*> tests_;
};

}  // namespace

void index_text_tests(Function& function) {
    Insertions insertions;
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            TestRun run;
            run.add_statements(block, i);
            if (run.is_long()) insertions[&block[i]].push_back(run.index(function));
        }
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
