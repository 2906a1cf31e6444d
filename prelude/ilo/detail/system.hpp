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

#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <ilo/core.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::os {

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

// One that is too long stays so, without being copied whole.
inline std::string path_of(std::string_view text) { return std::string(text.substr(0, PATH_MAX)); }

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

// How long a wait may last before the Deadline is looked at, in milliseconds.
inline constexpr int moment = 5;

inline bool has_deadline() { return std::isfinite(seconds_to_deadline()); }

// A pipe or a terminal may keep us waiting for good.
inline void wait_for(const Descriptor& file, short event) {
    pollfd wait{file.number(), event, 0};
    do {
        poll_deadline({});
    } while (::poll(&wait, 1, has_deadline() ? moment : -1) == 0);
}

inline bool may_try_again() { return errno == EINTR || errno == EAGAIN; }

// Reads once, and closes the file at its end.
inline int read_some(Descriptor& file, TextBuilder& bytes) {
    std::array<char, 16384> block;
    const ssize_t count = ::read(file.number(), block.data(), block.size());
    if (count < 0) return may_try_again() ? 0 : errno;
    if (count == 0) file.reset();
    bytes.put_bytes({block.data(), static_cast<std::size_t>(count)});
    return 0;
}

// Reads up to `size` bytes without a copy. It stops at any trouble, which the next read then meets.
inline void read_in_place(const Descriptor& file, std::size_t size, TextBuilder& bytes) {
    constexpr std::size_t block = std::size_t{1} << 20;
    char* place = bytes.prepare(size);
    while (size != 0) {
        const ssize_t count = ::read(file.number(), place, std::min(size, block));
        if (count <= 0) return;
        place += count;
        size -= static_cast<std::size_t>(count);
        bytes.commit(place);
        poll_deadline({});
    }
}

inline int read_file(const std::string& path, TextBuilder& bytes) {
    if (holds_nul(path)) return EINVAL;
    // Opening a named pipe would wait for its writer.
    Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | (has_deadline() ? O_NONBLOCK : 0)));
    struct stat status{};
    if (!file || ::fstat(file.number(), &status) != 0) return errno;
    if (S_ISREG(status.st_mode))
        read_in_place(file, static_cast<std::size_t>(status.st_size), bytes);
    while (file) {
        if (!S_ISREG(status.st_mode)) wait_for(file, POLLIN);
        if (const int error = read_some(file, bytes)) return error;
        poll_deadline({});
    }
    return 0;
}

