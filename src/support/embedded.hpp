#pragma once

#include <string_view>

namespace snapcheck {

/// A text file that the build has made part of the program (cmake/Embed.cmake).
struct EmbeddedFile {
  std::string_view name;  ///< Without its extension.
  std::string_view text;
};

}  // namespace snapcheck
