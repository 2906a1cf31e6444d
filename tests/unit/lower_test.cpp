#include "lower/lower.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <filesystem>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "emit/operations.hpp"
#include "lower/analyses/dataflow.hpp"
#include "lower/analyses/exits.hpp"
#include "lower/analyses/liveness.hpp"
#include "lower/build.hpp"
#include "lower/check.hpp"
#include "lower/dump.hpp"
#include "lower/signatures.hpp"
#include "lower/walk.hpp"
#include "verify/front_end.hpp"

using namespace ilo2cpp;
using namespace ilo2cpp::lower;

namespace {

constexpr FunctionId first{};

Module lowered(const std::string& source, std::string_view last_pass = "tidy") {
    const verify::Analysis analysis = verify::load_text(source);
    REQUIRE(analysis.ok());
    return lower::lower(analysis.program, {.checked = true, .last_pass = last_pass});
}

// What the checker says of the first function, once `spoil` has changed it.
std::string complaint(const std::string& source, FunctionRef<void(Function&)> spoil) {
    Module module = lowered(source);
    spoil(module.functions[first]);
    Problems problems = check_types(module, first);
    if (problems.empty()) problems = check_flow(module, first);
    return problems.empty() ? "nothing" : problems.front();
}

template <class Node>
Expr& find_first(Function& function) {
    Expr* found = nullptr;
    each_expr(function.body, [&](Expr& expr) {
        if (found == nullptr && expr.is<Node>()) found = &expr;
    });
    if (found == nullptr) throw std::logic_error("there is no such node");
    return *found;
}

void move_first_read(Function& function) {
    Expr& read = find_first<Read>(function);
    read = make_move(read);
}

// The names that have been assigned, on some way to each `return`.
class Assigned : ForwardAnalysis<std::set<std::string>> {
public:
    using Names = std::set<std::string>;

    explicit Assigned(const Function& function) : function_(&function) { run(function.body, {}); }

    [[nodiscard]] const std::vector<Names>& at_returns() const { return at_returns_; }
    [[nodiscard]] std::size_t transfers() const { return transfers_; }

private:
    void join(Names& names, const Names& other) const override {
        names.insert(other.begin(), other.end());
    }

    void transfer(const Stmt& stmt, Names& names) override {
        ++transfers_;
        if (const auto target = written_by(stmt)) names.insert(function_->variables[*target].name);
        if (stmt.is<Return>()) at_returns_.push_back(names);
    }

    const Function* function_;
    std::vector<Names> at_returns_;
    std::size_t transfers_ = 0;
};

// The reads after which their place is dead, in the order of the source.
std::string last_uses_in(const std::string& source) {
    const Module module = lowered(source);
    const LastUses last = find_last_uses(module.functions[first]);
    std::string shown;
    each_expr(module.functions[first].body, [&](const Expr& expr) {
        if (last.contains(&expr)) shown += dump(module, first, expr) + " ";
    });
    return shown;
}

std::string result_for(Operation operation, const std::vector<Type>& arguments) {
    const syntax::Form* form = choose_form(operation, arguments);
    REQUIRE(form != nullptr);
    return describe_exactly(instantiate(operation, *form, arguments).result);
}

}  // namespace

TEST_CASE("the checker finds a wrong type or count") {
    CHECK(complaint("f x:n>n;*x 2", [](Function&) {}) == "nothing");
    CHECK(complaint("f x:n>n;*x 2", [](Function& f) { find_first<Number>(f) = make_text("2"); }) ==
          "`\"2\"` has the type t, where n is needed");
    CHECK(complaint("f x:n>n;*x 2", [](Function& f) { f.result = Kind::text; }) ==
          "`x * 2` has the type n, where t is needed");
    CHECK(complaint("f x:n>n;abs x", [](Function& f) {
              find_first<Apply>(f).as<Apply>()->arguments.push_back(make_number(1));
          }) == "`abs(x, 1)` has the wrong number of operands");
    CHECK(complaint("f x:n>n;g x\ng x:n>n;x", [](Function& f) {
              find_first<Call>(f).as<Call>()->arguments.clear();
          }) == "`g()` has the wrong number of operands");
}

TEST_CASE("the checker finds broken scopes and jumps") {
    const std::string source = "f x:n>n;y=*x x;*y y";
    CHECK(complaint(source, [](Function& f) { f.body.erase(f.body.begin()); }) ==
          "'y' is not in scope");
    CHECK(complaint(source, [](Function& f) { f.body.pop_back(); }) ==
          "a body may end without a result");
    CHECK(complaint(source, [](Function& f) { f.body.back() = Stmt(Break{}); }) ==
          "a break or a continue is outside any loop");
}

TEST_CASE("the checker finds a read before an assignment, on any way there") {
    const auto forget_value = [](Function& f) { f.body.front().as<Declare>()->value.reset(); };
    CHECK(complaint("f c:b>n;y=0;c{y=1};y", forget_value) == "'y' is read before it is assigned");
    CHECK(complaint("f c:b>n;y=0;c{y=1;prnt y}{y=2};y", forget_value) == "nothing");
    CHECK(complaint("f k:n>n;y=0;@i 0..k{y=i};y", forget_value) ==
          "'y' is read before it is assigned");
}

