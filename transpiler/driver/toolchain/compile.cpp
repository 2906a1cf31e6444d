#include "driver/toolchain/compile.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <filesystem>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "driver/failure.hpp"
#include "driver/toolchain/digest.hpp"

namespace ilo2cpp::driver {
namespace {

constexpr const char* precompiled_name = "prelude.hpp";

struct Workshop {
    std::string prelude;
    Toolchain toolchain;
    Cache cache;
    std::string language;  // The folder of the prelude that is precompiled.
};

struct CompilerFailure : Failure {
    using Failure::Failure;
};

// Holds one of the machine's cores, so that no more compilers run than there are cores.
class Core {
public:
    Core() {
        std::unique_lock lock(mutex_);
        freed_.wait(lock, [] { return busy_ < std::max(1U, std::thread::hardware_concurrency()); });
        ++busy_;
    }
    Core(const Core&) = delete;
    Core& operator=(const Core&) = delete;
    ~Core() {
        const std::lock_guard lock(mutex_);
        --busy_;
        freed_.notify_one();
    }

private:
    static inline std::mutex mutex_;
    static inline std::condition_variable freed_;
    static inline unsigned busy_ = 0;
};

// A line on the terminal that is gone once the work is done.
class Announcement {
public:
    explicit Announcement(bool shown) : shown_(shown) {
        if (shown_) write_stderr("compiling...");
    }
    Announcement(const Announcement&) = delete;
    Announcement& operator=(const Announcement&) = delete;
    ~Announcement() {
        if (shown_) write_stderr("\r\x1b[K");
    }

private:
    bool shown_;
};

void run_compiler(const Toolchain& toolchain, const Words& arguments) {
    Words command = toolchain.compiler;
    extend(command, toolchain.compile_flags);
    extend(command, arguments);
    const Core core;
    const Finished finished = run_captured(command);
    if (finished.exit_code == 0) return;
    throw CompilerFailure(fmt::format("the C++ compiler failed with exit code {}\n{}\n{}",
                                      finished.exit_code, join_words(command), finished.output));
}

std::string include_lines(const Words& headers) {
    std::string text;
    for (const std::string& header : headers) text += fmt::format("#include <{}>\n", header);
    return text;
}

Digest digest_of(const Toolchain& toolchain, std::string_view code, const PreludeParts& parts) {
    Digest digest;
    digest.add(toolchain.identity).add(code);
    for (const PreludeHeader& header : parts.headers) digest.add(header.text);
    // This file changes whenever a shared library is upgraded.
    if (!parts.libraries.empty()) digest.add(file_stamp("/etc/ld.so.cache"));
    if (std::ranges::any_of(parts.libraries, is_optional)) digest.add(optional_libraries_stamp());
    return digest;
}

// Without their implementations the families are light, so one header serves every program.
CacheEntry precompiled_prelude(const Workshop& shop) {
    Words headers;
    for (const auto& file :
         std::filesystem::directory_iterator(shop.prelude + '/' + shop.language)) {
        const std::string name = file.path().filename().string();
        const bool for_hosts = name == "fmt.hpp" || name == "nlohmann.hpp";
        if (name.ends_with(".hpp") && !for_hosts) headers.push_back(shop.language + '/' + name);
    }
    std::ranges::sort(headers);
    const std::string code = include_lines(headers);
    PreludeParts parts = parts_for(shop.prelude, headers);
    std::erase_if(parts.headers, is_implementation);
    parts.libraries.clear();
    const auto build = [&](const std::string& folder, const std::string& output) {
        const std::string source = folder + '/' + precompiled_name;
        write_file(source, code);
        run_compiler(shop.toolchain, {"-x", "c++-header", source, "-o", output});
    };
    return obtain(shop.cache, "headers-" + digest_of(shop.toolchain, code, parts).hex(),
                  fmt::format("{}.gch", precompiled_name), build);
}

// By the library's name. Finding them starts a process for each, so it is done once for a build.
using FoundFlags = std::map<std::string_view, Words>;

FoundFlags find_flags(const std::vector<Library>& libraries) {
    FoundFlags found;
    for (const Library& library : libraries) found[library.name] = library_flags({library});
    return found;
}

// Says whether there was any.
bool drop_optional(FoundFlags& found, const std::vector<Library>& libraries) {
    bool dropped = false;
    for (const Library& library : libraries) {
        if (is_optional(library)) dropped |= !std::exchange(found[library.name], {}).empty();
    }
    return dropped;
}

Words flags_for(const FoundFlags& found, const std::vector<Library>& libraries) {
    Words flags;
    for (const Library& library : libraries) extend(flags, found.at(library.name));
    return flags;
}

CacheEntry compiled_part(const Workshop& shop, const FoundFlags& found, const Words& headers) {
    const std::string code = include_lines(headers);
    const PreludeParts parts = parts_for(shop.prelude, headers);
    Words flags = flags_for(found, parts.libraries);
    std::erase_if(flags, [](const std::string& flag) {
        return !flag.starts_with("-I") && !flag.starts_with("-D");
    });
    const auto build = [&](const std::string& folder, const std::string& output) {
        const std::string source = folder + "/part.cpp";
        write_file(source, code);
        Words arguments{"-ffunction-sections", "-c", source, "-o", output};
        extend(arguments, flags);
        run_compiler(shop.toolchain, arguments);
    };
    Digest digest = digest_of(shop.toolchain, code, parts);
    return obtain(shop.cache, "part-" + digest.add(join_words(flags)).hex(), "part.o", build);
}

Words implementations_in(const PreludeParts& parts) {
    Words names;
    for (const PreludeHeader& header : parts.headers) {
        if (is_implementation(header)) names.push_back(header.name);
    }
    return names;
}

// What every program needs is one part, and each other implementation is a part of its own.
std::vector<Words> divide_into_parts(const std::string& prelude, const PreludeParts& needed) {
    const Words common = implementations_in(parts_for(prelude, {"ilo/program.hpp"}));
    std::vector<Words> parts{common};
    for (const std::string& name : implementations_in(needed)) {
        if (std::ranges::find(common, name) == common.end()) parts.push_back({name});
    }
    return parts;
}

// A macro that the prelude reads has no effect once the prelude is precompiled.
void build_program(const Workshop& shop, const PreludeParts& needed, const FoundFlags& found,
                   Words arguments, bool sets_macros) {
    std::future<CacheEntry> pending_headers;
    if (!sets_macros) {
        pending_headers = std::async(std::launch::async, precompiled_prelude, std::cref(shop));
    }
    std::vector<std::future<CacheEntry>> pending_parts;
    for (const Words& part : divide_into_parts(shop.prelude, needed)) {
        pending_parts.push_back(
            std::async(std::launch::async, compiled_part, std::cref(shop), std::cref(found), part));
    }
    std::vector<CacheEntry> objects;
    for (std::future<CacheEntry>& part : pending_parts) {
        arguments.push_back(objects.emplace_back(part.get()).file);
    }
    arguments.emplace_back("-Wl,--gc-sections");
    extend(arguments, flags_for(found, needed.libraries));
    extend(arguments, shop.toolchain.link_flags);
    if (sets_macros) {
        run_compiler(shop.toolchain, arguments);
        return;
    }
    const CacheEntry headers = pending_headers.get();
    Words with_headers{"-include", headers.folder + '/' + precompiled_name};
    extend(with_headers, arguments);
    try {
        run_compiler(shop.toolchain, with_headers);
    } catch (const CompilerFailure&) {
        // If this succeeds, the precompiled header was at fault: it is damaged, or stale.
        run_compiler(shop.toolchain, arguments);
        distrust(headers);
    }
}

}  // namespace

CacheEntry compile(const emit::Output& program, const CompileOptions& options) {
    const std::string prelude = find_prelude();
    const bool is_tok = std::ranges::count(program.headers, "tok/core.hpp") > 0;
    Workshop shop{prelude, find_toolchain(prelude, options.cpu), open_cache(),
                  is_tok ? "tok" : "ilo"};
    if (options.debug) {
        // The printers look into the runtime's own types.
        extend(shop.toolchain.compile_flags, {"-g", "-O0", "-fno-eliminate-unused-debug-types"});
        shop.toolchain.identity += " -g";
    }
    const PreludeParts needed = parts_for(prelude, program.headers);
    std::string code = program.code;
    if (!options.default_entry.empty()) {
        code.insert(0, fmt::format("#define ILO_DEFAULT_ENTRY \"{}\"\n", options.default_entry));
    }
    const auto build = [&](const std::string& folder, const std::string& output) {
        const Announcement announcement(options.announces && ::isatty(STDERR_FILENO) != 0);
        const std::string source = folder + "/program.cpp";
        write_file(source, code);
        const Words arguments{source, "-o", output};
        FoundFlags found = find_flags(needed.libraries);
        try {
            build_program(shop, needed, found, arguments, !options.default_entry.empty());
        } catch (const CompilerFailure&) {
            require_libraries(shop.toolchain, needed.libraries);
            // A static link or a cross compiler may have no use for what pkg-config found.
            if (!drop_optional(found, needed.libraries)) throw;
            build_program(shop, needed, found, arguments, !options.default_entry.empty());
        }
        trim(shop.cache);
    };
    return obtain(shop.cache, "program-" + digest_of(shop.toolchain, code, needed).hex(), "program",
                  build);
}

}  // namespace ilo2cpp::driver
