#pragma once

#include <optional>
#include <span>

#include "number/rational.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// The tokens of one line, of which there is at least one, and what they look like.
struct Line {
  std::span<const Token> tokens;
  std::string_view file;

  TokenKind kind(std::size_t i) const {
    return i < tokens.size() ? tokens[i].kind : TokenKind::END_OF_LINE;
  }
  std::string_view word(std::size_t i) const { return text_of(tokens[i], file); }
  /// From the first token to the last.
  std::string_view text() const;

  /// It may be a step, however damaged, and so must not be skipped.
  bool begins_like_step(bool is_ff_plan) const;
  /// `[2.5]` or `[D:2.5`, and not a log's `[INFO]` or `[10%]`.
  bool begins_like_duration() const;
  /// The start of its first step, if it has one.
  std::optional<Rational> time() const;
};

/// The earliest and the latest start of some steps.
struct Period {
  std::optional<Rational> first;
  std::optional<Rational> last;

  void add(const std::optional<Rational>& time);
  /// Whether a step at this time can only be more of the same plan, and not the start of another.
  bool goes_on_at(const std::optional<Rational>& time) const {
    return time && first && *time > *first && *time >= *last;
  }
};

}  // namespace snapcheck
