#define FMT_HEADER_ONLY
#include "support/format.hpp"

#include <fmt/format.h>

namespace snapcheck {

std::string vformatted(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

std::string counted(std::size_t count, std::string_view noun) {
  return formatted("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace snapcheck
