// The flags of one command. CLI11 does the parsing, behind this header because it is slow to
// compile.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "driver/process.hpp"

namespace ilo2cpp::driver {

// Thrown when a command has said all it has to say: its help, or the errors in its source.
struct Exit {
    int code = 0;
};

// Names are written "-o,--output". A name without dashes is that of a positional word.
class CommandLine {
public:
    CommandLine(const std::string& command, const std::string& summary);
    CommandLine(const CommandLine&) = delete;
    CommandLine& operator=(const CommandLine&) = delete;
    ~CommandLine();

    void flag(const std::string& names, bool& target, const std::string& help);
    void option(const std::string& names, const std::string& value_name, std::string& target,
                const std::string& help);
    // May be repeated. The values of a flag are also divided at commas.
    void list(const std::string& names, const std::string& value_name, Words& target,
              const std::string& help);
    void require(const std::string& name);
    void footer(const std::string& text);

    // Throws a Failure for a wrong flag, and Exit after printing the help.
    void parse(const Words& words);

private:
    struct Parser;
    std::unique_ptr<Parser> parser_;
};

}  // namespace ilo2cpp::driver
