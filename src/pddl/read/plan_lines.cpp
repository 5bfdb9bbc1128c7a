#include "pddl/read/plan_lines.hpp"

#include "pddl/read/denials.hpp"
#include "pddl/read/logs/log.hpp"
#include "pddl/read/logs/step_lines.hpp"
#include "pddl/read/logs/text.hpp"
#include "pddl/read/prose.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

/// A line that is no step, and may part two plans.
struct Gap {
  std::string_view line;
  std::size_t position;  ///< Of the token that follows it.
};

bool is_marker(const NotALog& file, std::string_view comment) {
  return std::ranges::any_of(file.planners, [&](const Planner* planner) {
    const LineRule* rule = rule_for(*planner, squeezed(comment));
    return rule != nullptr && rule->role == Role::marker && rule->sign == Sign::yes;
  });
}

/// As other languages write one.
bool is_comment(std::string_view line) { return line.starts_with('#') || line.starts_with("//"); }

bool denies_plan(std::string_view line) {
  return std::ranges::any_of(
      denials, [&](std::string_view words) { return line.find(words) != std::string_view::npos; });
}

void check_is_plan(Source& source, const Tokens& tokens) {
  if (tokens.size() > 2 && text_of(tokens[1], source.text()) == "define" &&
      tokens[2].kind != TokenKind::CLOSE && tokens[2].kind != TokenKind::NAME) {
    source.error(text_of(tokens[1], source.text()),
                 "expected a plan, but this is a domain or a problem; "
                 "the order of the files is DOMAIN PROBLEM PLAN");
    throw StopReading{};
  }
}

/// The steps on both sides of a gap are one plan only if their times show it.
void check_gaps(Source& source, std::span<const Token> tokens, std::span<const Gap> gaps) {
  if (gaps.empty() || gaps.front().position == tokens.size()) return;
  Period seen;
  Period before_gap;
  const Gap* gap = nullptr;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1].kind != TokenKind::END_OF_LINE) continue;
    for (; !gaps.empty() && gaps.front().position <= i; gaps = gaps.subspan(1)) {
      gap = &gaps.front();
      before_gap = seen;
    }
    const std::optional<Rational> time = Line{tokens.subspan(i), source.text()}.time();
    if (gap != nullptr && !before_gap.goes_on_at(time)) {
      source.error(gap->line,
                   "the steps before and after this line may be one plan or two, and this is no "
                   "log of a known planner; remove the line, or one of the plans");
      throw StopReading{};
    }
    seen.add(time);
  }
}

void check_length(Source& source, const Tokens& tokens, const NotALog& file) {
  if (file.length == 0) return;
  const auto lines =
      static_cast<std::size_t>(std::ranges::count(tokens, TokenKind::END_OF_LINE, &Token::kind));
  if (lines >= file.length) return;
  source.warn(file.heading,
              formatted("these comments announce {}, but the file has {}; is it cut off?",
                        counted(file.length, "step"), lines));
}

Tokens tokens_of_file(Source& source, const NotALog& file, const Task& task,
                      Provenance& provenance) {
  StepLines steps(source, Notation::standard);
  steps.tokens.reserve(source.text().size() / 3);
  std::vector<Gap> gaps;
  std::size_t skipped = 0;
  std::string_view first_skipped;
  std::string_view denial;
  const Prose prose(source, task);
  std::string_view lost;
  for_each_line(prose.plan(), [&](std::string_view line) {
    // The planners whose markers are comments give every step a time.
    const bool is_timed = !steps.tokens.empty() && steps.tokens[0].kind == TokenKind::NUMBER;
    bool is_gap =
        is_timed && (line.starts_with(';') ? is_marker(file, line) : line.ends_with("@planend"));
    // OPTIC's search goes on after a plan, and prints this for each goal state.
    if ((is_timed && line.starts_with("(g)")) || !steps.offer(line)) {
      if (skipped++ == 0) first_skipped = line;
      if (lost.empty() && !line.starts_with("(g)") && prose.has_step(line)) lost = line;
      is_gap = !is_comment(line);
      if (is_gap && denial.empty() && denies_plan(line)) denial = line;
    }
    const std::size_t position = steps.tokens.size();
    if (is_gap && position > (gaps.empty() ? 0 : gaps.back().position))
      gaps.push_back({line, position});
  });

  check_is_plan(source, steps.tokens);
  if (skipped > 0 && steps.tokens.empty()) {
    source.error(first_skipped,
                 "this file has text but no step, so no plan; a step is `0.5: (go a b) [2]`");
    throw StopReading{};
  }
  if (!denial.empty()) {
    source.error(
        denial,
        "this line says that there is no plan, but others look like steps; give only the steps");
    throw StopReading{};
  }
  if (!lost.empty()) {
    source.error(lost,
                 "this text holds a step, which may or may not be part of the plan; give the step "
                 "a line of its own, or put the plan in a code fence");
    throw StopReading{};
  }
  check_gaps(source, steps.tokens, gaps);
  check_length(source, steps.tokens, file);
  if (skipped > 0) {
    source.warn(first_skipped, formatted("skipped {} of text with no step; this is the first",
                                         counted(skipped, "line")));
  }
  if (file.author != nullptr) steps.follow(*file.author);
  return std::move(steps).finish(false, provenance);
}

Tokens tokens_of_log(Source& source, const PlanInLog& plan, Provenance& provenance) {
  StepLines steps(source, plan.author->notation);
  for (const std::string_view line : plan.lines) steps.add(line);
  steps.follow(*plan.author);
  return std::move(steps).finish(true, provenance);
}

}  // namespace

Tokens plan_tokens(Source& source, const Task& task, Provenance& provenance) {
  return match(
      find_plan(source),
      [&](const PlanInLog& plan) { return tokens_of_log(source, plan, provenance); },
      [&](const NotALog& file) { return tokens_of_file(source, file, task, provenance); });
}

}  // namespace snapcheck
