#include "pddl/read/logs/line.hpp"

#include "pddl/read/logs/text.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(" \t("));
}

/// A time, perhaps garbled: `2.5`, `+1`, `1.0.0`, `1e-`, `nan`.
bool looks_like_time(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of("+-."), word.size()));
  return word.starts_with("nan:") || word.starts_with("inf:") || begins_with_digit(word);
}

/// Not a clock time or a figure in a log, such as `12:30:01 started` or `0.02 seconds total`.
bool begins_with_timestamp(const Line& line, bool is_ff_plan) {
  const std::string_view word = first_word(line.text());
  if (!looks_like_time(word)) return false;
  const std::string_view rest = trimmed(line.text().substr(word.size()));
  if (rest.starts_with('(') || rest.starts_with(':')) return true;
  if (std::ranges::count(word, ':') == 1 && (word.ends_with(':') || line.kind(2) != NUMBER)) {
    return true;
  }
  if (rest.empty()) return word.find_first_not_of("0123456789+-./,e") == std::string_view::npos;
  if (is_ff_plan && word.find_first_not_of("0123456789") == std::string_view::npos) return true;
  return rest.find(')') < rest.find('(') || rest.ends_with(']');
}

/// A step behind something else: `t=3: (go a)`, `> (go a)`, `see (go a) [2]`.
bool hides_step(const Line& line) {
  const std::size_t second_word =
      line.text().find_first_not_of(" \t:", first_word(line.text()).size());
  for (std::size_t i = 1; i < line.tokens.size(); ++i) {
    if (line.kind(i) != OPEN || line.kind(i + 1) != NAME) continue;
    std::size_t close = i + 1;
    while (line.kind(close) == NAME) ++close;
    if (line.kind(close) != CLOSE) continue;
    const Line rest{line.tokens.subspan(close + 1), line.file};
    if (rest.begins_like_duration()) return true;
    const bool is_second_word = second_word == line.tokens[i].offset - line.tokens[0].offset;
    const bool follows_time = line.kind(i - 1) == COLON && line.kind(i - 2) == NUMBER;
    if ((rest.kind(0) == END_OF_LINE || rest.kind(0) == OPEN) && (is_second_word || follows_time)) {
      return true;
    }
  }
  return false;
}

/// `go(a, b)`, which is a step only after a time or in a log that is known to write them so.
bool is_call(const Line& line) {
  return line.kind(0) == NAME && line.kind(1) == OPEN && line.kind(2) == NAME &&
         line.kind(3) == STRAY && line.word(3) == "," && line.tokens.back().kind == CLOSE &&
         line.tokens[1].offset == line.tokens[0].offset + line.tokens[0].extent;
}

}  // namespace

std::string_view Line::text() const {
  const Token& last = tokens.back();
  return file.substr(tokens[0].offset, last.offset + last.extent - tokens[0].offset);
}

bool Line::begins_like_step(bool is_ff_plan) const {
  if (kind(0) == OPEN || kind(0) == CLOSE ||
      (kind(0) == NUMBER && kind(1) == COLON && kind(2) == OPEN)) {
    return true;
  }
  return begins_like_duration() ||
         (first_word(text()) == "step" && (kind(1) == NUMBER || kind(1) == END_OF_LINE)) ||
         begins_with_timestamp(*this, is_ff_plan) || hides_step(*this) || is_call(*this);
}

bool Line::begins_like_duration() const {
  if (kind(0) != OPEN_BRACKET || tokens.size() < 3) return kind(0) == OPEN_BRACKET;
  if (kind(1) == NUMBER) return kind(2) == CLOSE_BRACKET || kind(2) == SLASH;
  return tokens[1].extent == 1 && kind(2) == COLON;
}

std::optional<Rational> Line::time() const {
  const std::size_t i = word(0) == "step" ? 1 : 0;
  if (kind(i) != NUMBER) return std::nullopt;
  std::string number(word(i));
  if (kind(i + 1) == SLASH && kind(i + 2) == NUMBER) number.append("/").append(word(i + 2));
  try {
    return Rational::parse(number);
  } catch (const LimitExceeded&) {
    return std::nullopt;  // It is reported, with its place, when the step is read.
  }
}

void Period::add(const std::optional<Rational>& time) {
  if (!time) return;
  if (!first || *time < *first) first = time;
  if (!last || *time > *last) last = time;
}

}  // namespace snapcheck
