// Serves the tools that no host has bound, from HTTP endpoints.
#ifndef ILO_HTTP_TOOLS_HPP
#define ILO_HTTP_TOOLS_HPP

#include <ilo/core.hpp>
#include <ilo/files.hpp>
#include <ilo/json.hpp>
#include <ilo/tools.hpp>

namespace ilo::inline v1::inline r2 {

// Reads {"tools": {NAME: {"url": ...}}}, for every module of the process, in place of any earlier
// config. One that cannot be read or understood is a fault, and changes nothing.
void use_http_tools(const Text& config_path);

// For a std::filesystem::path.
template <class Path>
    requires requires(const Path& path) { path.native(); }
void use_http_tools(const Path& config_path) {
    use_http_tools(Text(config_path.native()));
}

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/http_tools_impl.hpp>
#endif

#endif  // ILO_HTTP_TOOLS_HPP
