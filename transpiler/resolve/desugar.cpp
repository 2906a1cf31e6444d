#include "resolve/desugar.hpp"

#include "resolve/declarations.hpp"
#include "resolve/resolve.hpp"
#include "syntax/migrate/chains.hpp"
#include "syntax/migrate/classic.hpp"
#include "syntax/migrate/verbose/translate.hpp"

namespace ilo2cpp::resolve {
namespace {

void add_test_runner(Program& program, const source::Sources& sources) {
    Module& main = program.modules.front();
    std::vector<const syntax::verbose::Test*> tests;
    for (const syntax::Declaration& declaration : main.tree.declarations) {
        const syntax::verbose::Body* body = verbose_body(program, declaration);
        if (body == nullptr) continue;
        for (const syntax::verbose::Test& test : body->tests) tests.push_back(&test);
    }
    main.test_runner = std::make_unique<syntax::Declaration>(
        syntax::verbose::test_runner(tests, program.symbols, main.names, sources));
    declare(*main.test_runner, program.symbols);
    resolve_again(program, *main.test_runner);
    main.exports.push_back(main.test_runner.get());
}

}  // namespace

void make_returns_explicit(Program& program, const source::Sources& sources) {
    for (Module& module : program.modules) {
        if (!module.features().guards_return) continue;
        for (syntax::Declaration& declaration : module.tree.declarations) {
            if (auto* function = std::get_if<syntax::Function>(&declaration.node)) {
                syntax::classic::make_guards_return(function->body, sources.text(declaration.span));
            }
        }
    }
}

void desugar(Program& program, const source::Sources& sources) {
    for (syntax::Declaration* declaration : program.main().exports) {
        auto* function = std::get_if<syntax::Function>(&declaration->node);
        if (function == nullptr) continue;
        if (const auto* body = verbose_body(program, *declaration)) {
            function->body = syntax::verbose::translate(
                *body, program.symbols, program.main().names, sources.text(declaration->span));
            resolve_again(program, *declaration);
        } else if (program.module_at(declaration->span).features().original_operations) {
            syntax::classic::restrict_operations(function->body);
            resolve_again(program, *declaration);
        }
    }
    if (program.main().verbose) add_test_runner(program, sources);
}

void split_long_chains(Program& program, const source::Sources& sources) {
    for (syntax::Declaration* declaration : program.main().exports) {
        auto* function = std::get_if<syntax::Function>(&declaration->node);
        if (function == nullptr) continue;
        if (split_long_chains(function->body, sources.text(declaration->span),
                              program.module_at(declaration->span).dialect)) {
            resolve_again(program, *declaration);
        }
    }
}

}  // namespace ilo2cpp::resolve
