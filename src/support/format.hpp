#pragma once

#include <fmt/core.h>

#include <string>

namespace snapcheck {

std::string vformatted(fmt::string_view pattern, fmt::format_args arguments);

/// fmt::format, with fmt's implementation compiled once, so that the program can link statically.
template <typename... Args>
std::string formatted(fmt::format_string<Args...> pattern, Args&&... arguments) {
  return vformatted(pattern, fmt::make_format_args(arguments...));
}

/// "1 step", "2 steps".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace snapcheck
