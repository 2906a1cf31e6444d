#pragma once

#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

// Hands a file's comments, in order, to the nodes that a parser builds. Each goes to exactly one.
class CommentQueue {
public:
    CommentQueue(std::string_view text, std::vector<Span> comments)
        : text_(text), comments_(std::move(comments)) {}

    // Those before a node that begins at this offset.
    Comments take_leading(std::uint32_t begin);

    // Those within a node that ends at `end`, and the one that closes its last line, unless the
    // code that goes on at `next` comes first.
    void take_trailing(Comments& comments, std::uint32_t end, std::uint32_t next);

    // The paragraph directly below a declaration, unless it is directly above the next one.
    void take_below(Comments& comments, std::uint32_t next);

    // Those between the last node of a block and the bracket that closes it at this offset.
    void take_closing(Comments& comments, std::uint32_t closer);

private:
    bool next_is_before(std::uint32_t offset) const;
    std::string take();
    // The line breaks in the white space that starts, or ends, at an offset.
    std::size_t breaks_after(std::uint32_t offset) const;
    std::size_t breaks_before(std::uint32_t offset) const;

    std::string_view text_;
    std::vector<Span> comments_;
    std::size_t next_ = 0;
};

}  // namespace ilo2cpp::syntax
