#include "pddl/read/plan_lines.hpp"

#include <array>
#include <span>

#include "pddl/read/scan.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// What planners print just before a plan: POPF and OPTIC (two), FF, LPG, and TFD (two).
constexpr auto markers = std::to_array<std::string_view>(
    {";;;; solution found", "; plan found with metric", "ff: found legal plan as follows",
     "plan computed:", "found new plan:", "rescheduled plan:"});

/// Where the line after the last marker starts, or 0.
std::size_t start_of_plan(std::string_view text) {
  std::size_t start = 0;
  for (const std::string_view marker : markers) {
    for (std::size_t found = text.find(marker); found != std::string_view::npos;) {
      const std::size_t line_start = text.rfind('\n', found) + 1;
      const std::size_t line_end = std::min(text.find('\n', found), text.size());
      // OPTIC prints its first marker in the middle of a line. The others are not to be taken from
      // the middle of a comment.
      if (marker == markers.front() || text.find_first_not_of(" \t", line_start) == found) {
        start = std::max(start, line_end);
      }
      found = text.find(marker, line_end);
    }
  }
  return start;
}

bool has(std::span<const Token> line, TokenKind kind) {
  return std::ranges::find(line, kind, &Token::kind) != line.end();
}

/// `[2.5]` or `[D:2.5`, and not a log's `[INFO]` or `[10%]`.
bool begins_like_duration(std::span<const Token> line) {
  if (line.front().kind != OPEN_BRACKET || line.size() < 3) {
    return line.front().kind == OPEN_BRACKET;
  }
  if (line[1].kind == NUMBER) return line[2].kind == CLOSE_BRACKET || line[2].kind == SLASH;
  return line[1].extent == 1 && line[2].kind == COLON;
}

/// A time, perhaps garbled: `2.5`, `+1`, `1.0.0`, `1e-`, `nan`.
bool looks_like_time(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of("+-."), word.size()));
  return word.starts_with("nan:") || word.starts_with("inf:") ||
         (!word.empty() && word[0] >= '0' && word[0] <= '9');
}

/// A line with tokens, and what it may be.
struct Line {
  std::span<const Token> tokens;
  std::string_view text;  ///< From its first token to its last.

  TokenKind kind(std::size_t i) const { return i < tokens.size() ? tokens[i].kind : END_OF_LINE; }
  std::string_view first_word() const { return text.substr(0, text.find_first_of(" \t(")); }

  /// Not a clock time or a figure in a log, such as `12:30:01 started` or `0.02 seconds total`.
  bool begins_with_timestamp(bool is_ff_plan) const {
    const std::string_view word = first_word();
    if (!looks_like_time(word)) return false;
    const std::string_view rest =
        text.substr(std::min(text.find_first_not_of(" \t", word.size()), text.size()));
    if (rest.starts_with('(') || rest.starts_with(':')) return true;
    if (std::ranges::count(word, ':') == 1 && (word.ends_with(':') || kind(2) != NUMBER)) {
      return true;
    }
    if (rest.empty()) return word.find_first_not_of("0123456789+-./,e") == std::string_view::npos;
    if (is_ff_plan && word.find_first_not_of("0123456789") == std::string_view::npos) return true;
    return rest.find(')') < rest.find('(') || rest.ends_with(']');
  }

  /// A step behind something else: `t=3: (go a)`, `> (go a)`, `see (go a) [2]`.
  bool hides_step() const {
    for (std::size_t i = 1; i < tokens.size(); ++i) {
      if (kind(i) != OPEN || kind(i + 1) != NAME) continue;
      std::size_t close = i + 1;
      while (kind(close) == NAME) ++close;
      if (kind(close) != CLOSE) continue;
      if (kind(close + 1) == OPEN_BRACKET && begins_like_duration(tokens.subspan(close + 1))) {
        return true;
      }
      const bool is_second_word = text.find_first_not_of(" \t:", first_word().size()) ==
                                  tokens[i].offset - tokens[0].offset;
      const bool follows_time = kind(i - 1) == COLON && kind(i - 2) == NUMBER;
      if ((kind(close + 1) == END_OF_LINE || kind(close + 1) == OPEN) &&
          (is_second_word || follows_time)) {
        return true;
      }
    }
    return false;
  }

