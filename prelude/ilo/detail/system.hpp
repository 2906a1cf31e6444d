// The system calls behind the file and process builtins. A failure is an errno, and success 0.
#ifndef ILO_DETAIL_SYSTEM_HPP
#define ILO_DETAIL_SYSTEM_HPP

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ilo::inline v1::detail::os {

// In English, whatever the locale.
inline std::string describe(int error) {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 32)
    const char* const text = ::strerrordesc_np(error);
#else
    const char* const text = std::strerror(error);
#endif
    return std::string(text != nullptr ? text : "Unknown error") + " (os error " +
           std::to_string(error) + ')';
}

// The system would take the part before a NUL for the whole.
inline bool holds_nul(std::string_view text) { return text.find('\0') != text.npos; }

class Descriptor {
public:
    explicit Descriptor(int number = -1) noexcept : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(); }

    [[nodiscard]] int number() const noexcept { return number_; }
    explicit operator bool() const noexcept { return number_ >= 0; }

    int reset(int number = -1) noexcept {
        const int old = std::exchange(number_, number);
        return old < 0 || ::close(old) == 0 ? 0 : errno;
    }

private:
    int number_;
};

// Reads once, and closes the file at its end.
inline int read_some(Descriptor& file, std::string& bytes) {
    std::array<char, 16384> block;
    const ssize_t count = ::read(file.number(), block.data(), block.size());
    if (count < 0) return errno == EINTR ? 0 : errno;
    if (count == 0) file.reset();
    bytes.append(block.data(), static_cast<std::size_t>(count));
    return 0;
}

inline int read_file(const std::string& path, std::string& bytes) {
    if (holds_nul(path)) return EINVAL;
    Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    if (!file || ::fstat(file.number(), &status) != 0) return errno;
    if (S_ISREG(status.st_mode)) bytes.reserve(static_cast<std::size_t>(status.st_size));
    while (file) {
        if (const int error = read_some(file, bytes)) return error;
    }
    return 0;
}

