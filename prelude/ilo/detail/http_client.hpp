// HTTP on libcurl, for the builtins and for tools.
#ifndef ILO_DETAIL_HTTP_CLIENT_HPP
#define ILO_DETAIL_HTTP_CLIENT_HPP

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <list>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <ilo/core.hpp>
#include <ilo/detail/http_connections.hpp>
#include <ilo/detail/http_text.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::http {

inline constexpr std::size_t most_body_bytes = std::size_t{64} << 20;
inline constexpr std::size_t most_head_bytes = std::size_t{1} << 20;
inline constexpr long most_idle_seconds = 30;
inline constexpr int most_redirects = 10;

using Headers = ScratchVector<std::pair<Text, Text>>;

struct Request {
    ScratchString url;
    std::string method = "GET";
    Headers headers{};
    std::optional<Text> body{};
    double timeout = 0;  // In seconds, for the whole request. With 0, only idling ends it.
};

struct Reply {
    std::string failure{};   // Empty when a whole response arrived, whatever its status.
    bool transient = false;  // Whether the failure might pass.
    long status = 0;
    curl_off_t retry_after = 0;  // In seconds.
    Body body{};
};

inline bool equal_ignoring_case(std::string_view text, std::string_view lower) {
    return text.size() == lower.size() && lower_case(text) == lower;
}

inline bool has_header(const Headers& headers, std::string_view lower_case_name) {
    return std::ranges::any_of(headers, [&](const auto& header) {
        return equal_ignoring_case(header.first, lower_case_name);
    });
}

// Why the request must not be sent, or nothing.
inline std::string objection_to(const Request& request) {
    const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\t'; };
    const std::string_view url = request.url;
    std::size_t size = url.size();
    for (const auto& [name, value] : request.headers) size += name.size() + value.size();
    if (size > most_head_bytes) return "the URL and the headers are larger than 1 MiB";
    const std::string_view scheme = url.substr(0, url.find("://"));
    if (scheme == url ||
        (!equal_ignoring_case(scheme, "http") && !equal_ignoring_case(scheme, "https"))) {
        return "the URL must start with http:// or https://";
    }
    if (equal_ignoring_case(scheme, "https") && !keep_tls_alive()) {
        return "OpenSSL has already been shut down";
    }
    if (std::ranges::any_of(url, is_control)) return "the URL holds a control character";
    for (const auto& [name, value] : request.headers) {
        if (std::ranges::any_of(name.str() + value.str(), is_control)) {
            return "a header holds a line break or another control character";
        }
        if (name.empty() || name.view().find_first_of(" \t:;") != std::string::npos) {
            return "'" + name.str() + "' is not the name of a header";
        }
    }
    return {};
}

// Scheme, host and port.
inline std::string origin_of(const char* url) {
    const Owned<CURLU, curl_url_cleanup> parsed(allocated(curl_url()));
    if (curl_url_set(parsed.get(), CURLUPART_URL, url, 0) != CURLUE_OK) return url;
    std::string origin;
    for (const CURLUPart name : {CURLUPART_SCHEME, CURLUPART_HOST, CURLUPART_PORT}) {
        char* text = nullptr;
        curl_url_get(parsed.get(), name, &text, CURLU_DEFAULT_PORT);
        const Owned<char, curl_free> part(text);
        origin.append(part ? part.get() : "").append(" ");
    }
    return origin;
}

// One request on its way. It follows redirects itself, because libcurl would hand every header but
// Authorization and Cookie to the other host, and API keys go by many names.
class Transfer {
public:
    Transfer(CURLM* pool, Request request, std::size_t number)
        : request_(std::move(request)), number_(number), pool_(pool) {}
    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;
    ~Transfer() { curl_multi_remove_handle(pool_, handle_.get()); }

    [[nodiscard]] bool owns(const CURL* handle) const { return handle == handle_.get(); }
    [[nodiscard]] std::size_t number() const { return number_; }
    [[nodiscard]] Reply& reply() { return reply_; }

