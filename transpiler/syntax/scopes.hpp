#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ilo2cpp::syntax {

// The locals in scope, with look-up in constant time. resolve/ makes symbols from it. The parser
// needs one before that, because a local changes how the words after it are grouped.
template <typename Facts>
class Scopes {
public:
    // Names bound while it lives end with it.
    class [[nodiscard]] Scope {
    public:
        explicit Scope(Scopes& scopes) : scopes_(scopes), start_(scopes.order_.size()) {}
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() {
            for (; scopes_.order_.size() > start_; scopes_.order_.pop_back()) {
                scopes_.order_.back()->second.pop_back();
            }
        }

    private:
        Scopes& scopes_;
        std::size_t start_;
    };

    Scope open() { return Scope(*this); }

    // Hides any earlier binding of the name.
    void bind(std::string_view name, Facts facts = {}) {
        auto& entry = *bindings_.try_emplace(std::string(name)).first;
        entry.second.push_back(std::move(facts));
        order_.push_back(&entry);
    }

    const Facts* find(std::string_view name) const {
        const auto found = bindings_.find(std::string(name));
        if (found == bindings_.end() || found->second.empty()) return nullptr;
        return &found->second.back();
    }

    bool contains(std::string_view name) const { return find(name) != nullptr; }

    // Of the latest binding that is still in scope.
    const Facts* last() const { return order_.empty() ? nullptr : &order_.back()->second.back(); }

private:
    using Bindings = std::unordered_map<std::string, std::vector<Facts>>;

    Bindings bindings_;
    std::vector<typename Bindings::value_type*> order_;
};

}  // namespace ilo2cpp::syntax
