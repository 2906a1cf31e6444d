// Reading and writing files. Every function throws a Failure that names the file and the cause.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <utility>

namespace ilo2cpp::driver {

// Owns a file descriptor, and with it any lock that was taken on it.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor();

    [[nodiscard]] int number() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

inline constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

std::string read_all(const Descriptor& file, std::string_view name, std::size_t limit = no_limit);
std::string read_file(const std::string& path, std::size_t limit = no_limit);

enum class FileKind { data, program };

// A reader sees the old content or the new, never a part. A symbolic link is followed, and a
// device or a pipe is written as it stands.
void write_file(const std::string& path, std::string_view content, FileKind kind = FileKind::data);

void write_stdout(std::string_view text);
void write_stderr(std::string_view text);

bool exists(const std::string& path);
bool same_file(const std::string& first, const std::string& second);

// Changes whenever the file is replaced or edited; empty when there is no such file.
std::string file_stamp(const std::string& path);

// Empty when the variable is not set.
std::string environment_variable(const char* name);

}  // namespace ilo2cpp::driver
