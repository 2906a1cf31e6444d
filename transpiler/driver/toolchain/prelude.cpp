#include "driver/toolchain/prelude.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>

#include "driver/config.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;

constexpr std::array known_libraries{
    Library{"RE2", "re2/re2.h", "libre2-dev", "re2", "-lre2"},
    Library{"libcurl", "curl/curl.h", "libcurl4-openssl-dev", "libcurl", "-lcurl"},
    Library{"nlohmann/json", "nlohmann/json.hpp", "nlohmann-json3-dev", "", ""},
    Library{"simdjson", "simdjson.h", "libsimdjson-dev", "simdjson", "-lsimdjson",
            "ILO_USE_SIMDJSON"},
    Library{"range-v3", "range/v3/range_fwd.hpp", "librange-v3-dev", "", ""},
};

std::string_view top_folder(std::string_view header) { return header.substr(0, header.find('/')); }

bool is_ours(std::string_view header) {
    return top_folder(header) == "ilo" || top_folder(header) == "tok";
}

struct Include {
    std::size_t start;  // Of its line.
    std::size_t end;    // Just past the line break.
    std::string name;
};

// A quoted name that is not one of ours is relative to the header that holds it.
std::vector<Include> includes_in(std::string_view text, const std::string& includer) {
    constexpr std::string_view directive = "#include ";
    std::vector<Include> includes;
    for (std::size_t start = text.find(directive); start != std::string_view::npos;
         start = text.find(directive, start + 1)) {
        if (start > 0 && text[start - 1] != '\n') continue;
        const std::size_t end = std::min(text.find('\n', start), text.size() - 1) + 1;
        const std::string_view rest = text.substr(0, end).substr(start + directive.size());
        std::string name(rest.substr(1, rest.find_first_of("\">", 1) - 1));
        if (rest.starts_with('"') && !is_ours(name)) {
            name = (fs::path(includer).parent_path() / name).lexically_normal().string();
        }
        includes.push_back({start, end, std::move(name)});
    }
    return includes;
}

const PreludeHeader* find_header(const PreludeParts& parts, const std::string& name) {
    const auto found = std::ranges::find(parts.headers, name, &PreludeHeader::name);
    return found != parts.headers.end() ? &*found : nullptr;
}

void add_library_of(std::string_view header, std::vector<Library>& libraries) {
    const auto holds_header = [&](const Library& library) {
        return top_folder(library.header) == top_folder(header);
    };
    const auto* library = std::ranges::find_if(known_libraries, holds_header);
    if (library != known_libraries.end() && std::ranges::none_of(libraries, holds_header)) {
        libraries.push_back(*library);
    }
}

void gather(const std::string& prelude, const std::string& name, PreludeParts& parts) {
    if (!is_ours(name)) {
        add_library_of(name, parts.libraries);
        return;
    }
    if (find_header(parts, name) != nullptr) return;
    parts.headers.push_back({name, read_file(prelude + '/' + name)});
    for (const Include& include : includes_in(parts.headers.back().text, name)) {
        gather(prelude, include.name, parts);
    }
}

std::string expand(std::string_view text, const std::string& name, const PreludeParts& parts,
                   std::set<std::string>& expanded) {
    std::string result;
    std::size_t copied = 0;
    for (const Include& include : includes_in(text, name)) {
        const PreludeHeader* header = find_header(parts, include.name);
        if (header == nullptr) continue;
        result += text.substr(copied, include.start - copied);
        copied = include.end;
        if (expanded.insert(header->name).second) {
            result += expand(header->text, header->name, parts, expanded);
        }
    }
    return result += text.substr(copied);
}

}  // namespace

std::string find_prelude() {
    const fs::path home = fs::read_symlink("/proc/self/exe").parent_path();
    // A build folder is told by a file, so that an installed tool never reads the checkout.
    const fs::path folder = exists((home / config::build_folder_mark).string())
                                ? home / config::prelude_from_build_folder
                                : home / config::prelude_from_bin_folder;
    if (!exists((folder / "ilo/core.hpp").string())) {
        throw Failure(fmt::format(
            "cannot find the prelude in '{}': keep the bin and include folders of ilo2cpp together",
            folder.lexically_normal().string()));
    }
    return fs::canonical(folder).string();
}

PreludeParts parts_for(const std::string& prelude, const Words& headers) {
    PreludeParts parts;
    for (const std::string& header : headers) gather(prelude, header, parts);
    return parts;
}

bool is_implementation(const PreludeHeader& header) { return header.name.ends_with("_impl.hpp"); }

std::string make_standalone(std::string_view code, const PreludeParts& parts) {
    std::string note = "// Standalone: this file holds the parts of the prelude that it needs.\n";
    for (const Library& library : parts.libraries) {
        if (is_optional(library)) {
            note += fmt::format("// It is faster with {} ({}; add -D{} {}).\n", library.name,
                                library.package, library.macro, library.link_flag);
            continue;
        }
        note += fmt::format("// It uses {} ({}{}{}).\n", library.name, library.package,
                            library.link_flag.empty() ? "" : "; link with ", library.link_flag);
    }
    std::size_t comment_end = 0;
    while (code.substr(comment_end).starts_with("//")) {
        comment_end = std::min(code.find('\n', comment_end), code.size() - 1) + 1;
    }
    std::set<std::string> expanded;
    return std::string(code.substr(0, comment_end)) + note +
           expand(code.substr(comment_end), "", parts, expanded);
}

}  // namespace ilo2cpp::driver
