// A host of the HTTP client in tests/integration/test_http.py: host SCENE URL
#include <fcntl.h>
#include <netdb.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <string>
#include <thread>

#include <ilo/regex.hpp>

#include "client.hpp"

// libcurl finds this resolver before the system's. It never answers.
extern "C" int getaddrinfo(const char* /*name*/, const char* /*service*/, const addrinfo* /*hints*/,
                           addrinfo** /*found*/) {
    while (true) ::pause();
}

namespace {

using namespace std::chrono_literals;

void show(auto action) try { std::cout << action() << std::endl; } catch (const ilo::Fault& fault) {
    std::cout << fault.code() << std::endl;
}

void fetch(const std::string& url) {
    show([&] { return ilo::to_text(client::fetch(url).value()); });
}

void use_tools() {
    show([] { return client::find("u1")->age; });
    show([] { return client::tools::banner(1); });
    client::tools::lookup.bind([](const ilo::Text& uid) { return ilo::err(uid); });
    show([] { return client::find("bound").error(); });
}

// The URL ends where the reply's text goes. The child leaves through its destructors.
void fetch_around_fork(const std::string& url) {
    fetch(url + "before");
    const pid_t child = ::fork();
    if (child == 0) return fetch(url + "child");
    int status = 0;
    ::waitpid(child, &status, 0);
    if (status == 0) fetch(url + "after");
}

void count_connections() {
    int counts[2] = {};
    for (int descriptor = STDERR_FILENO + 1; descriptor < 100; ++descriptor) {
        sockaddr peer{};
        socklen_t size = sizeof peer;
        if (::getpeername(descriptor, &peer, &size) != 0 || peer.sa_family != AF_INET) continue;
        ++counts[::fcntl(descriptor, F_GETFD) & FD_CLOEXEC];
    }
    std::cout << "inheritable:" << counts[0] << " closed-on-exec:" << counts[1] << '\n';
}

// It is made before the runtime's own state, and so destroyed after it.
struct LateCaller {
    ~LateCaller() {
        if (!url.empty()) call();
    }

    void call() const {
        const auto reply = client::fetch(url);
        if (reply) std::cout << ilo::regex_find(ilo::Regex("[0-9]+"), *reply).size() << '\n';
        if (!reply) std::cout << reply.error() << '\n';
    }

    std::string url;
};

LateCaller at_exit;

void call_now_and_at_shutdown(const std::string& url) {
    at_exit.url = url;
    at_exit.call();
    std::thread([&] {
        thread_local const LateCaller at_thread_exit{url};
        at_thread_exit.call();
    }).join();
}

}  // namespace

int main(int /*argc*/, char** argv) {
    const std::string scene = argv[1];
    const std::string url = argv[2];
    ilo::use_http_tools(std::filesystem::path("tools.json"));
    if (scene == "tools") use_tools();
    if (scene == "fork") fetch_around_fork(url);
    if (scene == "shutdown") call_now_and_at_shutdown(url);
    if (scene == "exec" && client::fetch(url)) count_connections();
    if (scene == "deadline") {
        const ilo::Deadline deadline(50ms);
        fetch(url);
    }
    if (scene == "memory") {
        const ilo::MemoryLimit limit(1'000'000);
        fetch(url);
    }
    if (scene == "resolver") {
        show([] { return client::relay_data().has_value(); });
        const ilo::Deadline deadline(50ms);
        fetch("http://never.invalid/");
    }
}
