#pragma once

#include <fmt/core.h>

#include <string>

namespace snapcheck {

std::string vformatted(fmt::string_view pattern, fmt::format_args arguments);

/// fmt::format, with fmt's implementation compiled once, so that the program can link statically.
template <typename... Args>
std::string formatted(fmt::format_string<Args...> pattern, Args&&... arguments) {
#if FMT_VERSION >= 100000
  return vformatted(pattern.get(), fmt::make_format_args(arguments...));
#else
  return vformatted(pattern, fmt::make_format_args(arguments...));
#endif
}

/// "1 step", "2 steps".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace snapcheck