inline bool is_regular_file(const std::string& path) {
    struct stat status{};
    return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

// Where a Deadline may end a write.
enum class Pauses { never, between_blocks, while_waiting };

inline int write_all(const Descriptor& file, std::string_view bytes, Pauses pauses) {
    if (!has_deadline()) pauses = Pauses::never;
    // A pipe that is ready takes PIPE_BUF bytes without blocking.
    const std::size_t most = pauses == Pauses::while_waiting ? PIPE_BUF : std::size_t{1} << 20;
    while (!bytes.empty()) {
        if (pauses != Pauses::never) wait_for(file, POLLOUT);
        const ssize_t count = ::write(file.number(), bytes.data(), std::min(bytes.size(), most));
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (may_try_again()) {
            wait_for(file, POLLOUT);
        } else {
            return errno;
        }
    }
    return 0;
}

#ifdef __linux__
using Attributes = std::map<std::string, std::string>;

// The extended attributes, of which the ACL is one, but for those that vouch for the content.
inline std::optional<Attributes> attributes_of(const Descriptor& file) {
    constexpr std::size_t largest = 65536;  // The kernel's limit, for names and for a value.
    const ssize_t needed = ::flistxattr(file.number(), nullptr, 0);
    if (needed == 0 || (needed < 0 && errno == ENOTSUP)) return Attributes();
    std::string names(largest, '\0');
    std::string value(largest, '\0');
    if (::flistxattr(file.number(), names.data(), largest) < 0) return std::nullopt;
    Attributes attributes;
    for (const char* name = names.c_str(); *name != '\0'; name += std::strlen(name) + 1) {
        const ssize_t size = ::fgetxattr(file.number(), name, value.data(), largest);
        if (size < 0) return std::nullopt;
        attributes[name] = value.substr(0, static_cast<std::size_t>(size));
    }
    for (const char* name : {"security.capability", "security.evm", "security.ima"}) {
        attributes.erase(name);
    }
    return attributes;
}

// The draft may have some of its own, such as the folder's default ACL.
inline bool copy_attributes(const Descriptor& old, const Descriptor& draft) {
    const std::optional<Attributes> wanted = attributes_of(old);
    const std::optional<Attributes> inherited = attributes_of(draft);
    if (!wanted || !inherited) return false;
    for (const auto& [name, value] : *inherited) {
        if (!wanted->contains(name) && ::fremovexattr(draft.number(), name.c_str()) != 0) {
            return false;
        }
    }
    for (const auto& [name, value] : *wanted) {
        if (inherited->contains(name) && inherited->at(name) == value) continue;
        if (::fsetxattr(draft.number(), name.c_str(), value.data(), value.size(), 0) != 0) {
            return false;
        }
    }
    return true;
}

// Fails only for lack of room. Not every file can reserve it.
inline int reserve_room(const Descriptor& file, std::size_t size) {
    if (::fallocate(file.number(), 0, 0, static_cast<off_t>(size)) == 0) return 0;
    return errno == ENOSPC || errno == EDQUOT || errno == EFBIG ? errno : 0;
}
#else
inline bool copy_attributes(const Descriptor& /*old*/, const Descriptor& /*draft*/) {
    return false;
}

inline int reserve_room(const Descriptor& /*file*/, std::size_t /*size*/) { return 0; }
#endif

// A file that this call has made. It is removed again unless it is kept.
class NewFile {
public:
    explicit NewFile(const char* path) noexcept : path_(path) {}
    NewFile(const NewFile&) = delete;
    NewFile& operator=(const NewFile&) = delete;
    ~NewFile() {
        if (path_ != nullptr) ::unlink(path_);
    }

    void keep() noexcept { path_ = nullptr; }

private:
    const char* path_;
};

// Renames a draft over the file, so that neither a full disk nor a crash costs its content.
// Gives nothing if no draft can stand in for it, with the same owner, mode and attributes.
inline std::optional<int> replace_file(const std::string& path, const struct stat& status,
                                       std::string_view bytes) {
    const Descriptor old(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!old) return std::nullopt;
    std::string name = path.substr(0, path.rfind('/') + 1) + ".ilo-XXXXXX";
    Descriptor draft(::mkostemp(name.data(), O_CLOEXEC));
    if (!draft) return std::nullopt;
    NewFile made(name.c_str());
    if (::fchown(draft.number(), status.st_uid, status.st_gid) != 0 ||
        !copy_attributes(old, draft) || ::fchmod(draft.number(), status.st_mode) != 0) {
        return std::nullopt;
    }
    if (const int error = write_all(draft, bytes, Pauses::between_blocks)) return error;
    if (::fsync(draft.number()) != 0 && errno != EINVAL) return errno;
    if (const int error = draft.reset()) return error;
    if (std::rename(name.c_str(), path.c_str()) != 0) return std::nullopt;
    made.keep();
    return 0;
}

// A named pipe cannot be opened until it has a reader.
inline int open_for_writing(const std::string& path, Descriptor& file) {
    const int flags = O_WRONLY | O_CREAT | O_CLOEXEC | (has_deadline() ? O_NONBLOCK : 0);
    while (true) {
        file.reset(::open(path.c_str(), flags, 0666));
        if (file) return 0;
        const int error = errno;
        struct stat status{};
        if (error != ENXIO || ::stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode)) {
            return error;
        }
        ::poll(nullptr, 0, moment);
        poll_deadline({});
    }
}

// Old content stays until there is room for the new, and then no Deadline cuts the write short.
inline int write_in_place(const std::string& path, std::string_view bytes, bool is_new) {
    Descriptor file;
    if (const int error = open_for_writing(path, file)) return error;
    NewFile made(is_new ? path.c_str() : nullptr);
    struct stat status{};
    if (::fstat(file.number(), &status) != 0) return errno;
    Pauses pauses = is_new ? Pauses::between_blocks : Pauses::never;
    if (!S_ISREG(status.st_mode)) {
        pauses = Pauses::while_waiting;
    } else if (status.st_size > 0) {
        const int error = reserve_room(file, bytes.size());
        const off_t size = error == 0 ? static_cast<off_t>(bytes.size()) : status.st_size;
        if (::ftruncate(file.number(), size) != 0) return errno;
        if (error != 0) return error;
    }
    if (const int error = write_all(file, bytes, pauses)) return error;
    if (const int error = file.reset()) return error;
    made.keep();
    return 0;
}

