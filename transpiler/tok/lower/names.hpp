#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace ilo2cpp::tok {

// A Tok name as C++ may have it: `class` is `class_`, and `_cache` is `cache`.
std::string spelled(const std::string& name);

// Hands out names, so that none hides another.
class Names {
public:
    Names() = default;
    // For one function. Made-up names keep clear of the `written` ones.
    Names(const Names& outer, const std::set<std::string>& written)
        : outer_(&outer), written_(&written) {}

    [[nodiscard]] bool is_taken(const std::string& name) const;
    // Taken until its scope closes.
    std::string declare(const std::string& wanted);
    // Taken for good, since it may be declared ahead of statements that were lowered before it.
    std::string make_up(const std::string& hint);

    void open() { scopes_.emplace_back(); }
    void close();

private:
    std::string unused(const std::string& name, bool made_up, int& number) const;

    const Names* outer_ = nullptr;
    const std::set<std::string>* written_ = nullptr;
    std::set<std::string> taken_;
    std::set<std::string> ever_declared_;
    std::map<std::string, int> next_number_;
    std::vector<std::vector<std::string>> scopes_{1};
};

}  // namespace ilo2cpp::tok
