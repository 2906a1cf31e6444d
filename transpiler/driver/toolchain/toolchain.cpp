#include "driver/toolchain/toolchain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/toolchain/digest.hpp"

namespace ilo2cpp::driver {
namespace {

Words find_compiler() {
    Words chosen = split_words(environment_variable("CXX"));
    if (!chosen.empty()) {
        if (find_program(chosen.front())) return chosen;
        throw Failure(fmt::format(
            "cannot find the C++ compiler '{}' that CXX names: correct CXX, or unset it and "
            "install the package g++",
            chosen.front()));
    }
    for (const char* name : {"g++", "clang++-19", "clang++", "c++"}) {
        if (find_program(name)) return {name};
    }
    throw Failure("cannot find a C++ compiler: install the package g++, or name one in CXX");
}

// A compiler from elsewhere, such as conda's, may pass options that the system's gold refuses.
bool comes_with_gold(const Words& compiler) {
    std::string path;
    for (const std::string& word : compiler) path = find_program(word).value_or(path);
    return exists(path.substr(0, path.rfind('/') + 1) + "ld.gold");
}

// Only the first processor is read: the kernel takes its time over each.
std::string cpu_property(std::string_view name) {
    constexpr std::size_t first_processor_bytes = 4000;
    static const std::string info =
        exists("/proc/cpuinfo") ? read_file("/proc/cpuinfo", first_processor_bytes) : "";
    const std::size_t line = info.find(fmt::format("\n{}\t", name));
    const std::size_t colon = info.find(": ", line);
    if (colon == std::string::npos) return {};
    return info.substr(colon + 2, info.find('\n', colon) - colon - 2);
}

std::string cpu_flag(const std::string& cpu) {
#if defined(__x86_64__) || defined(__i386__)
    return "-march=" + cpu;
#else
    return (cpu.starts_with("armv") || cpu.starts_with("rv") ? "-march=" : "-mcpu=") + cpu;
#endif
}

bool uses_optional_libraries() { return environment_variable("ILO2CPP_NO_SIMDJSON").empty(); }

std::string identity_of(const Toolchain& toolchain, const std::string& cpu) {
    Digest digest;
    for (const std::string& word : toolchain.compiler) {
        const std::string path = find_program(word).value_or(word);
        digest.add(path).add(file_stamp(path));
    }
    digest.add(join_words(toolchain.compile_flags)).add(join_words(toolchain.link_flags));
    for (const char* name : {"CPATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH", "PKG_CONFIG_PATH"}) {
        digest.add(environment_variable(name));
    }
    // Machines of several kinds may share a home folder.
    if (cpu == native_cpu) {
        for (const char* name : {"model name", "flags", "CPU part", "Features"}) {
            digest.add(cpu_property(name));
        }
    }
    return digest.hex();
}

Words flags_of(const Library& library) {
    if (library.pkg_config.empty() || (is_optional(library) && !uses_optional_libraries()))
        return {};
    if (find_program("pkg-config")) {
        // Other compiler flags are left out: some versions of RE2 ask for -std=c++11.
        const Finished answer = run_captured(
            {"pkg-config", "--cflags-only-I", "--libs", std::string(library.pkg_config)});
        if (answer.exit_code == 0) {
            Words flags = split_words(answer.output);
            if (is_optional(library))
                flags.insert(flags.begin(), fmt::format("-D{}", library.macro));
            return flags;
        }
    }
    if (is_optional(library)) return {};
    return {std::string(library.link_flag), "-pthread"};
}

}  // namespace

Words language_flags(const std::string& prelude) {
    Words flags{"-std=c++20", "-ffp-contract=off", "-pthread"};
    if (prelude != "/usr/include") flags.push_back("-I" + prelude);
    return flags;
}

Words library_flags(const std::vector<Library>& libraries) {
    Words flags;
    for (const Library& library : libraries) extend(flags, flags_of(library));
    std::erase(flags, "-pthread");
    return flags;
}

std::string optional_libraries_stamp() {
    return fmt::format("{} {} {}", uses_optional_libraries(),
                       environment_variable("PKG_CONFIG_LIBDIR"),
                       file_stamp("/usr/include/simdjson.h"));
}

Toolchain find_toolchain(const std::string& prelude, const std::string& cpu) {
    Toolchain toolchain{.compiler = find_compiler(), .compile_flags = language_flags(prelude)};
    // ilo has no errno, so sqrt can be one instruction.
    extend(toolchain.compile_flags,
           {"-O3", cpu_flag(cpu), "-fno-math-errno", "-pipe", "-DILO_NO_STACK_CHECKS",
            "-DILO_NO_DEADLINES", "-DILO_SEPARATE_COMPILATION"});
    // Checks make a short loop look too large for GCC to unroll or unswitch. Clang ignores these.
    extend(toolchain.compile_flags,
           {"--param=max-completely-peeled-insns=1000", "--param=max-peel-branches=200",
            "--param=max-unswitch-insns=200", "-Wno-unused-command-line-argument"});
    extend(toolchain.compile_flags, split_words(environment_variable("CXXFLAGS")));
    // With the default linker, linking is a large share of a small program's build.
    if (comes_with_gold(toolchain.compiler)) toolchain.link_flags.emplace_back("-fuse-ld=gold");
    extend(toolchain.link_flags, split_words(environment_variable("LDFLAGS")));
    toolchain.identity = identity_of(toolchain, cpu);
    return toolchain;
}

std::string cpu_name() { return cpu_property("model name"); }

void require_libraries(const Toolchain& toolchain, const std::vector<Library>& libraries) {
    const auto preprocesses = [&](const Words& flags) {
        Words command = toolchain.compiler;
        extend(command, toolchain.compile_flags);
        extend(command, flags);
        extend(command, {"-w", "-M", "-x", "c++", "/dev/null"});
        return run_captured(command).exit_code == 0;
    };
    // A compiler that fails on nothing at all has another complaint.
    if (libraries.empty() || !preprocesses({})) return;
    for (const Library& library : libraries) {
        if (is_optional(library)) continue;
        Words flags = flags_of(library);
        extend(flags, {"-include", std::string(library.header)});
        if (preprocesses(flags)) continue;
        throw Failure(fmt::format(
            "this program needs {}, but the C++ compiler cannot use <{}>: install the package {}",
            library.name, library.header, library.package));
    }
}

}  // namespace ilo2cpp::driver