// Links, devices and the files of others must keep their identity, and so are not replaced.
inline int write_file(const std::string& path, std::string_view bytes) {
    if (holds_nul(path)) return EINVAL;
    if (path == "/dev/stdout" || path == "/dev/stderr") {
        // Opening it anew would empty a file that the stream is redirected to.
        const int stream = path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO;
        const Descriptor copy(::fcntl(stream, F_DUPFD_CLOEXEC, 0));
        return copy ? write_all(copy, bytes, Pauses::while_waiting) : errno;
    }
    struct stat old{};
    const bool is_new = ::lstat(path.c_str(), &old) != 0;
    if (!is_new && S_ISREG(old.st_mode) && old.st_nlink == 1 && old.st_uid == ::geteuid() &&
        (old.st_mode & S_IWUSR) != 0) {
        if (const std::optional<int> outcome = replace_file(path, old, bytes)) return *outcome;
    }
    return write_in_place(path, bytes, is_new);
}

struct FolderEntry {
    ScratchString name;
    bool is_folder;  // A link to one is not.
};

inline int list_folder(const std::string& path, ScratchVector<FolderEntry>& entries) {
    if (holds_nul(path)) return EINVAL;
    const auto close = [](DIR* opened) { ::closedir(opened); };
    const std::unique_ptr<DIR, void (*)(DIR*)> folder(::opendir(path.c_str()), close);
    if (!folder) return errno;
    while (true) {
        poll_deadline({});
        errno = 0;
        const dirent* const entry = ::readdir(folder.get());
        if (entry == nullptr) return errno;
        const std::string name = entry->d_name;
        if (name == "." || name == "..") continue;
        struct stat status{};
        const bool asked =
            entry->d_type == DT_UNKNOWN && ::lstat((path + '/' + name).c_str(), &status) == 0;
        entries.push_back(
            {ScratchString(name), asked ? S_ISDIR(status.st_mode) : entry->d_type == DT_DIR});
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

    int start(ScratchVector<ScratchString> words) {
        ScratchVector<char*> argv;
        for (ScratchString& word : words) {
            spend(1 + word.size() / bytes_per_step);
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

    // Reads what has arrived, or notes the end. Under a Deadline, it returns within a moment.
    int advance() {
        const bool briefly = has_deadline();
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

    [[nodiscard]] std::string_view output() const { return streams_[0].view(); }
    [[nodiscard]] std::string_view errors() const { return streams_[1].view(); }

    [[nodiscard]] std::string exit_code() const {
        if (WIFSIGNALED(status_)) return "signal:" + std::to_string(WTERMSIG(status_));
        return std::to_string(WEXITSTATUS(status_));
    }

private:
    // A child that held a socket of the host would keep its port bound, and its peer waiting.
    static void close_other_descriptors(posix_spawn_file_actions_t& actions) noexcept {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
        posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#else
        DIR* const open_ones = ::opendir("/dev/fd");
        if (open_ones == nullptr) return;
        while (const dirent* const entry = ::readdir(open_ones)) {
            const int number = std::atoi(entry->d_name);
            if (number > STDERR_FILENO) posix_spawn_file_actions_addclose(&actions, number);
        }
        ::closedir(open_ones);
#endif
    }

    // Servers block signals and ignore SIGPIPE, which the child must not inherit.
    int spawn(char* const* argv, const std::array<Descriptor, 2>& writers) noexcept {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, writers[0].number(), STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, writers[1].number(), STDERR_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        close_other_descriptors(actions);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        sigset_t signal_set;
        sigemptyset(&signal_set);
        posix_spawnattr_setsigmask(&attributes, &signal_set);
        sigaddset(&signal_set, SIGPIPE);
        posix_spawnattr_setsigdefault(&attributes, &signal_set);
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
    std::array<TextBuilder, 2> streams_;
};

}  // namespace ilo::inline v1::inline r2::detail::os

#endif  // ILO_DETAIL_SYSTEM_HPP