TEST_CASE("the checker finds a read after a move, in a later round too") {
    CHECK(complaint("f xs:L n>L n;ys=rev xs;+ys ys", move_first_read) == "nothing");
    CHECK(complaint("f xs:L n>L n;ys=rev xs;+ys xs", move_first_read) ==
          "'xs' is read after it is moved from");
    CHECK(complaint("f xs:L n>n;@i 0..2{prnt (rev xs)};0", move_first_read) ==
          "'xs' is read after it is moved from");
    CHECK(complaint("f xs:L n>L n;+xs xs", move_first_read) ==
          "'xs' is moved from while its statement reads it too");
}

TEST_CASE("forward flow follows branches, loops and jumps") {
    using Names = Assigned::Names;
    const auto at_returns = [](const std::string& body) {
        const Module module = lowered("f a:n c:n d:n>n;" + body);
        return Assigned(module.functions[first]).at_returns();
    };
    CHECK(at_returns(">a 0{c=1;ret c};d=2;d") == std::vector<Names>{{"c"}, {"d"}});
    CHECK(at_returns("wh true{>a 0{c=1;brk};d=2};+c d") == std::vector<Names>{{"c", "d"}});
    CHECK(at_returns("wh <a 9{>a 0{ret c};c=1};0").back() == Names{"c"});
}

TEST_CASE("nested loops cost a few walks a level") {
    constexpr std::size_t depth = 30;
    std::string source = "f k:n>n;";
    for (std::size_t i = 0; i < depth; ++i) source += "wh >k 0{";
    const Module module = lowered(source + "k=-k 1" + std::string(depth, '}') + ";k");
    CHECK(Assigned(module.functions[first]).transfers() <= depth * depth * 2);
}

TEST_CASE("liveness tells fields apart, and knows that a loop comes round") {
    CHECK(last_uses_in("f xs:L n>L n;prnt xs;rev xs") == "xs ");
    CHECK(last_uses_in("f xs:L n>n;@i 0..2{prnt xs};0").empty());
    CHECK(last_uses_in("f p:two>L n;prnt p.a;rev p.c\ntype two{a:L n;c:L n}") == "p.a p.c p ");
}

TEST_CASE("a loop takes in the jumps of its body") {
    const Module module = lowered("f k:n>n;wh true{>k 3{brk};>k 2{ret 1};k=+k 1};k");
    const Stmt& loop = module.functions[first].body.front();
    CHECK(exits_of(loop).falls_through);
    CHECK(exits_of(loop).returns);
    CHECK_FALSE(exits_of(loop).breaks);
    CHECK(exits_of(blocks_of(loop)[0]).breaks);
}

TEST_CASE("every row of the table is sound") {
    const auto prelude = std::filesystem::path(ILO2CPP_CONFORMANCE) / "../../prelude";
    for (const Operation operation : all_operations()) {
        const OperationInfo& row = info(operation);
        CAPTURE(row.name);
        CHECK_FALSE(forms_of(operation).empty());
        CHECK(exists(prelude / emit::spelling_of(operation).header));
        if (row.lazy != Operation::none) {
            CHECK(forms_of(row.lazy).front().result.is(syntax::Shape::view));
        }
        if (row.in_place != Operation::none) {
            CHECK(info(row.in_place).takes(0) == Passing::changed);
        }
    }
    for (const syntax::BuiltinInfo& builtin : syntax::all_builtins()) {
        for (const syntax::Form& form : syntax::forms_of(builtin.id)) {
            CHECK_NOTHROW(operation_for(builtin.id, form));
        }
    }
}

TEST_CASE("a signature gives the result for the arguments' types") {
    const Type numbers = list_of(Kind::number);
    CHECK(result_for(Operation::hd, {numbers}) == "n");
    CHECK(result_for(Operation::hd, {Kind::text}) == "t");
    CHECK(result_for(Operation::len, {numbers}) == "int");
    CHECK(result_for(Operation::mget, {map_of(Kind::text, numbers), Kind::text}) == "O (L n)");
    CHECK(result_for(Operation::lst, {numbers, Kind::number, Kind::text}) == "L _");
    CHECK_THROWS_AS(syntax::parse_signature("x:L > n"), std::invalid_argument);
    CHECK_THROWS_AS(syntax::parse_signature("x:number > n"), std::invalid_argument);
}

TEST_CASE("a named type is one object, which knows where it comes from") {
    const verify::Analysis analysis = verify::load_file(
        "none/main.ilo", {.overlay = {{"none/main.ilo", "use \"lib.ilo\"\ntype near{p:far}"},
                                      {"none/lib.ilo", "type far{x:n}"}}});
    REQUIRE(analysis.ok());
    const Module module = lower::lower(analysis.program, {});
    const NamedType& far = module.types->declared().at(0);
    const NamedType& near = module.types->declared().at(1);
    CHECK(far.origin == NamedType::Origin::imported);
    CHECK(far.module == 1);
    CHECK(near.origin == NamedType::Origin::declared);
    CHECK(near.fields.at(0).type.named == &far);
    const Type wide = record_with(far, {optional_of(Kind::number)});
    CHECK(wide.named->declared == &far);
    CHECK(wide.named == record_with(far, {optional_of(Kind::number)}).named);
}
