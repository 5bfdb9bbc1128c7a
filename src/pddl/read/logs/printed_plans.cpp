#include "pddl/read/logs/printed_plans.hpp"

#include <charconv>

#include "pddl/read/logs/text.hpp"
#include "pddl/read/scan.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

std::optional<std::size_t> last_number(std::string_view line) {
  line = line.substr(0, line.find_last_of("0123456789") + 1);
  line.remove_prefix(line.find_last_not_of("0123456789") + 1);
  std::size_t number = 0;
  if (std::from_chars(line.data(), line.data() + line.size(), number).ec != std::errc{}) return {};
  return number;
}

/// Whether a line in the standard form is a step even where none is expected.
bool is_clearly_step(const Line& line, Notation notation) {
  if (line.kind(0) == OPEN) {
    std::size_t close = 1;
    while (line.kind(close) == NAME) ++close;
    return close > 1 && line.kind(close) == CLOSE &&
           (line.kind(close + 1) == END_OF_LINE || line.kind(close + 1) == OPEN_BRACKET);
  }
  std::size_t i = line.word(0) == "step" ? 1 : 0;
  if (line.kind(i++) != NUMBER) return false;
  if (line.kind(i) == SLASH) i += 2;
  if (line.kind(i) != COLON) return line.kind(i) == OPEN && line.kind(i + 1) == NAME;
  return line.kind(i + 1) == OPEN || (notation == Notation::words && line.kind(i + 1) == NAME);
}

class Walk {
 public:
  Walk(const Planner& planner, std::string_view text) : planner_(&planner), text_(text) {}

  void add(std::string_view line) {
    if (const LineRule* rule = rule_for(*planner_, squeezed(line))) {
      apply(rule->role, line);
    } else if (!line.empty() && line.front() != ';') {
      add_unknown(line);
    }
    follows_blank_ = line.empty();
  }

  PrintedPlans log;

 private:
  /// Steps are `expected` after a marker or a step. After other text the plan is `interrupted`:
  /// that may be the end of it, or only a message from another stream.
  enum class Steps : unsigned char { none, expected, interrupted };

  PrintedPlan& plan() { return log.plans.back(); }
  bool awaits_first_step() { return steps_ != Steps::none && plan().lines.empty(); }
  bool has_plan_in_run() const {
    return !log.plans.empty() &&
           (log.start.empty() || log.plans.back().marker.data() > log.start.data());
  }

  void apply(Role role, std::string_view line) {
    switch (role) {
      case Role::start: return start_run(line);
      case Role::progress: has_progress_ = true; [[fallthrough]];
      case Role::text: return interrupt();
      case Role::marker: return open(line);
      case Role::sole_marker:
        open(line);
        plan().may_be_empty = true;
        return;
      case Role::one_line:
        open(line);
        plan().lines.push_back(line);
        return end();
      case Role::aside:
      case Role::time_step:
      case Role::duration: return;
      case Role::heading:
        if (awaits_first_step()) plan().may_be_empty = !has_progress_ || follows_empty_plan();
        return;
      case Role::length: return note_length(line);
      case Role::end: return end();
      case Role::empty:
        if (!has_plan_in_run() && log.failure.empty() && log.strays.empty()) open(line);
        return end();
      case Role::saved: log.saved = line; return interrupt();
      case Role::failure:
        if (awaits_first_step()) log.plans.pop_back();
        log.failure = line;
        steps_ = Steps::none;
        return;
    }
  }

  void start_run(std::string_view line) {
    log.start = line;
    log.saved = log.failure = {};
    has_progress_ = false;
    steps_ = Steps::none;
  }

  void open(std::string_view marker) {
    // Two markers in a row announce one plan.
    if (steps_ == Steps::expected && plan().lines.empty()) return;
    log.plans.push_back({.marker = marker});
    log.strays.clear();
    doubtful_.clear();
    steps_ = Steps::expected;
  }

  void interrupt() {
    log.has_text_before_marker = log.has_text_before_marker || log.plans.empty();
    if (steps_ == Steps::expected) steps_ = Steps::interrupted;
  }