    // Gives false when there is nothing to wait for.
    bool start() {
        reply_ = {.failure = objection_to(request_)};
        if (!reply_.failure.empty()) return false;
        curl_easy_reset(handle_.get());
        received_.emplace();
        sendings_ = 0;
        set_target();
        set_headers();
        set_limits();
        if (!is_idempotent()) forbid_resending();
        if (curl_multi_add_handle(pool_, handle_.get()) != CURLM_OK) throw std::bad_alloc();
        return true;
    }

    // Gives true when it goes on, after a redirect.
    bool finish(CURLcode code) {
        curl_multi_remove_handle(pool_, handle_.get());
        if (interruption_) std::rethrow_exception(interruption_);
        if (code != CURLE_OK) return give_up(code);
        curl_easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &reply_.status);
        char* target = nullptr;
        curl_easy_getinfo(handle_.get(), CURLINFO_REDIRECT_URL, &target);
        if (target == nullptr) {
            complete_reply();
            return false;
        }
        if (++redirects_ > most_redirects) return give_up(CURLE_TOO_MANY_REDIRECTS);
        redirect(target);
        return start();
    }

private:
    template <typename T>
    bool set(CURLoption option, T value) {
        return curl_easy_setopt(handle_.get(), option, value) == CURLE_OK;
    }

    [[nodiscard]] bool is_idempotent() const {
        return request_.method != "POST" && request_.method != "PATCH";
    }

    void set_target() {
        set(CURLOPT_URL, request_.url.c_str());
        set(CURLOPT_USERAGENT, "ilo2cpp");
        set(CURLOPT_ACCEPT_ENCODING, "");  // All that libcurl can decompress.
        set(CURLOPT_OPENSOCKETFUNCTION, &open_socket);
        set(CURLOPT_ERRORBUFFER, error_.data());
        set(CURLOPT_WRITEFUNCTION, &receive);
        set(CURLOPT_WRITEDATA, this);
        if (!request_.body) return;
        set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request_.body->size()));
        set(CURLOPT_POSTFIELDS, request_.body->data());
        set(CURLOPT_CUSTOMREQUEST, request_.method.c_str());
    }

    // When a reused connection dies before the reply, libcurl sends the request again on a new one.
    // But the server may have acted on it.
    void forbid_resending() {
#if LIBCURL_VERSION_NUM >= 0x075000
        const curl_prereq_callback before_sending = [](void* data, char*, char*, int, int) {
            const bool is_first = ++static_cast<Transfer*>(data)->sendings_ == 1;
            return is_first ? CURL_PREREQFUNC_OK : CURL_PREREQFUNC_ABORT;
        };
        set(CURLOPT_PREREQDATA, this);
        if (set(CURLOPT_PREREQFUNCTION, before_sending)) return;
#endif
        set(CURLOPT_FRESH_CONNECT, 1L);
    }

    void set_headers() {
        headers_.reset();
        curl_slist* last = nullptr;  // libcurl walks to the end of the list that it is given.
        const auto add = [&](const std::string& line) {
            last = allocated(curl_slist_append(last, line.c_str()));
            if (!headers_) headers_.reset(last);
            if (last->next != nullptr) last = last->next;
        };
        // To libcurl, "Name;" is an empty header, and "Name:" drops one that it would add.
        for (const auto& [name, value] : request_.headers) {
            add(name.str() + (value.empty() ? ";" : ": " + value.str()));
        }
        for (const std::string name : {"content-type", "expect"}) {
            if (!has_header(request_.headers, name)) add(name + ':');
        }
        set(CURLOPT_HTTPHEADER, headers_.get());
    }

    void set_limits() {
        set(CURLOPT_NOSIGNAL, 1L);
#if LIBCURL_VERSION_NUM >= 0x075700
        // Giving up must not wait for the resolver's thread, which tidies up after itself.
        set(CURLOPT_QUICK_EXIT, 1L);
#endif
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
        Transfer& transfer = *static_cast<Transfer*>(target);
        if (size > most_body_bytes - transfer.received_->view().size()) return 0;
        try {
            transfer.received_->put_bytes({data, size});
        } catch (...) {
            transfer.interruption_ = std::current_exception();
            return 0;
        }
        return size;
    }

    void complete_reply() {
        curl_easy_getinfo(handle_.get(), CURLINFO_RETRY_AFTER, &reply_.retry_after);
        char* type = nullptr;
        curl_easy_getinfo(handle_.get(), CURLINFO_CONTENT_TYPE, &type);
        reply_.body = decode_body(*received_, charset_of(type != nullptr ? type : ""));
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
        // Either libcurl was kept from sending again, or it failed to connect for that.
        if (sendings_ > 1 || (sendings_ == 1 && code == CURLE_COULDNT_CONNECT)) {
            reply_.failure = "the connection closed before a reply; the request may have arrived";
            reply_.transient = true;
        }
        if (code == CURLE_WRITE_ERROR || code == CURLE_FILESIZE_EXCEEDED) {
            reply_.failure = "the response is larger than the limit of " +
                             std::to_string(most_body_bytes >> 20) + " MiB";
        }
        return false;
    }

    void redirect(const char* target) {
        double seconds = 0;
        curl_easy_getinfo(handle_.get(), CURLINFO_TOTAL_TIME, &seconds);
        spent_ += seconds;
        const bool moved_for_get = reply_.status <= 302 && request_.method == "POST";
        if (reply_.status == 303 || moved_for_get) {
            request_.method = "GET";
            request_.body.reset();
        }
        if (origin_of(target) != origin_of(request_.url.c_str())) {
            std::erase_if(request_.headers, [](const auto& header) {
                return !equal_ignoring_case(header.first, "content-type") &&
                       !equal_ignoring_case(header.first, "accept") &&
                       !equal_ignoring_case(header.first, "user-agent");
            });
        }
        request_.url = target;
    }

    Request request_;
    std::size_t number_;
    Reply reply_;
    std::optional<TextBuilder> received_;
    std::exception_ptr interruption_;
    int sendings_ = 0;  // Counted only where a second one is forbidden.
    int redirects_ = 0;
    double spent_ = 0;
    std::array<char, CURL_ERROR_SIZE> error_{};
    Owned<curl_slist, curl_slist_free_all> headers_;
    CURLM* pool_;
    Owned<CURL, curl_easy_cleanup> handle_{allocated(curl_easy_init())};
};

