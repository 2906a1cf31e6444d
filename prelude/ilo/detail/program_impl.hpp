// Definitions for ilo/program.hpp.
#ifndef ILO_DETAIL_PROGRAM_IMPL_HPP
#define ILO_DETAIL_PROGRAM_IMPL_HPP

#include <malloc.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <new>

#include <ilo/detail/backtrace.hpp>
#include <ilo/detail/big_stack.hpp>
#include <ilo/detail/words.hpp>
#include <ilo/program.hpp>

namespace ilo::inline v1::inline r2::detail {

// Lower-case words and digits, with single dashes between them.
inline bool has_form_of_name(std::string_view word) noexcept {
    return !word.empty() && word.front() >= 'a' && word.front() <= 'z' && word.back() != '-' &&
           word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") ==
               std::string_view::npos &&
           word.find("--") == std::string_view::npos;
}

// The C++ name has underscores for dashes, and that of an instance has a suffix.
inline bool is_name_of(std::string_view function, std::string_view cpp_name) noexcept {
    if (cpp_name.size() < function.size()) return false;
    for (std::size_t i = 0; i < function.size(); ++i) {
        if (cpp_name[i] != (function[i] == '-' ? '_' : function[i])) return false;
    }
    return cpp_name.size() == function.size() || cpp_name[function.size()] == '_';
}

inline constinit const std::initializer_list<Entry>* running_entries = nullptr;

[[noreturn, gnu::cold]] inline void report_overflow() noexcept {
    const std::string_view cpp_name = recursing_function();
    if (cpp_name.empty()) {
        end_by_signal(SIGSEGV, {"stack overflow: the recursion or the value is too deep"});
    }
    std::string_view name;
    for (const Entry& entry : *running_entries) {
        const std::string_view candidate = entry.name;
        if (candidate.size() > name.size() && is_name_of(candidate, cpp_name)) name = candidate;
    }
    end_by_signal(SIGSEGV, {"stack overflow: the recursion of '", name.empty() ? cpp_name : name,
                            "' is too deep"});
}

// A mistake on the command line.
struct Misuse {
    std::string_view code;  // may be empty
    Text message;
};

// One run, from the command line to the exit code.
class Program {
public:
    Program(std::initializer_list<Entry> entries, const ProgramOptions& options,
            const char* default_entry) noexcept
        : entries_(entries), options_(options), default_entry_(default_entry) {}

    int run(int argc, char** argv) noexcept {
        report_output_errors();
        try {
            return finish_output(start(argc, argv));
        } catch (const Misuse& misuse) {
            report(misuse.code, misuse.message);
        } catch (const Fault& fault) {
            if (fault.reason() == errc::stack) end_by_signal(SIGSEGV, {fault.what()});
            report(fault.code(), fault.what(), fault.file(), fault.line());
        } catch (const std::bad_alloc&) {
            report("ILO-R017", "out of memory");
        } catch (const std::exception& error) {
            report("ILO-R010", error.what());
        }
        return 1;
    }

private:
    int start(int argc, char** argv) {
        if (options_.tests && argc == 2 && std::string_view(argv[1]) == "--test") {
            return options_.tests->call(options_.tests->function, nullptr).is_err() ? 1 : 0;
        }
        read_flags(argc, argv);
        const Entry& entry = choose_entry();
        const List<Value> args = read_arguments(entry);
        if (tools_ && options_.load_tools != nullptr) options_.load_tools(*tools_);
        return show_result(entry.call(entry.function, args.data()), entry.echo);
    }

    void read_flags(int argc, char** argv) {
        bool flags_ended = false;
        for (int i = 1; i < argc; ++i) {
            const std::string_view word = argv[i];
            if (valid_utf8_prefix(word) != word.size()) {
                throw Misuse{"ILO-R004",
                             ilo::format("word {} of the command line is not UTF-8", i)};
            }
            if (!flags_ended && word == "--") {
                flags_ended = true;
            } else if (!flags_ended && word == "--tools") {
                if (++i == argc) throw Misuse{{}, "--tools needs the path of a file"};
                tools_ = Text(static_cast<const char*>(argv[i]));
            } else if (flags_ended || !read_style_flag(word)) {
                words_.push_back(word);
            }
        }
    }

    bool read_style_flag(std::string_view word) {
        if (word == "--no-hints" || word == "-nh") return true;
        for (const std::string_view flag : {"--json", "--text", "--ansi"}) {
            if (word != flag && word != flag.substr(1, 2)) continue;
            if (!style_.empty() && style_ != flag) {
                throw Misuse{{}, ilo::format("{} and {} cannot be used together", style_, flag)};
            }
            style_ = flag;
            return true;
        }
        if (word.starts_with("--") && has_form_of_name(word.substr(2))) {
            throw Misuse{{},
                         ilo::format("unknown flag '{}'; to pass it as data, put -- before it. {}",
                                     word, list_functions())};
        }
        return false;
    }

