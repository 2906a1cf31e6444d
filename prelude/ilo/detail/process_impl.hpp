// Definitions for ilo/process.hpp.
#ifndef ILO_DETAIL_PROCESS_IMPL_HPP
#define ILO_DETAIL_PROCESS_IMPL_HPP

#include <cstdlib>
#include <string>

#include <ilo/detail/scratch.hpp>
#include <ilo/detail/system.hpp>
#include <ilo/process.hpp>

namespace ilo::inline v1::inline r2 {

ILO_INLINE Result<Text, Text> env(const Text& name) {
    const bool is_name =
        name.view().find('=') == std::string_view::npos && !detail::os::holds_nul(name);
    const char* const value =
        is_name ? std::getenv(detail::ScratchString(name.view()).c_str()) : nullptr;
    if (value != nullptr && value[detail::valid_utf8_prefix(value)] == '\0')
        return ilo::ok(detail::trusted_text(value));
    return ilo::err(ilo::format("env var '{}' not set", name));
}

ILO_INLINE Result<Map<Text, Text>, Text> environment() {
    Map<Text, Text> variables;
    for (const char* const* entry = detail::os::environment();
         entry != nullptr && *entry != nullptr; ++entry) {
        const std::string_view line = *entry;
        const std::size_t equals = line.find('=');
        if (equals == line.npos || detail::valid_utf8_prefix(line) < line.size()) continue;
        variables.set(detail::trusted_text(line.substr(0, equals)),
                      detail::trusted_text(line.substr(equals + 1)));
    }
    return ilo::ok(std::move(variables));
}

ILO_INLINE Result<Map<Text, Text>, Text> run(const Text& program, const List<Text>& arguments,
                                             detail::Where where) {
    constexpr std::size_t most_bytes = std::size_t{10} << 20;
    detail::ScratchVector<detail::ScratchString> words{detail::ScratchString(program.view())};
    for (const Text& argument : arguments) {
        detail::spend(1 + argument.size() / detail::bytes_per_step, where);
        words.emplace_back(argument.view());
    }

    flush_output();
    detail::os::Child child;
    if (const int error = child.start(std::move(words))) {
        return ilo::err(
            ilo::format("run: failed to spawn \"{}\": {}", program, detail::os::describe(error)));
    }
    while (child.running()) {
        if (const int error = child.advance()) {
            return ilo::err(ilo::format("run: failed to wait for \"{}\": {}", program,
                                        detail::os::describe(error)));
        }
        if (child.output().size() > most_bytes || child.errors().size() > most_bytes) {
            return ilo::err(
                ilo::format("run: {} capture failed: captured output exceeded cap ({} bytes); kill "
                            "child + abort",
                            child.output().size() > most_bytes ? "stdout" : "stderr", most_bytes));
        }
        detail::poll_deadline(where);
    }
    return ilo::ok(Map<Text, Text>{{"code", child.exit_code()},
                                   {"stderr", Text::lossy(child.errors())},
                                   {"stdout", Text::lossy(child.output())}});
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_PROCESS_IMPL_HPP
