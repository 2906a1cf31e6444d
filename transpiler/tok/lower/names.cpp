#include "tok/lower/names.hpp"

#include "emit/names.hpp"

namespace ilo2cpp::tok {

std::string spelled(const std::string& name) {
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    std::string result = emit::value_name(name);
    if (result.empty() || (result[0] >= '0' && result[0] <= '9')) return "value" + result;
    // The system's headers define far too many macros in capitals to list.
    const bool may_be_macro = result.size() > 2 && !is_lower(result[0]) && !is_lower(result[1]);
    return may_be_macro && !result.ends_with('_') ? result + '_' : result;
}

bool Names::is_taken(const std::string& name) const {
    return taken_.contains(name) || (outer_ != nullptr && outer_->is_taken(name));
}

std::string Names::unused(const std::string& name, bool made_up, int& number) const {
    const std::string stem = name.ends_with('_') ? name : name + '_';
    for (;; ++number) {
        std::string candidate = number < 2 ? name : stem + std::to_string(number);
        const bool is_written = written_ != nullptr && written_->contains(candidate);
        const bool avoided = (made_up && ever_declared_.contains(candidate)) ||
                             (is_written && (made_up || number >= 2));
        if (!avoided && !is_taken(candidate)) return candidate;
    }
}

std::string Names::declare(const std::string& wanted) {
    int number = 1;
    std::string name = unused(spelled(wanted), false, number);
    taken_.insert(name);
    ever_declared_.insert(name);
    scopes_.back().push_back(name);
    return name;
}

std::string Names::make_up(const std::string& hint) {
    int& number = next_number_.try_emplace(hint, 1).first->second;
    return *taken_.insert(unused(spelled(hint), true, number)).first;
}

void Names::close() {
    for (const std::string& name : scopes_.back()) taken_.erase(name);
    scopes_.pop_back();
}

}  // namespace ilo2cpp::tok
