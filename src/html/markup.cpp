#include "html/markup.hpp"

#include <array>

#include "pddl/read/decode.hpp"
#include "support/embedded.hpp"
#include "support/format.hpp"

namespace snapcheck::html {
namespace {

constexpr auto templates = std::to_array<EmbeddedFile>({
#include "embedded/page.inc"
});

}  // namespace

std::string escaped(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto [code, length] = first_character(bytes);
    bytes.remove_prefix(length);
    // XML has no way to write these at all.
    const bool is_barred =
        (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
    switch (code) {
      case '&': text += "&amp;"; break;
      case '<': text += "&lt;"; break;
      case '>': text += "&gt;"; break;
      case '"': text += "&quot;"; break;
      case '\'': text += "&#39;"; break;
      default: append_utf8(text, is_barred ? U'\uFFFD' : code);
    }
  }
  return text;
}

std::string page(std::string_view title, std::string_view body) {
  const auto& [frame, style] = templates;
  return formatted(fmt::runtime(frame.text), fmt::arg("title", escaped(title)),
                   fmt::arg("style", style.text), fmt::arg("body", body));
}

}  // namespace snapcheck::html
