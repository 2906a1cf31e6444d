#include "syntax/parse/comments.hpp"

#include <algorithm>
#include <utility>

namespace ilo2cpp::syntax {
namespace {

constexpr std::string_view white_space = " \t\r\n";

std::size_t count_breaks(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

}  // namespace

Comments CommentQueue::take_leading(std::uint32_t begin) {
    Comments comments;
    while (next_is_before(begin)) {
        const bool ends_paragraph = breaks_after(comments_[next_].end) > 1;
        comments.above.push_back(take());
        if (ends_paragraph) comments.detached.push_back(std::exchange(comments.above, {}));
    }
    return comments;
}

void CommentQueue::take_trailing(Comments& comments, std::uint32_t end, std::uint32_t next) {
    while (next_is_before(end)) comments.trailing.push_back(take());
    if (next_is_before(next) && breaks_before(comments_[next_].begin) == 0) {
        comments.trailing.push_back(take());
    }
}

void CommentQueue::take_below(Comments& comments, std::uint32_t next) {
    const auto continues = [&](std::size_t at) {
        return at < comments_.size() && comments_[at].begin < next &&
               breaks_before(comments_[at].begin) == 1;
    };
    std::size_t end = next_;
    while (continues(end)) ++end;
    if (end == next_) return;
    if (next < text_.size() && breaks_after(comments_[end - 1].end) == 1) return;
    while (next_ < end) comments.below.push_back(take());
}

void CommentQueue::take_closing(Comments& comments, std::uint32_t closer) {
    while (next_is_before(closer)) comments.below.push_back(take());
}

bool CommentQueue::next_is_before(std::uint32_t offset) const {
    return next_ < comments_.size() && comments_[next_].begin < offset;
}

std::string CommentQueue::take() {
    const Span span = comments_[next_++];
    const std::string_view line = text_.substr(span.begin + 2, span.end - span.begin - 2);
    return std::string(line.substr(0, line.find_last_not_of(white_space) + 1));
}

std::size_t CommentQueue::breaks_after(std::uint32_t offset) const {
    const std::string_view after = text_.substr(offset);
    return count_breaks(after.substr(0, after.find_first_not_of(white_space)));
}

std::size_t CommentQueue::breaks_before(std::uint32_t offset) const {
    const std::string_view before = text_.substr(0, offset);
    return count_breaks(before.substr(before.find_last_not_of(white_space) + 1));
}

}  // namespace ilo2cpp::syntax