  void end() {
    if (steps_ == Steps::none) return;
    plan().has_end = true;
    // Text in the place of the steps may be steps in a notation that is not known.
    if (steps_ == Steps::expected) plan().may_be_empty = true;
    append(plan().lines, std::exchange(doubtful_, {}));
    steps_ = Steps::none;
  }

  /// With preferences, the search may go on from the empty plan and find none better.
  bool follows_empty_plan() const {
    return log.plans.size() > 1 && log.plans.end()[-2].lines.empty();
  }

  void note_length(std::string_view line) {
    const std::optional<std::size_t> length = last_number(line);
    if (!has_plan_in_run() && length == 0U && !planner_->needs_marker) open(line);
    if (!has_plan_in_run() || plan().length) return;
    plan().length = length;
    if (length == 0U) plan().may_be_empty = true;
    // A comment heads a plan file; any other line follows the steps.
    if (line.front() != ';') end();
  }

  void add_unknown(std::string_view line) {
    Tokens tokens;
    tokens.reserve(32);
    scan_plan_line(text_, line, tokens);
    if (tokens.empty()) return;
    bool may_be_step = resembles_step({tokens, text_});
    if (auto rewritten = rewrite(tokens, text_, planner_->notation)) {
      may_be_step = true;
      if (!rewritten->tokens.empty()) tokens = std::move(rewritten->tokens);
    }
    const Line standard{tokens, text_};
    const bool is_step = is_clearly_step(standard, planner_->notation);
    if (is_step && log.plans.empty()) log.has_steps_before_marker = true;
    const bool may_be_list = planner_->lists_actions && standard.kind(0) == OPEN;
    if (is_step && !may_be_list) {
      add_step(line, standard.time());
    } else if (may_be_step && steps_ == Steps::expected) {
      plan().lines.push_back(line);
    } else {
      if (may_be_step && steps_ == Steps::interrupted) doubtful_.push_back(line);
      interrupt();
    }
  }

  /// Where steps are plain words, any line among them may be a damaged one.
  bool resembles_step(const Line& line) {
    if (line.begins_like_step(planner_->notation == Notation::words)) return true;
    if (steps_ != Steps::expected) return false;
    if (planner_->notation == Notation::costs) return true;
    if (planner_->notation != Notation::calls) return false;
    const auto is_indented = [&](std::string_view part) { return part.data()[-1] != '\n'; };
    return is_indented(line.text()) || (line.kind(0) == NAME && line.kind(1) == OPEN) ||
           (line.tokens.size() == 1 && !plan().lines.empty() && !is_indented(plan().lines.back()));
  }

  void add_step(std::string_view line, const std::optional<Rational>& time) {
    const bool goes_on =
        steps_ != Steps::none && (plan().lines.empty() || plan().period.goes_on_at(time));
    const bool starts_again = steps_ != Steps::none && follows_blank_ && !goes_on;
    if (!planner_->needs_marker && time && (!has_plan_in_run() || starts_again)) {
      open(line);
    } else if (steps_ == Steps::interrupted && goes_on) {
      if (!plan().lines.empty()) append(plan().lines, doubtful_);
      doubtful_.clear();
      steps_ = Steps::expected;
    }
    if (steps_ == Steps::expected) {
      plan().lines.push_back(line);
      plan().period.add(time);
      return;
    }
    log.strays.push_back(line);
    steps_ = Steps::none;
  }

  const Planner* planner_;
  std::string_view text_;
  Steps steps_ = Steps::none;
  std::vector<std::string_view> doubtful_;  ///< They are damaged steps if more of the plan follows.
  bool follows_blank_ = false;
  bool has_progress_ = false;
};

}  // namespace

PrintedPlans printed_plans(const Planner& planner, std::string_view text) {
  Walk walk(planner, text);
  for_each_line(text, [&](std::string_view line) { walk.add(line); });
  return std::move(walk.log);
}

Tokens standard_tokens(std::string_view text, std::string_view line, Notation notation) {
  Tokens tokens;
  scan_plan_line(text, line, tokens);
  std::optional<Rewritten> rewritten = rewrite(tokens, text, notation);
  return rewritten ? std::move(rewritten->tokens) : std::move(tokens);
}

}  // namespace snapcheck
