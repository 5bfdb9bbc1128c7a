#include "pddl/read/decode.hpp"

#include <array>
#include <optional>

namespace snapcheck {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t replacement = 0xFFFD;
constexpr char escape = 0x1B;

bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

struct WideEncoding {
  std::size_t width;
  bool big_endian;

  char32_t unit(std::string_view bytes) const {
    char32_t code = 0;
    for (std::size_t i = 0; i < width; ++i) {
      code = (code << 8U) | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    return code;
  }

  Character first_character(std::string_view bytes) const {
    if (bytes.size() < width) return {replacement, bytes.size()};
    const char32_t code = unit(bytes);
    if (code >= 0xD800 && code < 0xDC00 && bytes.size() >= 2 * width) {
      if (const char32_t low = unit(bytes.substr(width)); low >= 0xDC00 && low <= 0xDFFF) {
        return {0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00), 2 * width};
      }
    }
    return {is_surrogate(code) || code > 0x10FFFF ? replacement : code, width};
  }
};

/// Without a mark, the zero bytes of the first character tell: it is ASCII in any PDDL file.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  for (const WideEncoding encoding :
       {WideEncoding{4, false}, WideEncoding{4, true}, WideEncoding{2, false}, {2, true}}) {
    if (bytes.size() < encoding.width) continue;
    const char32_t first = encoding.unit(bytes);
    if (first == byte_order_mark || (first > 0 && first < 0x80)) return encoding;
  }
  return std::nullopt;
}

/// Whether it is ASCII that needs no change, other than to its line ends.
bool is_plain(std::string_view bytes) {
  unsigned char odd = 0;
  for (const char byte : bytes) {
    const auto c = static_cast<unsigned char>(byte);
    odd |= static_cast<unsigned char>(c >= 0x80 || c == 0 || c == 0x1A || c == escape);
  }
  return odd == 0;
}

bool has_bare_return(std::string_view bytes) {
  for (std::size_t i = bytes.find('\r'); i != std::string_view::npos; i = bytes.find('\r', i + 1)) {
    if (!bytes.substr(i).starts_with("\r\n")) return true;
  }
  return false;
}

/// Windows has dashes and letters where Latin-1 has controls. And two capitals are longer in UTF-8
/// than their small letters, which lower_case does not allow.
char32_t usual_form(char32_t code) {
  switch (code) {
    case 0x8A: return U'Š';
    case 0x8C: return U'Œ';
    case 0x8E: return U'Ž';
    case 0x96: return U'–';
    case 0x97: return U'—';
    case 0x9A: return U'š';
    case 0x9C: return U'œ';
    case 0x9E: return U'ž';
    case 0x9F: return U'Ÿ';
    case U'İ': return 'I';
    case U'ẞ': return U'ß';
    default: return code;
  }
}

bool is_dash(char32_t code) {
  return (code >= 0x2010 && code <= 0x2015) || code == 0x2043 || code == 0x2212 || code == 0xFE58 ||
         code == 0xFE63 || code == 0xFF0D;
}

bool is_space(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F ||
         code == 0x3000;
}

/// Byte-order marks, also where files were joined; zero-width spaces; DOS's end-of-file mark.
bool is_invisible(char32_t code) {
  return code == byte_order_mark || code == 0x200B || code == 0x2060 || code == 0x1A;
}

/// Planners print a bare CR to redraw a line that is blank or shows progress, such as "10%". In a
/// file that has LFs, such a CR ends no line.
enum class LineKind : unsigned char { blank, progress, text, steps_or_comment };

LineKind kind_after(LineKind line, char32_t code) {
  if (code == '\n') return LineKind::blank;
  if (code == '(' || code == ';' || line == LineKind::steps_or_comment)
    return LineKind::steps_or_comment;
  return code == '%' || line == LineKind::progress ? LineKind::progress : LineKind::text;
}

/// Takes a terminal's colour code, such as ESC[01;34m, off the end of the text.
void drop_colour_code(std::string& text) {
  if (!text.ends_with('m')) return;
  const std::size_t bracket = text.find_last_not_of("0123456789;", text.size() - 2);
  if (bracket > 0 && bracket < text.size() && text[bracket] == '[' && text[bracket - 1] == escape) {
    text.resize(bracket - 1);
  }
}

/// The bytes are whole lines.
void append_decoded(std::string& text, std::string_view bytes,
                    const std::optional<WideEncoding>& wide, bool has_line_feeds) {
  char32_t previous = 0;
  LineKind line = LineKind::blank;
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto [code, length] = wide ? wide->first_character(rest) : first_character(rest);
    rest.remove_prefix(length);
    if (code == '\r' && has_line_feeds && !rest.starts_with('\n') && line <= LineKind::progress) {
      text += ' ';
      continue;
    }
    if (is_space(code)) {
      text += ' ';
    } else if (code == '\r' || code == 0x2028 || code == 0x2029) {
      text += '\n';
    } else if (!is_invisible(code) && (code != '\n' || previous != '\r')) {
      append_utf8(text, usual_form(code));
    }
    previous = code;
    line = kind_after(line, text.ends_with('\n') ? '\n' : code);
    drop_colour_code(text);
  }
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const Character latin1{lead, 1};
  const std::size_t length = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return latin1;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80U) return latin1;
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  if (code < least.at(length) || code > 0x10FFFF || is_surrogate(code)) return latin1;
  return {code, length};
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  unsigned following = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
  text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * following)) & 0x3FU));
}

std::string decode(std::string bytes) {
  if (is_plain(bytes) && !has_bare_return(bytes)) {
    if (bytes.find('\r') != std::string::npos) std::erase(bytes, '\r');
    return bytes;
  }
  const std::optional<WideEncoding> wide = wide_encoding_of(bytes);
  std::string text;
  text.reserve(bytes.size());
  if (wide) {
    append_decoded(text, bytes, wide, false);
    return text;
  }
  // A few odd characters must not slow down all other lines.
  const bool has_line_feeds = bytes.find('\n') != std::string::npos;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    rest.remove_prefix(line.size());
    if (!is_plain(line) || has_bare_return(line)) {
      append_decoded(text, line, std::nullopt, has_line_feeds);
    } else if (line.ends_with("\r\n")) {
      text.append(line.substr(0, line.size() - 2)) += '\n';
    } else {
      text += line;
    }
  }
  return text;
}

std::vector<std::size_t> replace_dashes(std::string& text) {
  std::vector<std::size_t> offsets;
  // In UTF-8, each of them begins with one of these bytes.
  if (text.find('\xE2') == std::string::npos && text.find('\xEF') == std::string::npos)
    return offsets;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i, ++kept) {
    char byte = text[i];
    if (byte == '\xE2' || byte == '\xEF') {
      if (const auto [code, length] = first_character(std::string_view(text).substr(i));
          is_dash(code)) {
        offsets.push_back(kept);
        byte = '-';
        i += length - 1;
      }
    }
    text[kept] = byte;
  }
  text.resize(kept);
  return offsets;
}

}  // namespace snapcheck
