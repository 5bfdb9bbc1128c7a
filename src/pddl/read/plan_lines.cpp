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

bool begins_like_step(std::span<const Token> line, std::string_view text) {
  const auto kind = [&](std::size_t i) { return i < line.size() ? line[i].kind : END_OF_LINE; };
  const std::string_view first = text_of(line.front(), text);
  if (kind(0) == OPEN || kind(0) == CLOSE || begins_like_duration(line)) return true;
  if (first == "step" && (kind(1) == NUMBER || kind(1) == END_OF_LINE)) return true;
  if (kind(0) == NUMBER) {
    const bool is_clock = kind(1) == COLON && kind(2) == NUMBER;
    const bool is_prose = kind(1) == NAME || (kind(1) == STRAY && kind(2) == NAME);
    return !(is_clock || is_prose) || has(line, OPEN_BRACKET) || kind(2) == OPEN || kind(3) == OPEN;
  }
  // A step behind a garbled time or a stray mark: `t=3: (go a)`, `> (go a)`, `x (go a) [2]`.
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (kind(i) != OPEN || kind(i + 1) != NAME) continue;
    std::size_t close = i + 1;
    while (kind(close) == NAME) ++close;
    if (kind(close) != CLOSE) continue;
    if (kind(close + 1) == OPEN_BRACKET && kind(close + 2) == NUMBER) return true;
    const std::string_view lead = text.substr(line[0].offset, line[i].offset - line[0].offset);
    const bool is_one_word =
        lead.find_first_not_of(" \t:", lead.find(' ')) == std::string_view::npos;
    if (kind(close + 1) == END_OF_LINE &&
        (is_one_word || (kind(i - 1) == COLON && kind(i - 2) == NUMBER))) {
      return true;
    }
  }
  return false;
}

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
    if (!continues && !begins_like_step(added, text_)) {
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
    const Token last = added.back();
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
    // Steps, a marker and nothing more: the marker was a remark, or the log is cut off.
    if (plan.tokens.empty() && (log.other_lines == 0 || has(log.tokens, COLON))) {
      source.error(marker, "steps come before this marker of a plan, and none after it");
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
