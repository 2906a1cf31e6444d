#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "source/nearest.hpp"
#include "tok/syntax/tree.hpp"

namespace ilo2cpp::tok {

// The names in sight during a walk over one file. A function sees top-level names that are bound
// later, so the file is walked more than once, and each walk learns from the one before.
class Scopes {
public:
    explicit Scopes(Module& module) : module_(module) {}

    void start_walk();
    void open() { blocks_.emplace_back(); }
    void close() { blocks_.pop_back(); }
    void enter(Function& function);
    void leave();
    [[nodiscard]] const Function* function() const {
        return functions_.empty() ? nullptr : functions_.back();
    }
    [[nodiscard]] bool at_top_level() const { return blocks_.size() == 1; }

    // Null when the name is unknown. With `functions_only`, other variables do not hide one.
    [[nodiscard]] const Binding* find(const std::string& name, bool functions_only = false) const;
    // Counts a read, and has the functions between here and the variable capture it.
    void read(Variable& variable);
    void bind(const std::string& name, Binding binding);
    void hoist(const Function& function) { hoisted_[function.name] = {.function = &function}; }
    // A file exports its names in the order in which they were first noted.
    void note_order(const std::string& name) {
        first_bound_.try_emplace(name, first_bound_.size());
    }
    // The same place gives the same variable in every walk.
    Variable& variable_at(Span span, const std::string& name);
    Variable& declare(Span span, const std::string& name);
    // Sets the variable of an assignment's target, which is new unless this function has one.
    void assign(Node& target);

    void offer_names(source::Nearest& nearest) const;
    [[nodiscard]] std::vector<std::pair<std::string, Binding>> top_level() const;

private:
    using Names = std::map<std::string, Binding>;
    struct OuterUse {
        std::set<std::string> read;
        std::set<std::string> assigned;
    };

    [[nodiscard]] bool reads_live() const;

    Module& module_;
    std::vector<Names> blocks_;
    std::vector<Function*> functions_;
    Names hoisted_;
    Names file_names_;  // The top-level names as the last walk left them.
    std::map<std::string, std::size_t> first_bound_;
    std::map<std::pair<std::uint32_t, std::string>, Variable*> variables_;
    std::map<const Function*, OuterUse> outer_uses_;
};

}  // namespace ilo2cpp::tok
