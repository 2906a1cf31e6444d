#include "driver/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "driver/failure.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;

void write_all(int file, std::string_view content, std::string_view name) {
    while (!content.empty()) {
        const ssize_t count = ::write(file, content.data(), content.size());
        if (count < 0 && errno != EINTR) fail_from_errno("write", name);
        if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
    }
}

// Unlike fs::canonical, this also follows a link whose target does not exist yet.
fs::path follow_links(fs::path path) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links) {
        path = path.parent_path() / fs::read_symlink(path);
    }
    return path;
}

void replace_file(const std::string& path, std::string_view content, FileKind kind) {
    const fs::path target = follow_links(path);
    const fs::path draft = target.parent_path() / fmt::format(".ilo2cpp-{}.tmp", ::getpid());
    ::unlink(draft.c_str());
    const mode_t mode = kind == FileKind::program ? 0777 : 0666;
    try {
        {
            const Descriptor file(
                ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
            if (!file) fail_from_errno("write", path);
            write_all(file.number(), content, path);
        }
        if (::rename(draft.c_str(), target.c_str()) != 0) fail_from_errno("write", path);
    } catch (const Failure&) {
        ::unlink(draft.c_str());
        throw;
    }
}

}  // namespace

Descriptor::~Descriptor() {
    if (number_ >= 0) ::close(number_);
}

std::string read_all(const Descriptor& file, std::string_view name, std::size_t limit) {
    std::string content;
    std::array<char, 65536> block;
    while (content.size() < limit) {
        const std::size_t wanted = std::min(block.size(), limit - content.size());
        const ssize_t count = ::read(file.number(), block.data(), wanted);
        if (count == 0) break;
        if (count < 0 && errno != EINTR) fail_from_errno("read", name);
        if (count > 0) content.append(block.data(), static_cast<std::size_t>(count));
    }
    return content;
}

std::string read_file(const std::string& path, std::size_t limit) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file) fail_from_errno("read", path);
    return read_all(file, path, limit);
}

void write_file(const std::string& path, std::string_view content, FileKind kind) {
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode)) {
        replace_file(path, content, kind);
        return;
    }
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!file) fail_from_errno("write", path);
    write_all(file.number(), content, path);
}

void write_stdout(std::string_view text) { write_all(STDOUT_FILENO, text, "standard output"); }

void write_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

bool exists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

bool same_file(const std::string& first, const std::string& second) {
    std::error_code error;
    return fs::equivalent(first, second, error);
}

std::string file_stamp(const std::string& path) {
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0) return {};
    return fmt::format("{} {}.{}", status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

std::string environment_variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

}  // namespace ilo2cpp::driver
