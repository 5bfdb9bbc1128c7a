#pragma once

#include <algorithm>
#include <string_view>

namespace snapcheck {

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\f'); }

constexpr bool begins_with_digit(std::string_view text) {
  return !text.empty() && text.front() >= '0' && text.front() <= '9';
}

constexpr std::string_view trimmed(std::string_view line) {
  while (!line.empty() && is_blank(line.front())) line.remove_prefix(1);
  while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
  return line;
}

/// Calls `visit` with each line of the text, trimmed.
template <typename Visit>
void for_each_line(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::size_t length = std::min(text.find('\n'), text.size());
    visit(trimmed(text.substr(0, length)));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
}

/// The number, from 1, of the line in which a part of the text begins.
inline std::size_t line_number(std::string_view text, std::string_view part) {
  return 1 + static_cast<std::size_t>(std::count(text.data(), part.data(), '\n'));
}

}  // namespace snapcheck
