#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emit/layout.hpp"

// Source text as C++ literals and comments. None of it can become code.
namespace ilo2cpp::emit {

// Whether the number reads best, and means the same, without a decimal point.
bool is_whole_literal(double value);
std::string whole_literal(double value);
std::string real_literal(double value);

std::string in_quotes(std::string_view text);
// Whether `text_literal` gives a plain string literal, rather than an ilo::Text.
bool is_plain_text(std::string_view text);
Doc text_literal(std::string_view text);

// Each line with its line break. The directives of test cases are left out.
Doc comment_lines(const std::vector<std::string>& lines);

// How the comment at the top of a generated file starts.
std::vector<std::string> opening_lines(const std::string& source_name, bool has_main);

}  // namespace ilo2cpp::emit