    [[nodiscard]] Text list_functions() const {
        Text names;
        for (const Entry& entry : entries_) {
            names += names.empty() ? "The functions are: " : ", ";
            names += entry.name;
        }
        return names;
    }

    // Takes the entry's name out of the words.
    const Entry& choose_entry() {
        if (entries_.size() == 0) throw Misuse{"ILO-R012", "the program has no function to run"};
        const Text first = words_.empty() ? Text() : words_.front();
        if (const Entry* const named = find_entry_named(entries_, first)) {
            words_ = ilo::tail(std::move(words_));
            return *named;
        }
        if (default_entry_ != nullptr) {
            if (const Entry* const chosen = find_entry_named(entries_, default_entry_))
                return *chosen;
        }
        if (entries_.size() == 1) return *entries_.begin();
        if (has_form_of_name(first) && first != "true" && first != "false" && first != "nil") {
            throw Misuse{"ILO-E801",
                         ilo::format("there is no function '{}'. {}", first, list_functions())};
        }
        if (const Entry* const main = find_entry_named(entries_, "main")) return *main;
        throw Misuse{"ILO-E801",
                     "there is no main, so name the function to run. " + list_functions()};
    }

    [[nodiscard]] List<Value> read_arguments(const Entry& entry) const {
        const std::size_t arity = arity_of(entry);
        if (words_.size() != arity) {
            throw Misuse{"ILO-R004", ilo::format("{} takes {} argument{}, got {}", entry.name,
                                                 arity, arity == 1 ? "" : "s", words_.size())};
        }
        List<Value> args;
        for (std::size_t i = 0; i < arity; ++i) {
            args.push_back(WordReader{entries_, entry, i + 1}.read(words_[i], *entry.shapes[i]));
        }
        return args;
    }

    [[nodiscard]] int show_result(const Value& result, Echo echo) const {
        TextBuilder line;
        if (style_ == "--json") {
            line.put_bytes(result.is_err() ? R"({"error":{"phase":"program","value":)"
                                           : R"({"ok":)");
            put_json_value(line, result.is_err() ? payload_of(result) : unwrapped(result),
                           {.tag_results = true});
            line.put_bytes(result.is_err() ? "}}" : "}");
            print_line(line, Where());
        } else if (result.is_err()) {
            line.put_value(result);
            write_error(line);
        } else if (echo == Echo::result) {
            line.put_value(unwrapped(result));
            print_line(line, Where());
        }
        return result.is_err() ? 1 : 0;
    }

    static int finish_output(int exit_code) {
        if (std::fflush(stdout) != 0) {
            fail_with(errc::resource, {"cannot write to stdout: ", std::strerror(errno)}, Where());
        }
        if (std::ferror(stdout) != 0) fail(errc::resource, "cannot write to stdout", Where());
        return exit_code;
    }

    static void write_error(TextBuilder& line) {
        line.put('\n');
        flush_output();
        std::fwrite(line.view().data(), 1, line.view().size(), stderr);
    }

    void report(std::string_view code, std::string_view message, std::string_view file = {},
                std::uint_least32_t number = 0) const {
        TextBuilder line;
        if (style_ == "--json") {
            line.put_bytes(R"({"severity":"error","code":)");
            put_json_string(line, code.empty() ? "ILO-E801" : code);
            line.put_bytes(R"(,"message":)");
            put_json_string(line, message);
            if (number != 0) {
                line.put_bytes(R"(,"file":)");
                put_json_string(line, Text::lossy(file));
                line.put_bytes(R"(,"line":)");
                line.put_integer(number);
            }
            line.put('}');
        } else {
            const Text label = code.empty() ? Text("error") : ilo::format("error[{}]", code);
            line.put_text(style_ == "--ansi" ? "\x1b[1;31m" + label + "\x1b[0m" : label);
            line.put_bytes(": ");
            line.put_bytes(message);
            if (number != 0) line.put_text(ilo::format("\n  --> {}:{}", Text::lossy(file), number));
        }
        write_error(line);
    }

    std::initializer_list<Entry> entries_;
    const ProgramOptions& options_;
    const char* default_entry_;
    List<Text> words_;
    std::string_view style_;  // the long form of the flag, if there was one
    std::optional<Text> tools_;
};

// Else glibc gives the top of the heap back after each round of work, and faults it in for the
// next. These are the values at which its own adjustment stops.
inline void keep_freed_memory() noexcept {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

ILO_INLINE int run_program(int argc, char** argv, std::initializer_list<Entry> entries,
                           const ProgramOptions& options, const char* default_entry) {
    int exit_code = 1;
    auto run = [&] { exit_code = Program(entries, options, default_entry).run(argc, argv); };
    running_entries = &entries;
    keep_freed_memory();
    run_on_big_stack([](void* body) { (*static_cast<decltype(run)*>(body))(); }, &run,
                     &report_overflow);
    running_entries = nullptr;
    return exit_code;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_PROGRAM_IMPL_HPP