inline int write_and_close(Descriptor& file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(file.number(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return errno;
        if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    return file.reset();
}

// A plain file of the user's own is replaced in one step, so a full disk does not cost its content.
// Links, devices and the files of others must keep their identity, and are written in place.
inline int write_file(const std::string& path, std::string_view bytes) {
    if (holds_nul(path)) return EINVAL;
    if (path == "/dev/stdout" || path == "/dev/stderr") {
        // Opening it anew would empty a file that the stream is redirected to.
        const int stream = path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO;
        Descriptor copy(::fcntl(stream, F_DUPFD_CLOEXEC, 0));
        return copy ? write_and_close(copy, bytes) : errno;
    }
    struct stat old{};
    const bool is_new = ::lstat(path.c_str(), &old) != 0;
    if (!is_new && S_ISREG(old.st_mode) && old.st_nlink == 1 && old.st_uid == ::geteuid() &&
        (old.st_mode & S_IWUSR) != 0) {
        std::string draft = path.substr(0, path.rfind('/') + 1) + ".ilo-XXXXXX";
        if (Descriptor file(::mkostemp(draft.data(), O_CLOEXEC)); file) {
            const bool alike = ::fchown(file.number(), old.st_uid, old.st_gid) == 0 &&
                               ::fchmod(file.number(), old.st_mode) == 0;
            const int error = write_and_close(file, bytes);
            if (error == 0 && alike && std::rename(draft.c_str(), path.c_str()) == 0) return 0;
            ::unlink(draft.c_str());
            if (error != 0) return error;
        }
    }
    Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file) return errno;
    const int error = write_and_close(file, bytes);
    if (error != 0 && is_new) ::unlink(path.c_str());
    return error;
}

struct FolderEntry {
    std::string name;
    bool is_folder;  // A link to one is not.
};

inline int list_folder(const std::string& path, std::vector<FolderEntry>& entries) {
    if (holds_nul(path)) return EINVAL;
    const auto close = [](DIR* opened) { ::closedir(opened); };
    const std::unique_ptr<DIR, void (*)(DIR*)> folder(::opendir(path.c_str()), close);
    if (!folder) return errno;
    while (true) {
        errno = 0;
        const dirent* const entry = ::readdir(folder.get());
        if (entry == nullptr) return errno;
        const std::string name = entry->d_name;
        if (name == "." || name == "..") continue;
        struct stat status{};
        const bool asked =
            entry->d_type == DT_UNKNOWN && ::lstat((path + '/' + name).c_str(), &status) == 0;
        entries.push_back({name, asked ? S_ISDIR(status.st_mode) : entry->d_type == DT_DIR});
    }
}

inline const char* const* environment() { return environ; }

// A process with no input, whose two streams are gathered. It is killed if it outlives this object.
class Child {
public:
    Child() = default;
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (!running()) return;
        ::kill(id_, SIGKILL);
        reap(0);
    }

    int start(std::vector<std::string> words) {
        std::vector<char*> argv;
        for (std::string& word : words) {
            if (holds_nul(word)) return EINVAL;
            argv.push_back(word.data());
        }
        argv.push_back(nullptr);
        std::array<Descriptor, 2> writers;
        for (std::size_t stream = 0; stream < 2; ++stream) {
            std::array<int, 2> ends{};
            if (::pipe2(ends.data(), O_CLOEXEC) != 0) return errno;
            readers_[stream].reset(ends[0]);
            writers[stream].reset(ends[1]);
        }
        return spawn(argv.data(), writers);
    }

    [[nodiscard]] bool running() const { return id_ > 0; }

    // Reads what has arrived, or notes the end. With `briefly`, it returns within milliseconds.
    int advance(bool briefly) {
        constexpr int moment = 5;
        if (!readers_[0] && !readers_[1]) {
            const int error = reap(briefly ? WNOHANG : 0);
            if (running()) ::poll(nullptr, 0, 1);
            return error;
        }
        std::array<pollfd, 2> waits{
            {{readers_[0].number(), POLLIN, 0}, {readers_[1].number(), POLLIN, 0}}};
        if (::poll(waits.data(), waits.size(), briefly ? moment : -1) < 0)
            return errno == EINTR ? 0 : errno;
        for (std::size_t stream = 0; stream < 2; ++stream) {
            if (waits[stream].revents == 0) continue;
            if (const int error = read_some(readers_[stream], streams_[stream])) return error;
        }
        return 0;
    }

    [[nodiscard]] const std::string& output() const { return streams_[0]; }
    [[nodiscard]] const std::string& errors() const { return streams_[1]; }

    [[nodiscard]] std::string exit_code() const {
        if (WIFSIGNALED(status_)) return "signal:" + std::to_string(WTERMSIG(status_));
        return std::to_string(WEXITSTATUS(status_));
    }

private:
    // Servers block signals and ignore SIGPIPE, which the child must not inherit.
    int spawn(char* const* argv, const std::array<Descriptor, 2>& writers) noexcept {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, writers[0].number(), STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, writers[1].number(), STDERR_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        sigset_t signals;
        sigemptyset(&signals);
        posix_spawnattr_setsigmask(&attributes, &signals);
        sigaddset(&signals, SIGPIPE);
        posix_spawnattr_setsigdefault(&attributes, &signals);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
        const int error = ::posix_spawnp(&id_, argv[0], &actions, &attributes, argv, environ);
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        if (error != 0) id_ = 0;
        return error;
    }

    int reap(int options) noexcept {
        pid_t ended = 0;
        do {
            ended = ::waitpid(id_, &status_, options);
        } while (ended < 0 && errno == EINTR);
        if (ended != 0) id_ = 0;
        return ended < 0 ? errno : 0;
    }

    pid_t id_ = 0;
    int status_ = 0;
    std::array<Descriptor, 2> readers_;
    std::array<std::string, 2> streams_;
};

}  // namespace ilo::inline v1::detail::os

#endif  // ILO_DETAIL_SYSTEM_HPP
