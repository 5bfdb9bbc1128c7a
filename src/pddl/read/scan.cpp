#include "pddl/read/scan.hpp"

#include <array>

#include "pddl/read/decode.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || c == '_'; }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\f'); }

constexpr auto ascii_name_parts = [] {
  std::array<bool, 256> table{};
  for (char c = 0; c < 127; ++c) {
    table.at(static_cast<unsigned char>(c)) = is_letter(c) || is_digit(c) || c == '-' || c == '.';
  }
  return table;
}();

struct Lexeme {
  TokenKind kind;
  std::size_t length;
};

/// The text from some position on. Past its end it reads as NUL.
class Rest {
 public:
  explicit Rest(std::string_view text) : text_(text) {}

  char operator[](std::size_t i) const { return i < text_.size() ? text_[i] : '\0'; }

  /// The length of the letter beyond ASCII at `i`, or 0.
  std::size_t wide_letter(std::size_t i) const {
    if (static_cast<unsigned char>((*this)[i]) < 0x80) return 0;
    const auto [code, length] = first_character(text_.substr(i));
    return (code >= 0xC0 && code <= 0x1FFF) || (code >= 0x3040 && code <= 0xD7FF) ? length : 0;
  }

  std::size_t skip_digits(std::size_t i) const {
    while (is_digit((*this)[i])) ++i;
    return i;
  }

  std::size_t skip_name_parts(std::size_t i) const {
    for (;;) {
      while (ascii_name_parts[static_cast<unsigned char>((*this)[i])]) ++i;
      const std::size_t wide = wide_letter(i);
      if (wide == 0) return i;
      i += wide;
    }
  }

  /// A number, a name, or else one stray character.
  Lexeme word() const {
    const Rest& c = *this;
    if (is_letter(c[0]) || wide_letter(0) > 0) return {NAME, skip_name_parts(0)};
    const std::size_t sign = c[0] == '-' ? 1 : 0;
    if (!is_digit(c[c[sign] == '.' ? sign + 1 : sign])) {
      return {STRAY, first_character(text_).length};
    }
    std::size_t number = skip_digits(sign);
    if (c[number] == '.') number = skip_digits(number + 1);
    if (c[number] == 'e') {
      const std::size_t digits = number + (c[number + 1] == '+' || c[number + 1] == '-' ? 2 : 1);
      if (is_digit(c[digits])) number = skip_digits(digits);
    }
    const std::size_t name = skip_name_parts(number);
    return name > number ? Lexeme{NAME, name} : Lexeme{NUMBER, number};
  }

  Lexeme prefixed(TokenKind kind) const {
    const std::size_t length = skip_name_parts(1);
    return {length > 1 ? kind : STRAY, length};
  }

  Lexeme elapsed_time() const {
    if ((*this)[1] != 't') return {STRAY, 1};
    const std::size_t length = skip_name_parts(2);
    return {length == 2 ? ELAPSED_TIME : STRAY, length};
  }

  Lexeme comment() const { return {COMMENT, std::min(text_.find('\n'), text_.size())}; }

 private:
  std::string_view text_;
};

Lexeme pddl_lexeme(Rest rest) {
  switch (rest[0]) {
    case '(': return {OPEN, 1};
    case ')': return {CLOSE, 1};
    case ';': return rest.comment();
    case '?': return rest.prefixed(VARIABLE);
    case ':': return rest.prefixed(KEY);
    case '+': return {PLUS, 1};
    case '*': return {TIMES, 1};
    case '/': return {SLASH, 1};
    case '^': return {POWER, 1};
    case '=': return {EQUALS, 1};
    case '<': return rest[1] == '=' ? Lexeme{AT_MOST, 2} : Lexeme{LESS, 1};
    case '>': return rest[1] == '=' ? Lexeme{AT_LEAST, 2} : Lexeme{GREATER, 1};
    case '#': return rest.elapsed_time();
    case '-': return rest.word().kind == STRAY ? Lexeme{MINUS, 1} : rest.word();
    default: return rest.word();
  }
}

Lexeme plan_lexeme(Rest rest, bool in_brackets) {
  switch (rest[0]) {
    case '(': return {in_brackets ? STRAY : OPEN, 1};
    case ')': return {in_brackets ? STRAY : CLOSE, 1};
    case '[': return {in_brackets ? STRAY : OPEN_BRACKET, 1};
    case ']': return {in_brackets ? CLOSE_BRACKET : STRAY, 1};
    case ';': return in_brackets ? Lexeme{SEMICOLON, 1} : rest.comment();
    case ':': return {COLON, 1};
    case '/': return {SLASH, 1};
    default: return rest.word();
  }
}

/// Most of a file is names in ASCII. This is the length of one that begins here, or else 0.
std::size_t plain_name(const char* first, const char* end) {
  if (!is_letter(*first)) return 0;
  const char* last = first + 1;
  while (last != end && ascii_name_parts[static_cast<unsigned char>(*last)]) ++last;
  const bool may_go_on = last != end && static_cast<unsigned char>(*last) >= 0x80;
  return may_go_on ? 0 : static_cast<std::size_t>(last - first);
}

template <typename Lexer>
void scan(std::string_view text, std::size_t position, Tokens& tokens, Lexer lexer) {
  const char* const end = text.data() + text.size();
  for (const char* next = text.data() + position; next != end;) {
    if (is_space(*next)) {
      ++next;
      continue;
    }
    Lexeme lexeme{NAME, plain_name(next, end)};
    if (lexeme.length == 0) lexeme = lexer(Rest({next, end}));
    if (lexeme.kind != COMMENT) {
      tokens.push_back(
          {lexeme.kind, static_cast<Index>(next - text.data()), static_cast<Index>(lexeme.length)});
    }
    next += lexeme.length;
  }
}

}  // namespace

Tokens scan_pddl(std::string_view text) {
  Tokens tokens;
  tokens.reserve(text.size() / 3);
  scan(text, 0, tokens, pddl_lexeme);
  return tokens;
}

void scan_plan_line(std::string_view text, std::string_view line, Tokens& tokens) {
  const auto start = static_cast<std::size_t>(line.data() - text.data());
  bool in_brackets = false;
  scan(text.substr(0, start + line.size()), start, tokens, [&](Rest rest) {
    const Lexeme lexeme = plan_lexeme(rest, in_brackets);
    if (lexeme.kind == OPEN_BRACKET || lexeme.kind == CLOSE_BRACKET) in_brackets = !in_brackets;
    return lexeme;
  });
}

}  // namespace snapcheck
