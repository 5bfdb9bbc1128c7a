#include "pddl/read/logs/notations.hpp"

#include <array>

namespace snapcheck {
namespace {

using enum TokenKind;

/// Reads a line from the left, and builds its standard form. Punctuation is known by its text,
/// since its kind depends on whether it stands in brackets.
class Rewriter {
 public:
  Rewriter(std::span<const Token> line, std::string_view text) : rest_(line), text_(text) {}

  bool is_done() const { return rest_.empty(); }
  bool is_at(TokenKind kind) const { return !is_done() && rest_.front().kind == kind; }
  bool is_indented() const { return rest_[0].offset > 0 && text_[rest_[0].offset - 1] != '\n'; }
  std::string_view word() const { return is_done() ? "" : text_of(rest_.front(), text_); }

  bool skip(std::string_view expected) { return word() == expected && advance(); }
  bool skip(TokenKind kind) { return is_at(kind) && advance(); }
  bool skip_past(std::string_view expected) {
    while (!is_done() && word() != expected) advance();
    return skip(expected);
  }

  bool keep(TokenKind kind) {
    if (is_at(kind)) tokens.push_back(rest_.front());
    return skip(kind);
  }
  bool keep_rest() {
    append(tokens, std::exchange(rest_, {}));
    return true;
  }

  /// Adds punctuation that the line lacks, at the place that has been reached.
  bool add(TokenKind kind) {
    tokens.push_back({.kind = kind, .offset = is_done() ? last_ : rest_[0].offset, .extent = 1});
    return true;
  }

  Tokens tokens;

 private:
  bool advance() {
    last_ = rest_.front().offset;
    rest_ = rest_.subspan(1);
    return true;
  }

