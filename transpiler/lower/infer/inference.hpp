#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "lower/infer/declared.hpp"
#include "lower/lower.hpp"
#include "lower/typed.hpp"
#include "resolve/program.hpp"

namespace ilo2cpp::lower {

// Lowers every function for each list of argument types that reaches it, and again whenever what
// it calls turns out to give more, until nothing changes.
class Inference {
public:
    // What is known so far of one instance.
    struct Instance {
        FunctionId id{};
        DeclarationId declaration{};
        std::vector<Type> parameters;
        Type real;    // All that it was seen to return.
        Type result;  // What it is written to return: the declared type, where that loses nothing.
        Effects effects = effect::none;
        std::set<FunctionId> callers;
        bool lowered = false;
        bool active = false;
    };

    Inference(const resolve::Program& program, const Options& options, Module& module);
    void run();

    const Instance& instance_for(DeclarationId declaration, const std::vector<Type>& arguments,
                                 FunctionId caller);

    // Function values with these parameters are called with other types, or get boxed.
    [[nodiscard]] bool must_box(const std::vector<Type>& parameters) const;

    [[nodiscard]] std::optional<DeclarationId> find_function(syntax::SymbolId name) const;
    [[nodiscard]] std::optional<ToolId> find_tool(syntax::SymbolId name) const;
    [[nodiscard]] const syntax::Symbols& symbols() const { return *symbols_; }
    [[nodiscard]] const DeclaredTypes& types() const { return types_; }
    [[nodiscard]] const Module& module() const { return *module_; }
    [[nodiscard]] const Options& options() const { return options_; }

private:
    void declare(const syntax::Declaration& declaration);
    Instance& find_or_add(DeclarationId declaration, std::vector<Type> parameters);
    void lower_instance(Instance& instance);
    void note_boxed_functions(const Function& function);

    Options options_;
    const syntax::Symbols* symbols_;
    Module* module_;
    DeclaredTypes types_;
    IdVector<DeclarationId, const syntax::Function*> sources_;
    std::map<syntax::SymbolId, DeclarationId> functions_;
    std::map<syntax::SymbolId, ToolId> tools_;
    std::map<FunctionId, Instance> instances_;
    IdVector<DeclarationId, std::vector<FunctionId>> instances_of_;
    std::set<FunctionId> pending_;
    std::vector<std::vector<Type>> boxed_parameters_;
    std::size_t depth_ = 0;
};

// What a built program's call of a tool gives: a stub's nil, or a reply.
Type program_tool_result(const Tool& tool);

}  // namespace ilo2cpp::lower
