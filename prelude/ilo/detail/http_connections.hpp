// libcurl's handles, and the connections that a thread keeps open.
#ifndef ILO_DETAIL_HTTP_CONNECTIONS_HPP
#define ILO_DETAIL_HTTP_CONNECTIONS_HPP

#if !__has_include(<curl/curl.h>)
#error "ilo's HTTP builtins need libcurl: install the package libcurl4-openssl-dev"
#endif

#include <curl/curl.h>
#include <sys/socket.h>

#include <atomic>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>

#include <ilo/detail/per_thread.hpp>

namespace ilo::inline v1::inline r2::detail::http {

inline constexpr std::size_t most_at_once = 10;

template <auto release>
struct Releaser {
    void operator()(auto* pointer) const { release(pointer); }
};

template <typename T, auto release>
using Owned = std::unique_ptr<T, Releaser<release>>;

template <typename T>
T* allocated(T* pointer) {
    if (pointer == nullptr) throw std::bad_alloc();
    return pointer;
}

// libcurl's own sockets would stay open in every program that the host starts.
inline curl_socket_t open_socket(void* /*data*/, curlsocktype /*purpose*/, curl_sockaddr* address) {
    return ::socket(address->family, address->socktype | SOCK_CLOEXEC, address->protocol);
}

// OPENSSL_init_crypto, or null where libcurl stands on another library.
[[gnu::weak, gnu::visibility("default")]] int start_openssl(
    std::uint64_t options, const void* settings) __asm__("OPENSSL_init_crypto");

// OpenSSL frees itself at exit, perhaps before a destructor calls us, unless its first user says
// otherwise. Gives false if the host came first, and it is gone.
inline bool keep_tls_alive() noexcept {
    constexpr std::uint64_t no_atexit = 0x80000;
    return &start_openssl == nullptr || start_openssl(no_atexit, nullptr) != 0;
}

class ConnectionPool {
public:
    ConnectionPool() = default;
    ConnectionPool(const ConnectionPool&) = delete;
    ConnectionPool& operator=(const ConnectionPool&) = delete;
    ~ConnectionPool() { drop_if_inherited(); }

    CURLM* handle() {
        drop_if_inherited();
        if (!state_) state_ = std::make_unique<State>(open(), process_generation());
        return state_->multi.get();
    }

private:
    using Multi = Owned<CURLM, curl_multi_cleanup>;

    struct State {
        State(Multi opened, std::uint64_t opener) : multi(std::move(opened)), process(opener) {}

        Multi multi;
        std::uint64_t process;
        State* older = nullptr;
    };

    // libcurl counts its initialisations, so the host may make and undo its own; ours is never
    // undone, since other threads may outlive main.
    static Multi open() {
        keep_tls_alive();
        [[maybe_unused]] static const CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
        Multi multi(allocated(curl_multi_init()));
        curl_multi_setopt(multi.get(), CURLMOPT_MAXCONNECTS, static_cast<long>(2 * most_at_once));
#if LIBCURL_VERSION_NUM >= 0x081400
        curl_multi_setopt(multi.get(), CURLMOPT_QUICK_EXIT, 1L);
#endif
        return multi;
    }

    // After a fork the connections are still the parent's. Even closing them would write to them,
    // under TLS or HTTP/2, so they go on a list that only leak checkers read.
    void drop_if_inherited() noexcept {
        static constinit std::atomic<State*> inherited = nullptr;
        if (!state_ || state_->process == process_generation()) return;
        State* const state = state_.release();
        state->older = inherited.exchange(state);
    }

    std::unique_ptr<State> state_;
};

}  // namespace ilo::inline v1::inline r2::detail::http

#endif  // ILO_DETAIL_HTTP_CONNECTIONS_HPP
