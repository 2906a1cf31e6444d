#include "driver/toolchain/cache.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <filesystem>
#include <vector>

#include "driver/failure.hpp"
#include "driver/toolchain/digest.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t megabyte = std::uintmax_t{1} << 20;

std::uintmax_t configured_limit() {
    const std::string text = environment_variable("ILO2CPP_CACHE_MB");
    if (text.empty()) return 1024 * megabyte;
    std::uint32_t megabytes = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), megabytes);
    if (error != std::errc{} || end != text.data() + text.size()) {
        throw Failure(fmt::format("ILO2CPP_CACHE_MB must be a whole number, not '{}'", text));
    }
    return megabytes * megabyte;
}

std::string private_folder(const fs::path& path) {
    std::string folder = path.string();
    struct stat status{};
    if ((::mkdir(folder.c_str(), 0700) != 0 && errno != EEXIST) ||
        ::lstat(folder.c_str(), &status) != 0) {
        fail_from_errno("make the cache (ILO2CPP_CACHE moves it)", folder);
    }
    if (!S_ISDIR(status.st_mode) || status.st_uid != ::geteuid() || (status.st_mode & 022) != 0) {
        throw Failure(fmt::format(
            "the cache '{}' must be a folder that only you can write to: remove it, or set "
            "ILO2CPP_CACHE to another place",
            folder));
    }
    return folder;
}

void lock(const Descriptor& file, int mode, const std::string& name) {
    while (::flock(file.number(), mode) != 0) {
        if (errno != EINTR) fail_from_errno("lock", name);
    }
}

Descriptor open_folder(const std::string& folder) {
    return Descriptor(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
}

bool is_removed(const Descriptor& held, const std::string& folder) {
    struct stat opened{};
    struct stat named{};
    return ::fstat(held.number(), &opened) != 0 || ::stat(folder.c_str(), &named) != 0 ||
           opened.st_ino != named.st_ino || opened.st_nlink == 0;
}

// Another process may trim the folder between any two of these steps.
Descriptor hold_folder(const std::string& folder) {
    while (true) {
        if (::mkdir(folder.c_str(), 0700) != 0 && errno != EEXIST) fail_from_errno("make", folder);
        Descriptor held = open_folder(folder);
        if (!held) {
            if (errno != ENOENT && ::unlink(folder.c_str()) != 0) fail_from_errno("open", folder);
            continue;
        }
        lock(held, LOCK_SH, folder);
        if (!is_removed(held, folder)) return held;
    }
}

std::string seal_path(const CacheEntry& entry) { return entry.folder + "/seal"; }

// Hashing all of a precompiled header would cost much of what it saves. A compiler that trips over
// a damaged one has it distrusted instead.
std::string seal_for(const std::string& file) {
    const std::uintmax_t size = fs::file_size(file);
    const std::size_t hashed = size > 16 * megabyte ? megabyte / 4 : size;
    const bool runnable = ::access(file.c_str(), X_OK) == 0;
    return fmt::format("{} {} {}\n", size, runnable, Digest().add(read_file(file, hashed)).hex());
}

bool is_sealed(const CacheEntry& entry) {
    try {
        return exists(seal_path(entry)) && read_file(seal_path(entry)) == seal_for(entry.file);
    } catch (const std::runtime_error&) {
        return false;
    }
}

void fill(const CacheEntry& entry, const Builder& build) {
    const std::string turn_path = entry.folder + "/lock";
    const Descriptor turn(::open(turn_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (!turn) fail_from_errno("write", turn_path);
    lock(turn, LOCK_EX, turn_path);
    if (is_sealed(entry)) return;

    // The compiler of an interrupted build may still be writing to that build's output.
    const std::string output = fmt::format("{}/output-{}", entry.folder, ::getpid());
    build(entry.folder, output);
    fs::rename(output, entry.file);
    const Descriptor seal(
        ::open(seal_path(entry).c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
    const std::string text = seal_for(entry.file);
    if (!seal || ::write(seal.number(), text.data(), text.size()) < 0) {
        fail_from_errno("write", seal_path(entry));
    }
}

struct Usage {
    fs::file_time_type last_used;
    std::uintmax_t bytes = 0;
    std::string folder;
};

// Entries come and go meanwhile, so what cannot be read counts as nothing.
Usage usage_of(const fs::path& folder) {
    std::error_code error;
    Usage usage{fs::last_write_time(folder, error), 0, folder.string()};
    for (fs::directory_iterator file(folder, error), end; file != end; file.increment(error)) {
        const std::uintmax_t bytes = file->file_size(error);
        if (!error) usage.bytes += bytes;
    }
    return usage;
}

bool remove_if_unused(const std::string& folder) {
    const Descriptor held = open_folder(folder);
    if (!held || ::flock(held.number(), LOCK_EX | LOCK_NB) != 0) return false;
    std::error_code error;
    if (!is_removed(held, folder)) fs::remove_all(folder, error);
    return !error;
}

}  // namespace

Cache open_cache(const std::string& root, std::uintmax_t limit_in_bytes) {
    std::error_code ignored;  // The next step reports the cause.
    fs::create_directories(root, ignored);
    // Trimming stays inside a folder of our own, whatever else the root holds.
    return {private_folder(fs::absolute(root) / "ilo2cpp-entries"), limit_in_bytes};
}

Cache open_cache() {
    const std::uintmax_t limit = configured_limit();
    const std::string chosen = environment_variable("ILO2CPP_CACHE");
    if (!chosen.empty()) return open_cache(chosen, limit);

    const std::string xdg = environment_variable("XDG_CACHE_HOME");
    const std::string home = environment_variable("HOME");
    if (xdg.starts_with('/') || home.starts_with('/')) {
        const std::string root = (xdg.starts_with('/') ? xdg : home + "/.cache") + "/ilo2cpp";
        std::error_code ignored;
        fs::create_directories(root, ignored);
        if (::access(root.c_str(), W_OK) == 0) return open_cache(root, limit);
    }
    // Service accounts and containers often have no home to write to.
    const fs::path root = fs::temp_directory_path() / fmt::format("ilo2cpp-{}", ::geteuid());
    return {private_folder(root), limit};
}

CacheEntry obtain(const Cache& cache, const std::string& key, const std::string& file_name,
                  const Builder& build) {
    const std::string folder = cache.folder + '/' + key;
    CacheEntry entry{folder, folder + '/' + file_name, hold_folder(folder)};
    ::futimens(entry.lock.number(), nullptr);
    if (!is_sealed(entry)) fill(entry, build);
    return entry;
}

void distrust(const CacheEntry& entry) { ::unlink(seal_path(entry).c_str()); }

void trim(const Cache& cache) {
    std::vector<Usage> entries;
    std::uintmax_t total = 0;
    for (const fs::directory_entry& folder : fs::directory_iterator(cache.folder)) {
        total += entries.emplace_back(usage_of(folder.path())).bytes;
    }
    std::ranges::sort(entries, {}, &Usage::last_used);
    for (const Usage& entry : entries) {
        if (total <= cache.limit_in_bytes) break;
        if (remove_if_unused(entry.folder)) total -= entry.bytes;
    }
}

}  // namespace ilo2cpp::driver
