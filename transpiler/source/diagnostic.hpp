#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "source/sources.hpp"

namespace ilo2cpp::source {

enum class Severity { error, warning };

// A row of the table in codes.hpp.
struct Code {
    std::string_view id;  // "ILO-T004"
    Severity severity;
    std::string_view summary;
};

struct Label {
    Span span;
    std::string message;
};

struct Diagnostic {
    std::string_view code;  // Empty for the warnings that have none.
    Severity severity = Severity::error;
    std::string message;
    std::vector<Label> labels;  // The first is the primary one.
    std::vector<std::string> notes;
    std::string suggestion;

    Diagnostic& suggest(std::string text);
    Diagnostic& note(std::string text);
    Diagnostic& label(Span span, std::string text);
};

// Gathers diagnostics in the order found, and only counts those beyond the limit.
//   diagnostics.add(codes::undefined_variable, span, "undefined variable 'x'").suggest("...");
class Diagnostics {
public:
    static constexpr std::size_t limit = 100;  // For errors, and again for warnings.

    Diagnostic& add(const Code& code, Span span, std::string message);
    void append(const Diagnostics& others);
    void make_warnings_errors();

    [[nodiscard]] const std::vector<Diagnostic>& all() const { return kept_; }
    [[nodiscard]] bool has_errors() const { return errors_ > 0; }
    [[nodiscard]] bool full() const { return errors_ >= limit; }
    [[nodiscard]] std::size_t error_count() const { return errors_; }
    [[nodiscard]] std::size_t omitted() const { return errors_ + warnings_ - kept_.size(); }

private:
    Diagnostic& keep(Diagnostic diagnostic);

    std::vector<Diagnostic> kept_;
    Diagnostic dropped_;
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
};

}  // namespace ilo2cpp::source
