// HTTP on libcurl, for the builtins and for tools.
#ifndef ILO_DETAIL_HTTP_CLIENT_HPP
#define ILO_DETAIL_HTTP_CLIENT_HPP

#if !__has_include(<curl/curl.h>)
#error "ilo's HTTP builtins need libcurl: install the package libcurl4-openssl-dev"
#endif

#include <curl/curl.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <list>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <ilo/core.hpp>

namespace ilo::inline v1::detail::http {

inline constexpr std::size_t most_body_bytes = std::size_t{64} << 20;
inline constexpr long most_idle_seconds = 30;
inline constexpr int most_redirects = 10;
inline constexpr std::size_t most_at_once = 10;

using Headers = std::vector<std::pair<std::string, std::string>>;

struct Request {
    std::string url;
    std::string method = "GET";
    Headers headers{};
    std::optional<std::string> body{};
    double timeout = 0;  // In seconds, for the whole request. With 0, only idling ends it.
};

struct Reply {
    std::string failure{};   // Empty when a whole response arrived, whatever its status.
    bool transient = false;  // Whether the failure might pass.
    long status = 0;
    std::string body{};
};

inline bool equal_ignoring_case(std::string_view text, std::string_view lower_case) {
    const auto lower = [](char c) {
        return c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
    };
    return std::ranges::equal(text, lower_case, {}, lower);
}

inline bool has_header(const Headers& headers, std::string_view lower_case_name) {
    return std::ranges::any_of(headers, [&](const auto& header) {
        return equal_ignoring_case(header.first, lower_case_name);
    });
}

// Why the request must not be sent, or nothing.
inline std::string objection_to(const Request& request) {
    const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\t'; };
    const std::string_view scheme =
        std::string_view(request.url).substr(0, request.url.find("://"));
    if (scheme == request.url ||
        (!equal_ignoring_case(scheme, "http") && !equal_ignoring_case(scheme, "https"))) {
        return "the URL must start with http:// or https://";
    }
    if (std::ranges::any_of(request.url, is_control)) return "the URL holds a control character";
    for (const auto& [name, value] : request.headers) {
        if (std::ranges::any_of(name + value, is_control)) {
            return "a header holds a line break or another control character";
        }
        if (name.empty() || name.find_first_of(" \t:;") != std::string::npos) {
            return "'" + name + "' is not the name of a header";
        }
    }
    return {};
}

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

// Scheme, host and port.
inline std::string origin_of(const std::string& url) {
    const Owned<CURLU, curl_url_cleanup> parsed(allocated(curl_url()));
    if (curl_url_set(parsed.get(), CURLUPART_URL, url.c_str(), 0) != CURLUE_OK) return url;
    std::string origin;
    for (const CURLUPart name : {CURLUPART_SCHEME, CURLUPART_HOST, CURLUPART_PORT}) {
        char* text = nullptr;
        curl_url_get(parsed.get(), name, &text, CURLU_DEFAULT_PORT);
        const Owned<char, curl_free> part(text);
        origin.append(part ? part.get() : "").append(" ");
    }
    return origin;
}

// Each thread keeps its own connections. libcurl counts its initialisations, so the host may make
// and undo its own; ours is never undone, since other threads may outlive main.
inline CURLM* thread_connections() {
    [[maybe_unused]] static const CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
    thread_local const auto pool = [] {
        Owned<CURLM, curl_multi_cleanup> made(allocated(curl_multi_init()));
        curl_multi_setopt(made.get(), CURLMOPT_MAXCONNECTS, static_cast<long>(2 * most_at_once));
        return made;
    }();
    return pool.get();
}

// One request on its way. It follows redirects itself, because libcurl would hand every header but
// Authorization and Cookie to the other host, and API keys go by many names.
class Transfer {
public:
    Transfer(Request request, Reply& reply) : request_(std::move(request)), reply_(reply) {}
    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;
    ~Transfer() { curl_multi_remove_handle(pool_, handle_.get()); }

    [[nodiscard]] bool owns(const CURL* handle) const { return handle == handle_.get(); }

    // Gives false when there is nothing to wait for.
    bool start() {
        reply_ = {.failure = objection_to(request_)};
        if (!reply_.failure.empty()) return false;
        curl_easy_reset(handle_.get());
        set_target();
        set_headers();
        set_limits();
        if (curl_multi_add_handle(pool_, handle_.get()) != CURLM_OK) throw std::bad_alloc();
        return true;
    }

    // Gives true when it goes on, after a redirect.
    bool finish(CURLcode code) {
        curl_multi_remove_handle(pool_, handle_.get());
        if (code != CURLE_OK) return give_up(code);
        curl_easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &reply_.status);
        char* target = nullptr;
        curl_easy_getinfo(handle_.get(), CURLINFO_REDIRECT_URL, &target);
        if (target == nullptr) return false;
        if (++redirects_ > most_redirects) return give_up(CURLE_TOO_MANY_REDIRECTS);
        redirect(target);
        return start();
    }

private:
    template <typename T>
    void set(CURLoption option, T value) {
        curl_easy_setopt(handle_.get(), option, value);
    }