// Sends `request_for(number)` for each number below `count`, and calls `take(number, reply)` in the
// order in which the replies arrive.
template <class RequestFor, class Take>
void send_all(std::size_t count, RequestFor request_for, Take take, Where where) {
    ConnectionPool during_shutdown;
    auto* const kept = thread_instance<ConnectionPool>();
    CURLM* const pool = (kept != nullptr ? *kept : during_shutdown).handle();
    std::list<Transfer> active;
    const auto conclude = [&](std::list<Transfer>::iterator transfer) {
        take(transfer->number(), transfer->reply());
        active.erase(transfer);
    };
    for (std::size_t next = 0; next < count || !active.empty();) {
        for (; next < count && active.size() < most_at_once; ++next) {
            poll_deadline(where);
            const auto transfer = active.emplace(active.end(), pool, request_for(next), next);
            if (!transfer->start()) conclude(transfer);
        }
        int left = 0;
        if (curl_multi_perform(pool, &left) != CURLM_OK) throw std::bad_alloc();
        bool waiting = !active.empty();
        while (const CURLMsg* done = curl_multi_info_read(pool, &left)) {
            const auto transfer = std::ranges::find_if(
                active, [&](const Transfer& each) { return each.owns(done->easy_handle); });
            if (!transfer->finish(done->data.result)) conclude(transfer);
            waiting = false;
        }
        if (waiting) curl_multi_poll(pool, nullptr, 0, 20, nullptr);
        poll_deadline(where);
    }
}

inline Reply send(const Request& request, Where where) {
    Reply only;
    const auto keep = [&](std::size_t /*number*/, Reply& reply) { only = std::move(reply); };
    send_all(1, [&](std::size_t /*number*/) { return request; }, keep, where);
    return only;
}

}  // namespace ilo::inline v1::inline r2::detail::http

#endif  // ILO_DETAIL_HTTP_CLIENT_HPP
