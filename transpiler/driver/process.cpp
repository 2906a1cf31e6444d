#include "driver/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

#include "driver/failure.hpp"
#include "driver/files.hpp"

namespace ilo2cpp::driver {
namespace {

constexpr std::string_view blanks = " \t\r\n";

bool is_one_of(char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
}

std::vector<char*> argv_of(const Words& command) {
    std::vector<char*> argv;
    argv.reserve(command.size() + 1);
    for (const std::string& word : command) argv.push_back(const_cast<char*>(word.c_str()));
    argv.push_back(nullptr);
    return argv;
}

bool is_program(const std::string& path) {
    struct stat status{};
    return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
           ::access(path.c_str(), X_OK) == 0;
}

volatile std::sig_atomic_t attached_child = 0;

void pass_on(int signal) { ::kill(attached_child, signal); }

}  // namespace

void extend(Words& words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
}

Words split_words(std::string_view text) {
    Words words;
    bool in_word = false;
    char quote = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (quote == 0 && is_one_of(letter, blanks)) {
            in_word = false;
            continue;
        }
        if (!std::exchange(in_word, true)) words.emplace_back();
        const bool escapes = letter == '\\' && i + 1 < text.size() &&
                             (quote == 0 || (quote == '"' && is_one_of(text[i + 1], "\"\\")));
        if (escapes) {
            words.back() += text[++i];
        } else if (quote == 0 && is_one_of(letter, "\"'")) {
            quote = letter;
        } else if (letter == quote) {
            quote = 0;
        } else {
            words.back() += letter;
        }
    }
    if (quote != 0) throw Failure(fmt::format("a quote is not closed in: {}", text));
    return words;
}

std::string join_words(const Words& words) {
    std::string text;
    for (const std::string& word : words) {
        if (!text.empty()) text += ' ';
        if (word.empty()) text += "''";
        for (const char letter : word) {
            if (is_one_of(letter, " \t\\\"'$`&|;<>()*?#")) text += '\\';
            text += letter;
        }
    }
    return text;
}

std::optional<std::string> find_program(const std::string& name) {
    if (name.find('/') != std::string::npos) {
        return is_program(name) ? std::optional(name) : std::nullopt;
    }
    std::string folders = environment_variable("PATH");
    if (folders.empty()) folders = "/usr/bin:/bin";
    for (std::size_t start = 0; start <= folders.size();) {
        const std::size_t end = std::min(folders.find(':', start), folders.size());
        std::string path = (end > start ? folders.substr(start, end - start) : ".") + '/' + name;
        if (is_program(path)) return path;
        start = end + 1;
    }
    return std::nullopt;
}

Pipe open_pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) fail_from_errno("open", "a pipe");
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

pid_t spawn(const Words& command, const Redirection& to) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (!to.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, to.folder.c_str());
    if (to.out != nullptr) {
        posix_spawn_file_actions_adddup2(&actions, to.out->number(), STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, to.err->number(), STDERR_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    pid_t child = 0;
    const std::vector<char*> argv = argv_of(command);
    const int error = ::posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    if (error != 0) fail_from_errno("start", command.front());
    return child;
}

int wait_for(pid_t child) {
    int status = 0;
    while (::waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) fail_from_errno("wait for", "a child process");
    }
    constexpr int signal_base = 128;
    return WIFSIGNALED(status) ? signal_base + WTERMSIG(status) : WEXITSTATUS(status);
}

Finished run_captured(const Words& command) {
    Pipe pipe = open_pipe();
    pid_t child = 0;
    {
        const Descriptor writer(std::move(pipe.writer));
        child = spawn(command, {.out = &writer, .err = &writer});
    }
    std::string output = read_all(pipe.reader, command.front());
    return {wait_for(child), std::move(output)};
}

int run_attached(const Words& command) {
    attached_child = spawn(command, {});
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) std::signal(signal, pass_on);
    return wait_for(attached_child);
}

void replace_process(const Words& command) {
    const std::vector<char*> argv = argv_of(command);
    ::execv(argv[0], argv.data());
    fail_from_errno("start", command.front());
}

}  // namespace ilo2cpp::driver
