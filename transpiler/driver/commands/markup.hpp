#pragma once

#include <string>
#include <string_view>

namespace ilo2cpp::driver {

// Text that stays text in HTML or XML, in an attribute too. Neither allows control characters.
inline std::string escape_markup(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        if (std::string_view("&<>\"'").find(letter) != std::string_view::npos) {
            escaped += "&#" + std::to_string(int{letter}) + ';';
        } else if (static_cast<unsigned char>(letter) < ' ' && letter != '\n' && letter != '\t') {
            escaped += "\uFFFD";
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

}  // namespace ilo2cpp::driver
