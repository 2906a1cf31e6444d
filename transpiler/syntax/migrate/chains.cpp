#include "syntax/migrate/chains.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "syntax/migrate/build.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

// Each link may become a nested call, of which Clang takes 256.
constexpr std::size_t longest_whole_chain = 64;
// About a line of C++.
constexpr std::size_t links_in_a_piece = 16;

// The part of a chain that this link is added to. Null when it is no link.
Expr* chained_operand(Expr& expr) {
    if (auto* binary = std::get_if<Binary>(&expr.node)) {
        return binary->infix ? &*binary->left : nullptr;
    }
    if (auto* call = std::get_if<Call>(&expr.node)) {
        if (call->form == Call::Form::piped) return &call->arguments.back();
        return call->form == Call::Form::dot_index ? &call->arguments.front() : nullptr;
    }
    if (auto* field = std::get_if<Field>(&expr.node)) return &*field->object;
    if (auto* index = std::get_if<Index>(&expr.node)) return &*index->object;
    if (auto* with = std::get_if<With>(&expr.node)) return &*with->object;
    if (auto* unwrap = std::get_if<Unwrap>(&expr.node)) return &*unwrap->operand;
    return nullptr;
}

// Whether it runs statements, which may assign variables.
bool runs_statements(const Expr& expr) {
    if (std::holds_alternative<Lambda>(expr.node)) return false;
    bool found = false;
    for_each_child(
        expr, [&](const Expr& child) { found = found || runs_statements(child); },
        [&](const Block&) { found = true; });
    return found;
}

// Whether it has the same value, and no effect, at any time while the chain runs.
bool is_stable(const Expr& expr, bool variables_change) {
    return std::visit(
        [&]<typename Node>(const Node&) {
            return OneOf<Node, Number, Text, Bool, Nil> ||
                   (OneOf<Node, Name, Lambda> && !variables_change);
        },
        expr.node);
}

class ChainSplitter {
public:
    ChainSplitter(std::string_view source, Dialect dialect) : source_(source), dialect_(dialect) {}

    bool has_split() const { return fresh_.has_value(); }

    void visit(Block& block) {
        for (Stmt& stmt : block) visit_children(stmt, nullptr);
    }

    void visit(Expr& expr) {
        std::vector<Expr*> links;  // From the last link to the first operand.
        for (Expr* link = &expr; link != nullptr; link = chained_operand(*link)) {
            links.push_back(link);
            visit_children(*link, chained_operand(*link));
        }
        if (links.size() > longest_whole_chain + 1) split(links);
    }

private:
    template <typename Node>
    void visit_children(Node& node, const Expr* skipped) {
        for_each_child(
            node,
            [&](Expr& child) {
                if (&child != skipped) visit(child);
            },
            [&](Block& block) { visit(block); });
    }

    void split(const std::vector<Expr*>& links) {
        if (!fresh_) fresh_.emplace(source_, dialect_);
        Expr& chain = *links.front();
        const Span span = chain.span;
        Arm arm{{span}};
        name_previous_value(chain, arm.pattern.binder);

        std::size_t cut = links.size() - 1 - links_in_a_piece;
        // A stage's own arguments are evaluated before all that is piped into it.
        const bool variables_change = runs_statements(chain);
        for (std::size_t at = 0; at < cut; ++at) {
            auto* call = std::get_if<Call>(&links[at]->node);
            if (call == nullptr || call->form != Call::Form::piped) continue;
            for (Expr& argument : std::span(call->arguments).first(call->arguments.size() - 1)) {
                if (is_stable(argument, variables_change)) continue;
                bind_first(argument, fresh_->make("argument"), arm.body);
            }
        }
        const std::string partial = fresh_->make("partial");
        for (; cut > 0; cut -= std::min(cut, links_in_a_piece)) {
            bind_first(*links[cut], partial, arm.body);
        }
        arm.body.push_back(build::evaluate(std::move(chain)));

        Match block;
        if (arm.pattern.binder.text.empty()) block.subject = Expr{span, Nil{}};
        block.arms.push_back(std::move(arm));
        chain = {span, std::move(block)};
    }

    static void bind_first(Expr& value, const std::string& name, Block& before) {
        before.push_back(build::bind(name, std::exchange(value, build::name(value.span, name))));
    }

    // A `?{…}` must go on reading the value of the statement before the chain.
    void name_previous_value(Expr& expr, Identifier& name) {
        for_each_child(expr, [&](Expr& child) { name_previous_value(child, name); }, [](Block&) {});
        auto* match = std::get_if<Match>(&expr.node);
        if (match == nullptr || match->subject) return;
        if (name.text.empty()) name = {fresh_->make("previous"), expr.span};
        match->subject = build::name(expr.span, name.text);
    }

    std::string_view source_;
    Dialect dialect_;
    std::optional<build::FreshNames> fresh_;
};

}  // namespace

bool split_long_chains(Block& body, std::string_view source, Dialect dialect) {
    // No link is shorter than two characters.
    if (source.size() < 2 * longest_whole_chain) return false;
    ChainSplitter splitter(source, dialect);
    splitter.visit(body);
    return splitter.has_split();
}

}  // namespace ilo2cpp::syntax
