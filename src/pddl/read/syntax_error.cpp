#include "pddl/read/syntax_error.hpp"

#include "pddl/read/decode.hpp"
#include "pddl/read/keywords.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

std::string describe(TokenKind kind) {
  if (const auto keyword = find_keyword(kind)) return quoted_name(keyword->spelling);
  switch (kind) {
    case OPEN: return "'('";
    case CLOSE: return "')'";
    case NUMBER: return "a number";
    case NAME: return "a name";
    case VARIABLE: return "a variable";
    case KEY: return "a requirement flag";
    case PLUS: return "'+'";
    case MINUS: return "'-'";
    case TIMES: return "'*'";
    case LESS: return "'<'";
    case AT_MOST: return "'<='";
    case EQUALS: return "'='";
    case AT_LEAST: return "'>='";
    case GREATER: return "'>'";
    case COLON: return "':'";
    case OPEN_BRACKET: return "'['";
    case CLOSE_BRACKET: return "']'";
    case END_OF_LINE: return "the end of the line";
    default: return "";
  }
}

std::string list_of(const std::vector<TokenKind>& kinds) {
  std::vector<std::string> names;
  for (const TokenKind kind : kinds) {
    if (std::string name = describe(kind); !name.empty()) names.push_back(std::move(name));
  }
  std::string text = names.empty() ? "the end of the file" : names.front();
  for (std::size_t i = 1; i < names.size(); ++i) {
    text += (i + 1 == names.size() ? " or " : ", ") + names[i];
  }
  return text;
}

bool is_decimal_comma(const Token& token, std::string_view text) {
  const auto is_digit = [&](std::size_t i) {
    return i < text.size() && text[i] >= '0' && text[i] <= '9';
  };
  return text[token.offset] == ',' && is_digit(token.offset - 1) && is_digit(token.offset + 1);
}

std::string stray_character(const Token& token, std::string_view text) {
  if (is_decimal_comma(token, text)) {
    return "this looks like a decimal comma; write a point, and no thousands separator";
  }
  const char32_t code = first_character(text_of(token, text)).code;
  if (code > ' ' && code < 0x7F) return formatted("unexpected character '{}'", text[token.offset]);
  return formatted("unexpected character U+{:04X}", static_cast<unsigned>(code));
}

std::string likely_cause(const SyntaxError& error, const Token& token, std::string_view word) {
  const bool at_head = contains(error.expected, AND);
  if (at_head && error.rule == "timedEffect") {
    return token.kind == OVER ? "; 'over all' has no effects"
                              : "; an effect of a durative action needs 'at start' or 'at end'";
  }
  if (at_head && error.rule == "timedFormula") {
    return "; a condition of a durative action needs 'at start', 'over all' or 'at end'";
  }
  if (at_head && is_modal(token.kind)) return "; a trajectory constraint belongs in :constraints";
  if (const auto keyword = find_keyword(word);
      error.rule == "constraint" && keyword && is_modal(keyword->kind)) {
    return "; its formulas belong in parentheses";
  }
  if (at_head && error.rule != "constraint" && (token.kind == AT || token.kind == OVER)) {
    return "; only a durative action has timed parts, and they do not nest";
  }
  if (token.kind == END_OF_LINE) return "; is the file cut off?";
  if (token.kind != KEY && token.kind != NAME) return "";
  Suggestion suggestion(word);
  for (const TokenKind kind : error.expected) {
    if (const auto keyword = find_keyword(kind)) suggestion.consider(keyword->spelling);
  }
  return suggestion.hint();
}

}  // namespace

void report(const SyntaxError& error, std::span<const Token> tokens, Source& source) {
  const Token& token = tokens[std::min(error.position, tokens.size() - 1)];
  const std::string_view place = text_of(token, source.text());
  if (token.kind == STRAY) {
    source.error(place, stray_character(token, source.text()));
    return;
  }
  // `(forall ?x ...)` and the like read as an atom up to here.
  std::size_t head = error.position;
  while (head > 0 && (tokens[head - 1].kind == NAME || tokens[head - 1].kind == VARIABLE)) --head;
  if (head > 0 && head < error.position && tokens[head - 1].kind == OPEN) {
    const std::string_view word = text_of(tokens[head], source.text());
    if (const auto keyword = find_keyword(word); keyword && !keyword->usage.empty()) {
      source.error(word, formatted("'{}' is written {}", word, keyword->usage));
      return;
    }
  }
  const std::string found =
      token.kind == END_OF_LINE ? describe(END_OF_LINE) : quoted_name(source.as_written(place));
  source.error(place, formatted("expected {}, found {}{}", list_of(error.expected), found,
                                likely_cause(error, token, place)));
}

}  // namespace snapcheck