  bool begins_like_step(bool is_ff_plan) const {
    return kind(0) == OPEN || kind(0) == CLOSE || begins_like_duration(tokens) ||
           (first_word() == "step" && (kind(1) == NUMBER || kind(1) == END_OF_LINE)) ||
           begins_with_timestamp(is_ff_plan) || hides_step();
  }
};

class LineSorter {
 public:
  explicit LineSorter(std::string_view text) : text_(text) {}

  void add_lines(std::string_view part) {
    tokens.reserve(part.size() / 3);
    while (!part.empty()) {
      const std::size_t length = std::min(part.find('\n'), part.size());
      add_line(part.substr(0, length));
      part.remove_prefix(std::min(length + 1, part.size()));
    }
  }

  Tokens tokens;
  std::size_t other_lines = 0;
  std::string_view first_other;

 private:
  void add_line(std::string_view line) {
    const std::size_t first = tokens.size();
    scan_plan_line(text_, line, tokens);
    if (tokens.size() == first) return;
    const std::span<Token> added = std::span(tokens).subspan(first);
    const bool continues = first > 0 && continues_step(added, tokens[first - 2].kind);
    const Token last = added.back();
    const Line seen{added, text_.substr(added.front().offset,
                                        last.offset + last.extent - added.front().offset)};
    if (!continues && !seen.begins_like_step(is_ff_plan_)) {
      if (other_lines++ == 0) first_other = line.substr(line.find_first_not_of(" \t"));
      tokens.resize(first);
      return;
    }

    if (text_of(added.front(), text_) == "step" && !continues) {
      added.front().kind = STEP;
      is_ff_plan_ = true;
    }
    const bool has_words = is_ff_plan_ && !continues && !has(added, OPEN);
    bool in_brackets = false;
    for (Token& token : added) {
      if (token.kind == OPEN || token.kind == CLOSE) in_parentheses_ = token.kind == OPEN;
      in_brackets = in_brackets || token.kind == OPEN_BRACKET;
      if (has_words && token.kind == NAME && !in_brackets) token.kind = WORD;
    }
    if (continues) tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(first) - 1);
    tokens.push_back({END_OF_LINE, false, last.offset + last.extent, 0});
  }

  bool continues_step(std::span<const Token> line, TokenKind previous) {
    const TokenKind first = line.front().kind;
    if (in_parentheses_ && (first == NAME || first == CLOSE)) return true;
    in_parentheses_ = false;
    return (first == OPEN && previous == COLON) ||
           (begins_like_duration(line) && previous == CLOSE);
  }

  std::string_view text_;
  bool in_parentheses_ = false;
  bool is_ff_plan_ = false;
};

}  // namespace

Tokens plan_tokens(Source& source) {
  const std::string_view text = source.text();
  const std::size_t start = start_of_plan(text);
  LineSorter log(text);
  log.add_lines(text.substr(0, start));
  LineSorter plan(text);
  plan.add_lines(text.substr(start));

  if (log.other_lines > 0 || !log.tokens.empty()) {
    const std::size_t line_start = text.rfind('\n', start - 1) + 1;
    const std::string_view marker = text.substr(line_start, start - line_start);
    if (plan.tokens.empty()) {
      source.error(marker, "no step follows this last marker of a plan; is the log cut off?");
      throw StopReading{};
    }
    source.warn(marker, "this is a planner's log; the plan is what follows this last marker");
  }
  if (plan.other_lines > 0 && plan.tokens.empty()) {
    source.error(plan.first_other, "this file has text but no step; a step is `0.5: (go a b) [2]`");
  } else if (plan.other_lines > 0) {
    source.warn(plan.first_other, formatted("skipped {} of text with no step; this is the first",
                                            counted(plan.other_lines, "line")));
  }
  return std::move(plan.tokens);
}

}  // namespace snapcheck
