#pragma once

#include <string>
#include <string_view>

namespace ilo2cpp::source {

// Picks, among the names offered, the one that a misspelt name most likely meant.
//   Nearest nearest("totl"); nearest.offer("total"); nearest.suggestion()   did you mean 'total'?
class Nearest {
public:
    explicit Nearest(std::string_view wanted) : wanted_(wanted) {}

    void offer(std::string_view candidate);
    // Later offers win only by being strictly nearer than those made so far.
    void prefer_earlier() { settled_ = true; }

    // Empty when nothing is within three edits.
    std::string suggestion() const;

private:
    std::string_view wanted_;
    std::string best_;
    std::size_t distance_ = 4;
    bool settled_ = false;
};

}  // namespace ilo2cpp::source
