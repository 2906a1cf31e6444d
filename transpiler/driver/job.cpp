#include "driver/job.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <csignal>

#include "driver/failure.hpp"
#include "driver/files.hpp"

namespace ilo2cpp::driver {
namespace {

constexpr std::size_t most_megabytes = 16;

using Clock = std::chrono::steady_clock;

// Appends what there is to read, and stops watching a stream that has ended.
void drain(pollfd& stream, std::string& text) {
    if (stream.fd < 0 || stream.revents == 0) return;
    std::array<char, 65536> buffer{};
    const ssize_t size = ::read(stream.fd, buffer.data(), buffer.size());
    if (size > 0) {
        text.append(buffer.data(), static_cast<std::size_t>(size));
    } else if (size == 0 || errno != EINTR) {
        stream.fd = -1;
    }
}

}  // namespace

Outcome run_job(const Job& job) {
    Pipe out = open_pipe();
    Pipe err = open_pipe();
    const pid_t child =
        spawn(job.command, {.out = &out.writer, .err = &err.writer, .folder = job.folder});
    {
        const Descriptor closed_out(std::move(out.writer));
        const Descriptor closed_err(std::move(err.writer));
    }
    Outcome outcome;
    const Clock::time_point start = Clock::now();
    std::array<pollfd, 2> streams{
        {{out.reader.number(), POLLIN, 0}, {err.reader.number(), POLLIN, 0}}};
    while (outcome.stopped.empty() && (streams[0].fd >= 0 || streams[1].fd >= 0)) {
        const double left =
            job.seconds - std::chrono::duration<double>(Clock::now() - start).count();
        if (left <= 0) {
            outcome.stopped = fmt::format("no answer in {} s", job.seconds);
        } else if (outcome.out.size() + outcome.err.size() > most_megabytes << 20U) {
            outcome.stopped = fmt::format("more than {} MB of output", most_megabytes);
        } else if (::poll(streams.data(), streams.size(),
                          static_cast<int>(std::min(left, 60.0) * 1000) + 1) > 0) {
            drain(streams[0], outcome.out);
            drain(streams[1], outcome.err);
        }
    }
    if (!outcome.stopped.empty()) ::kill(child, SIGKILL);
    outcome.exit_code = wait_for(child);
    return outcome;
}

double seconds_from(const std::string& word) {
    double seconds = 0;
    const char* const end = word.data() + word.size();
    if (std::from_chars(word.data(), end, seconds).ptr != end || !(seconds > 0)) {
        throw Failure(fmt::format("--timeout takes a positive number of seconds, not '{}'", word));
    }
    return seconds;
}

Words lines_of(std::string_view text) {
    Words lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

}  // namespace ilo2cpp::driver
