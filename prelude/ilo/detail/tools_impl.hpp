// Definitions for ilo/tools.hpp.
#ifndef ILO_DETAIL_TOOLS_IMPL_HPP
#define ILO_DETAIL_TOOLS_IMPL_HPP

#include <atomic>
#include <mutex>

#include <ilo/tools.hpp>

namespace ilo::inline v1::inline r2::detail {

inline constinit std::atomic<ToolProvider> current_tool_provider = nullptr;
inline constinit std::mutex tool_mutex;

ILO_INLINE void set_tool_provider(ToolProvider provider) noexcept {
    current_tool_provider = provider;
}
ILO_INLINE ToolProvider tool_provider() noexcept { return current_tool_provider; }

ILO_INLINE types::Owner load_binding(Shared* const& binding) {
    const std::lock_guard lock(tool_mutex);
    if (binding != nullptr) retain(binding);
    return types::Owner(binding);
}

// The old callable is destroyed by the caller, outside the lock.
ILO_INLINE types::Owner exchange_binding(Shared*& binding, const types::Owner& replacement) {
    const std::lock_guard lock(tool_mutex);
    if (replacement.get() != nullptr) retain(replacement.get());
    return types::Owner(std::exchange(binding, replacement.get()));
}

ILO_INLINE void fail_tool(const ToolInfo& tool, std::string_view reason, Where where) {
    fail_with(errc::tool, {"tool '", tool.name, "' failed: ", reason}, where);
}

ILO_INLINE Text reply_text(const Value& reply) {
    if (reply.is_text()) return text_of(reply);
    TextBuilder out;
    put_json_value(out, reply, {.tag_results = true});
    return out.finish();
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_TOOLS_IMPL_HPP
