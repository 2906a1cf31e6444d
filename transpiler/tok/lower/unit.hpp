#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "tok/lower/code.hpp"
#include "tok/lower/names.hpp"
#include "tok/syntax/tree.hpp"

namespace ilo2cpp::tok {

// What running some code can do, its callees included.
struct Reach {
    Effects effects = 0;
    std::set<const Variable*> globals;
    bool any_global = false;  // It calls a function value.

    void add(const Reach& other);
    bool operator==(const Reach&) const = default;
};

// One C++ function: a top-level function for one list of argument types, or a file's statements.
struct Instance {
    const Function* function = nullptr;
    const Module* module = nullptr;
    std::vector<Type> parameters;  // Those that have an argument. The others take their defaults.
    bool packed = false;           // It finds its arguments in a tok::Call instead.

    Type result;
    Reach reach;
    // The types of its variables and of the places where branches meet, and its cells.
    std::map<std::pair<const void*, int>, Type> slots;
    std::set<const Instance*> callees;
    bool calls_itself = false;
    bool in_cycle = false;  // Through other functions.

    std::string name;
    Doc head;
    Block body;
    bool guarded = false;
    int round = 0;  // The last that reached it.
    bool active = false;
};

struct Global {
    const Variable* variable = nullptr;
    Type type;
    std::string name;
    int assigned_in = 0;  // The last round in which its first assignment was passed.
};

// The whole program. Each round lowers all that the main file reaches, in the order in which it
// runs, with the types known so far. The round in which no type grows has written the program.
class Unit {
public:
    Unit(const Program& program, const source::Sources& sources, std::string name, bool dynamic,
         bool line_directives);

    // False if the types take too many rounds to settle.
    bool lower();

    // These lower the instance, unless this round already has.
    Instance& instance_for(const Function& function, const std::vector<Type>& arguments,
                           bool packed, Instance& caller);
    Instance& instance_for(const Module& module);

    Global& global(const Variable& variable);
    // The type that a function finds in it at this point of the program.
    const Type& read_early(const Variable& variable);
    void read_all_early();
    // Lets every variable of an imported file be nil.
    void doubt_imports();
    void mark_assigned(const Variable& variable) { global(variable).assigned_in = round_; }
    const Variable& loaded_flag(const Module& module) const { return flags_[module.file]; }
    [[nodiscard]] const std::deque<Global>& globals() const { return globals_; }
    [[nodiscard]] int number_of(const Function& function) const { return numbers_.at(&function); }

    // The type of a slot or a cell that is new.
    [[nodiscard]] Type blank() const { return dynamic_ ? Kind::any : Kind::pending; }
    // At first a variable that is nil so far is taken to be waiting for its real type.
    [[nodiscard]] bool doubts_nil() const { return doubts_nil_; }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const source::Sources* lines() const { return lines_; }
    [[nodiscard]] Names local_names() const { return {names_, written_}; }
    // In the order of the source, with each file's statements after its functions.
    [[nodiscard]] std::vector<Instance*> live_instances();

    Types types;
    std::set<std::string> headers;
    bool starts_threads = false;

private:
    Instance* find_instance(const Function& function, const std::vector<Type>& arguments,
                            bool packed);
    void visit(Instance& instance);
    void lower_instance(Instance& instance);
    void run_round();
    bool converge();
    void settle_slots(bool results_only);
    void merge_instances();
    void choose_names();
    std::string claim(const std::string& wanted, source::FileId file);

    const Program& program_;
    const source::Sources& sources_;
    const source::Sources* lines_;
    std::string name_;
    bool dynamic_;
    bool doubts_nil_ = true;
    int round_ = 0;
    int depth_ = 0;
    bool out_of_order_ = false;  // Some instance was lowered later than it runs.

    std::deque<Instance> instances_;
    std::map<const Function*, std::vector<Instance*>> by_function_;
    std::vector<Instance*> deferred_;
    std::deque<Global> globals_;
    std::map<const Variable*, Global*> by_variable_;
    std::map<const Variable*, source::FileId> files_;
    std::deque<Variable> flags_;
    std::map<const Function*, int> numbers_;
    Names names_;
    std::set<std::string> written_;
};

}  // namespace ilo2cpp::tok
