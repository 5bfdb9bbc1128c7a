#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace snapcheck {

/// Turns a file's bytes into valid UTF-8 with LF line ends and plain spaces, and without colour
/// codes. Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark; bytes that are none of
/// these are Latin-1, with the dashes and letters that Windows adds to it.
std::string decode(std::string bytes);

/// Puts '-' for each dash or minus sign of a word processor, and returns where those now are.
std::vector<std::size_t> replace_dashes(std::string& text);

struct Character {
  char32_t code;
  std::size_t length;
};

/// The first character of a text that is not empty: UTF-8 if it is valid, else one Latin-1 byte.
Character first_character(std::string_view text);

void append_utf8(std::string& text, char32_t code);

}  // namespace snapcheck