  std::span<const Token> rest_;
  std::string_view text_;
  Index last_ = 0;
};

bool keep_time(Rewriter& r) {
  return r.keep(NUMBER) && (!r.keep(SLASH) || r.keep(NUMBER)) && r.keep(COLON);
}

bool keep_duration(Rewriter& r) { return r.is_done() || (r.is_at(OPEN_BRACKET) && r.keep_rest()); }

bool keep_arguments(Rewriter& r) {
  if (r.skip(")")) return true;
  while (r.keep(NAME)) {
    if (!r.skip(",")) return r.skip(")");
  }
  return false;
}

bool keep_call(Rewriter& r, bool may_be_bare) {
  return r.add(OPEN) && r.keep(NAME) && (r.skip("(") ? keep_arguments(r) : may_be_bare) &&
         r.add(CLOSE);
}

bool numbered(Rewriter& r) {
  const std::string_view number = r.word();
  const std::string_view tail =
      number.substr(std::min(number.find_first_not_of("0123456789"), number.size()));
  return r.keep(NUMBER) && (tail == "." || (tail.empty() && r.skip(CLOSE))) && r.is_at(OPEN) &&
         r.add(COLON) && r.keep_rest();
}

bool timed_call(Rewriter& r) { return keep_time(r) && keep_call(r, false) && keep_duration(r); }

bool bare(Rewriter& r) {
  if (!keep_time(r) || !r.add(OPEN) || !r.keep(NAME)) return false;
  while (r.keep(NAME)) continue;
  return r.add(CLOSE) && r.is_at(OPEN_BRACKET) && r.keep_rest();
}

bool advancing(Rewriter& r) {
  return r.keep(NUMBER) && r.skip(COLON) && (r.skip("advance-time") || r.skip("time-passing")) &&
         r.skip(OPEN_BRACKET) && r.keep(NUMBER) && r.skip(CLOSE_BRACKET) && r.is_done();
}

/// Z3 puts a question mark after a decimal that it has cut short.
bool rounded(Rewriter& r) {
  if (!r.keep(NUMBER)) return false;
  const bool time_is_rounded = r.skip("?");
  if (!r.keep(COLON) || !r.keep(OPEN)) return false;
  while (r.keep(NAME)) continue;
  return r.keep(CLOSE) && r.keep(OPEN_BRACKET) && r.keep(NUMBER) &&
         (r.skip("?") || time_is_rounded) && r.keep(CLOSE_BRACKET) && r.is_done();
}

bool waiting(Rewriter& r) {
  const bool is_old = r.skip(OPEN);
  if (!r.skip(NUMBER)) return false;
  if (!(is_old ? r.skip(",") && r.keep(NUMBER) && r.skip(CLOSE) : r.skip(COLON))) return false;
  if (!r.skip("-")) return false;
  while (r.skip("-") || r.skip(">")) continue;
  if (!r.word().starts_with("waiting") || !r.skip(NAME)) return false;
  return (is_old || (r.skip(OPEN_BRACKET) && r.keep(NUMBER) && r.skip(CLOSE_BRACKET))) &&
         r.is_done();
}

bool plan_end(Rewriter& r) {
  return r.keep(NUMBER) && (!r.keep(SLASH) || r.keep(NUMBER)) && r.skip(COLON) && r.skip("@") &&
         r.skip("planend") && r.is_done();
}

bool with_cost(Rewriter& r) {
  if (r.skip("[") && !(r.skip("t") && r.skip_past("]"))) return false;
  if (!r.add(OPEN) || !r.keep(NAME)) return false;
  while (r.keep(NAME)) continue;
  return r.add(CLOSE) && r.skip(OPEN) && r.skip(NUMBER) && r.skip(CLOSE) && r.is_done();
}

bool with_parameters(Rewriter& r) {
  if (r.skip(OPEN) && !(r.keep(NUMBER) && r.skip(CLOSE) && r.add(COLON))) return false;
  if (r.is_at(NUMBER) && !keep_time(r)) return false;
  if (!r.add(OPEN) || !r.keep(NAME) || !r.skip("parameters") || !r.skip(COLON)) return false;
  while (r.keep(NAME)) {
    if (!r.skip("-") || !r.skip(NAME)) return false;
  }
  return r.is_done() && r.add(CLOSE);
}

bool python_call(Rewriter& r) {
  const bool may_be_bare = r.is_indented() || r.is_at(NUMBER);
  return (!r.is_at(NUMBER) || keep_time(r)) && keep_call(r, may_be_bare) && keep_duration(r);
}

bool keep_fraction(Rewriter& r) {
  return r.skip("fraction") && r.skip("(") && r.keep(NUMBER) && r.add(SLASH) && r.skip(",") &&
         r.keep(NUMBER) && r.skip(")");
}

/// `(Fraction(1, 2), go(a, b), Fraction(2, 1))`, with `None` for no duration.
bool keep_tuple(Rewriter& r) {
  return r.skip("(") && keep_fraction(r) && r.add(COLON) && r.skip(",") && keep_call(r, true) &&
         r.skip(",") &&
         (r.skip("none") || (r.add(OPEN_BRACKET) && keep_fraction(r) && r.add(CLOSE_BRACKET))) &&
         r.skip(")");
}

/// `SequentialPlan([...])` or `TimeTriggeredPlan([...])`, after any other words.
bool python_list(Rewriter& r) {
  Rewriter timed = r;
  const bool is_timed = timed.skip_past("timetriggeredplan");
  if (is_timed) r = timed;
  if (!(is_timed || r.skip_past("sequentialplan")) || !r.skip("(") || !r.skip("[")) return false;
  for (bool is_first = true; !r.skip("]"); is_first = false) {
    if (!is_first && !r.skip(",")) return false;
    if (!(is_timed ? keep_tuple(r) : keep_call(r, true))) return false;
  }
  return r.skip(")") && r.is_done();
}

struct Rewriting {
  bool (*apply)(Rewriter&);
  Form form;
  Notation only_in = Notation::standard;  ///< The standard is part of every notation.
};

constexpr auto rewritings = std::to_array<Rewriting>({
    {with_cost, Form::planners_own, Notation::costs},
    {with_parameters, Form::planners_own, Notation::parameters},
    {python_call, Form::planners_own, Notation::calls},
    {python_list, Form::planners_own, Notation::calls},
    {numbered, Form::numbered},
    {timed_call, Form::call},
    {rounded, Form::rounded},
    {waiting, Form::waiting},
    {advancing, Form::advancing},
    {bare, Form::bare},
    {plan_end, Form::plan_end},
});

/// Spares the lines of a plain plan every attempt.
bool is_plainly_standard(std::span<const Token> line) {
  if (line.size() < 3 || line[line.size() - 2].kind == STRAY) return false;
  return (line[0].kind == OPEN && line[1].kind == NAME) ||
         (line[0].kind == NUMBER && line[1].kind == COLON && line[2].kind == OPEN);
}

/// `2.` or `2)` before a step that has a time of its own, and `step 2:` before any.
std::size_t numbering_in(std::span<const Token> line, std::string_view text) {
  const auto word = [&](std::size_t i) { return i < line.size() ? text_of(line[i], text) : ""; };
  const std::size_t size = word(0) == "step" ? 3 : (word(1) == ")" ? 2 : 1);
  if (line.size() < size + 3 || line[size].kind != NUMBER || line[size + 1].kind != COLON) return 0;
  if (size == 3) return line[1].kind == NUMBER && line[2].kind == COLON ? size : 0;
  return line[0].kind == NUMBER && (size == 2 || word(0).ends_with('.')) ? size : 0;
}

/// Whether it ends as a step does, and has at most a time or a number before that step.
bool is_only_steps(std::span<const Token> line, std::string_view text) {
  const auto open = std::ranges::find(line, OPEN, &Token::kind);
  const auto is_prefix = [&](const Token& token) {
    return token.kind == NAME ? text_of(token, text) == "step" : token.kind != STRAY;
  };
  return open != line.end() && std::all_of(line.begin(), open, is_prefix) &&
         (line.back().kind == CLOSE || line.back().kind == CLOSE_BRACKET);
}

}  // namespace

std::optional<Tokens> undecorated(std::span<const Token> line, std::string_view text) {
  if (is_plainly_standard(line) && line.back().kind != STRAY) return std::nullopt;
  constexpr std::array list_marks{"-", "+", "\u2022"};
  Tokens kept;
  bool is_in_step = false;
  for (const Token& token : line) {
    const std::string_view word = text_of(token, text);
    const bool is_emphasis = word.find_first_not_of("*`_") == std::string_view::npos;
    const bool is_mark = is_emphasis || (&token == line.data() && contains(list_marks, word));
    if (token.kind == OPEN || token.kind == OPEN_BRACKET) is_in_step = true;
    if (is_in_step || !is_mark) kept.push_back(token);
    if (token.kind == CLOSE || token.kind == CLOSE_BRACKET) is_in_step = false;
  }
  kept.erase(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(numbering_in(kept, text)));
  if (kept.size() == line.size() || !is_only_steps(kept, text)) return std::nullopt;
  return kept;
}

std::optional<Rewritten> rewrite(std::span<const Token> line, std::string_view text,
                                 Notation notation) {
  if (is_plainly_standard(line)) return std::nullopt;
  for (const auto& [apply, form, only_in] : rewritings) {
    if (only_in != Notation::standard && only_in != notation) continue;
    if (Rewriter r(line, text); apply(r)) return Rewritten{form, std::move(r.tokens)};
  }
  return std::nullopt;
}

}  // namespace snapcheck