    void set_target() {
        set(CURLOPT_URL, request_.url.c_str());
        set(CURLOPT_USERAGENT, "ilo2cpp");
        set(CURLOPT_ERRORBUFFER, error_.data());
        set(CURLOPT_WRITEFUNCTION, &receive);
        set(CURLOPT_WRITEDATA, &reply_.body);
        if (!request_.body) return;
        set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request_.body->size()));
        set(CURLOPT_POSTFIELDS, request_.body->data());
        set(CURLOPT_CUSTOMREQUEST, request_.method.c_str());
    }

    void set_headers() {
        headers_.reset();
        const auto add = [&](const std::string& line) {
            curl_slist* first = allocated(curl_slist_append(headers_.get(), line.c_str()));
            if (!headers_) headers_.reset(first);
        };
        // To libcurl, "Name;" is an empty header, and "Name:" drops one that it would add.
        for (const auto& [name, value] : request_.headers) {
            add(value.empty() ? name + ';' : name + ": " + value);
        }
        for (const std::string name : {"content-type", "expect"}) {
            if (!has_header(request_.headers, name)) add(name + ':');
        }
        set(CURLOPT_HTTPHEADER, headers_.get());
    }

    void set_limits() {
        set(CURLOPT_NOSIGNAL, 1L);
        set(CURLOPT_MAXFILESIZE_LARGE, static_cast<curl_off_t>(most_body_bytes));
        if (request_.timeout > 0) {
            const double left = std::clamp(request_.timeout - spent_, 0.001, 2e6);
            set(CURLOPT_TIMEOUT_MS, std::lround(left * 1000));
            return;
        }
        set(CURLOPT_CONNECTTIMEOUT, most_idle_seconds);
        set(CURLOPT_LOW_SPEED_LIMIT, 1L);
        set(CURLOPT_LOW_SPEED_TIME, most_idle_seconds);
    }

    // No exception may pass through libcurl.
    static std::size_t receive(char* data, std::size_t /*one*/, std::size_t size, void* target) {
        std::string& body = *static_cast<std::string*>(target);
        if (size > most_body_bytes - body.size()) return 0;
        try {
            body.append(data, size);
        } catch (const std::bad_alloc&) {
            return 0;
        }
        return size;
    }

    bool give_up(CURLcode code) {
        constexpr std::array transient{CURLE_COULDNT_RESOLVE_PROXY,
                                       CURLE_COULDNT_RESOLVE_HOST,
                                       CURLE_COULDNT_CONNECT,
                                       CURLE_OPERATION_TIMEDOUT,
                                       CURLE_SSL_CONNECT_ERROR,
                                       CURLE_GOT_NOTHING,
                                       CURLE_SEND_ERROR,
                                       CURLE_RECV_ERROR,
                                       CURLE_PARTIAL_FILE,
                                       CURLE_HTTP2,
                                       CURLE_HTTP2_STREAM};
        reply_ = {.failure = error_[0] != 0 ? error_.data() : curl_easy_strerror(code),
                  .transient = std::ranges::count(transient, code) > 0};
        if (code == CURLE_WRITE_ERROR || code == CURLE_FILESIZE_EXCEEDED) {
            reply_.failure = "the response is larger than the limit of " +
                             std::to_string(most_body_bytes >> 20) + " MiB";
        }
        return false;
    }

    void redirect(const std::string& target) {
        double seconds = 0;
        curl_easy_getinfo(handle_.get(), CURLINFO_TOTAL_TIME, &seconds);
        spent_ += seconds;
        const bool moved_for_get = reply_.status <= 302 && request_.method == "POST";
        if (reply_.status == 303 || moved_for_get) {
            request_.method = "GET";
            request_.body.reset();
        }
        if (origin_of(target) != origin_of(request_.url)) {
            std::erase_if(request_.headers, [](const auto& header) {
                return !equal_ignoring_case(header.first, "content-type") &&
                       !equal_ignoring_case(header.first, "accept") &&
                       !equal_ignoring_case(header.first, "user-agent");
            });
        }
        request_.url = target;
    }

    Request request_;
    Reply& reply_;
    int redirects_ = 0;
    double spent_ = 0;
    std::array<char, CURL_ERROR_SIZE> error_{};
    Owned<curl_slist, curl_slist_free_all> headers_;
    CURLM* pool_ = thread_connections();
    Owned<CURL, curl_easy_cleanup> handle_{allocated(curl_easy_init())};
};

// The replies are in the order of the requests.
inline std::vector<Reply> send_all(std::vector<Request> requests, Where where) {
    std::vector<Reply> replies(requests.size());
    std::list<Transfer> active;
    CURLM* pool = thread_connections();
    for (std::size_t next = 0; next < requests.size() || !active.empty();) {
        for (; next < requests.size() && active.size() < most_at_once; ++next) {
            Transfer& transfer = active.emplace_back(std::move(requests[next]), replies[next]);
            if (!transfer.start()) active.pop_back();
        }
        int count = 0;
        if (curl_multi_perform(pool, &count) != CURLM_OK) throw std::bad_alloc();
        bool waiting = !active.empty();
        while (const CURLMsg* done = curl_multi_info_read(pool, &count)) {
            const auto transfer = std::ranges::find_if(
                active, [&](const Transfer& each) { return each.owns(done->easy_handle); });
            if (!transfer->finish(done->data.result)) active.erase(transfer);
            waiting = false;
        }
        if (waiting) curl_multi_poll(pool, nullptr, 0, 20, nullptr);
        poll_deadline(where);
    }
    return replies;
}

inline Reply send(Request request, Where where) {
    std::vector<Request> requests;
    requests.push_back(std::move(request));
    return std::move(send_all(std::move(requests), where).front());
}

}  // namespace ilo::inline v1::detail::http

#endif  // ILO_DETAIL_HTTP_CLIENT_HPP
