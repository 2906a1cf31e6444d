// Tools: functions that a module declares, and that its host or an HTTP endpoint provides.
#ifndef ILO_TOOLS_HPP
#define ILO_TOOLS_HPP

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

// What a declaration says about calls over HTTP, for where the config is silent.
struct ToolOptions {
    double timeout = 30;  // In seconds.
    double retries = 0;
};

}  // namespace types

namespace detail {

struct ToolInfo {
    const char* name;
    types::ToolOptions options;
};

// Serves the tools that are not bound. Its Err is an endpoint's refusal.
using ToolProvider = Result<Value, Text> (*)(const ToolInfo&, const List<Value>& arguments, Where);

void set_tool_provider(ToolProvider provider) noexcept;
ToolProvider tool_provider() noexcept;

[[noreturn, gnu::cold]] void fail_tool(const ToolInfo& tool, std::string_view reason, Where where);

// A JSON string's text, and any other reply as JSON.
Text reply_text(const Value& reply);

template <class T>
T decode_reply(const Value& reply, const ToolInfo& tool, Where where) {
    return detail::convert<T>(reply, {errc::tool, tool.name, where});
}

// The host may take any time, so the first check after it looks at the clock.
struct HostCall {
    HostCall() = default;
    HostCall(const HostCall&) = delete;
    HostCall& operator=(const HostCall&) = delete;
    ~HostCall() { expect_delay(); }
};

// A binding is a plain pointer to a counted block, so a Tool needs no work at start-up or exit.
types::Owner load_binding(Shared* const& binding);
types::Owner exchange_binding(Shared*& binding, const types::Owner& replacement);

}  // namespace detail

namespace types {

// Puts the earlier binding back when it ends.
class [[nodiscard]] ScopedBinding {
public:
    ScopedBinding(detail::Shared*& binding, const Owner& replacement)
        : binding_(binding), earlier_(detail::exchange_binding(binding, replacement)) {}
    ScopedBinding(const ScopedBinding&) = delete;
    ScopedBinding& operator=(const ScopedBinding&) = delete;
    ~ScopedBinding() { detail::exchange_binding(binding_, earlier_); }

private:
    detail::Shared*& binding_;
    Owner earlier_;
};

template <class Signature>
class Tool;

// Any thread may bind or call at any time. A call that has begun keeps the callable it found.
template <class R, class... Args>
class Tool<R(Args...)> {
public:
    constexpr explicit Tool(const char* name, ToolOptions options = {}) : info_{name, options} {}
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;

    void bind(Function<R(Args...)> callable) {
        detail::exchange_binding(binding_, hold(std::move(callable)));
    }
    ScopedBinding bind_scoped(Function<R(Args...)> callable) {
        return {binding_, hold(std::move(callable))};
    }
    void unbind() { detail::exchange_binding(binding_, Owner()); }

    R operator()(const Args&... args, detail::Where where = detail::Where::current()) const {
        const detail::HostCall delay;
        if (const Owner bound = detail::load_binding(binding_); bound.get() != nullptr) {
            return static_cast<const detail::Holder<Function<R(Args...)>>*>(bound.get())
                ->value(args..., where);
        }
        const detail::ToolProvider provider = detail::tool_provider();
        if (provider == nullptr)
            detail::fail_tool(info_, "it is not bound, and no HTTP config is loaded", where);
        return declared(provider(info_, List<Value>{Value(args)...}, where), where);
    }

private:
    static Owner hold(Function<R(Args...)> callable) {
        return Owner(detail::hold(std::move(callable)));
    }

    R declared(const Result<Value, Text>& reply, detail::Where where) const {
        if constexpr (detail::form<R> == detail::Form::result) {
            return detail::decode_reply<R>(reply, info_, where);
        } else {
            if (!reply) detail::fail_tool(info_, reply.error(), where);
            if constexpr (std::is_same_v<R, Text>) {
                return detail::reply_text(*reply);
            } else {
                return detail::decode_reply<R>(*reply, info_, where);
            }
        }
    }

    detail::ToolInfo info_;
    detail::Shared* binding_ = nullptr;
};

// A tool in a built program: without --tools, it gives ~nil whatever it was declared to give.
template <class T, bool takes_any_reply_as_text = false>
class ProgramTool {
public:
    using Reply = Result<std::conditional_t<detail::can_be_nil<T>(), T, std::optional<T>>, Text>;

    // The place is that of the declaration, since none can follow a call's parameter pack.
    constexpr explicit ProgramTool(const char* name, ToolOptions options = {},
                                   detail::Where where = detail::Where::current())
        : info_{name, options}, where_(where) {}

    template <class... Args>
    Reply operator()(const Args&... args) const {
        return ask(List<Value>{Value(args)...});
    }

private:
    Reply ask(const List<Value>& arguments) const {
        const detail::ToolProvider provider = detail::tool_provider();
        if (provider == nullptr) return Reply();
        const Result<Value, Text> reply = provider(info_, arguments, where_);
        if (!reply) return ilo::err(reply.error());
        if constexpr (takes_any_reply_as_text) {
            return ilo::ok(detail::reply_text(*reply));
        } else {
            return ilo::ok(detail::decode_reply<T>(*reply, info_, where_));
        }
    }

    detail::ToolInfo info_;
    detail::Where where_;
};

}  // namespace types

using types::ProgramTool;
using types::ScopedBinding;
using types::Tool;
using ProgramTextTool = ProgramTool<Text, true>;

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/tools_impl.hpp>
#endif

// Where its libraries are installed, a host has use_http_tools without asking. It links libcurl
// only if it calls that. Defining ILO_NO_HTTP_TOOLS saves the time of compiling it.
#if __has_include(<curl/curl.h>) && __has_include(<nlohmann/json.hpp>) && !defined(ILO_NO_HTTP_TOOLS)
#include <ilo/http_tools.hpp>
#endif

#endif  // ILO_TOOLS_HPP
