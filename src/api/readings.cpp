#include "api/readings.hpp"

#include "api/conventions.hpp"
#include "api/judge.hpp"
#include "pddl/walk.hpp"
#include "support/enum_names.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

/// A time step is halved no further than to this many strides.
constexpr std::int64_t most_strides = 50'000;

Judgement judged(Judgement changed) {
  const std::optional<Discretisation>& how = changed.options.discretisation;
  try {
    changed.outcome =
        judge(*changed.task,
              how ? as_meant(*changed.plan, changed.conventions, how->step) : *changed.plan,
              changed.options);
    if (changed.outcome->fails_as(FailureKind::unsupported)) changed.outcome.reset();
  } catch (const LimitExceeded&) {
    changed.outcome.reset();
  }
  return changed;
}

bool is_valid(const Judgement& judgement) {
  return judgement.outcome && judgement.outcome->valid();
}

/// Such as "the plan is invalid: goal", if the other differs from a valid one or is valid alone.
std::optional<std::string> difference(const Judgement& own, const Judgement& other) {
  if (!other.outcome || (!is_valid(own) && !is_valid(other))) return std::nullopt;
  if (is_valid(own) != is_valid(other)) return "the plan is " + summary_of(*other.outcome);
  const std::optional<Real>& metric = other.outcome->metric;
  if (agree(metric, own.outcome.value().metric)) return std::nullopt;
  return "the metric is " + (metric ? metric->str() : "unknown");
}

/// Those that a valid plan needs beside the time step, in words.
std::vector<std::string> approximations_needed(Judgement valid) {
  std::vector<std::string> needed;
  const auto try_without = [&](auto Discretisation::* member, std::string words) {
    Judgement without = valid;
    without.options.discretisation.value().*member = Discretisation().*member;
    if (without.options == valid.options) return;
    if (is_valid(judged(without))) {
      valid = std::move(without);
    } else {
      needed.push_back(std::move(words));
    }
  };
  try_without(&Discretisation::nearness, "its slack in comparisons");
  try_without(&Discretisation::unknowns, "its use of fluents without a value");
  try_without(&Discretisation::processes, "that processes act one after another");
  try_without(&Discretisation::event_times, "that events wait until time passes");
  try_without(&Discretisation::events, "that events fire one after another");
  return needed;
}

/// Halves the time step until the verdict is the other one.
std::string agreement(Judgement discretised) {
  const Rational end = last_time_of(*discretised.task, *discretised.plan);
  const bool was_valid = is_valid(discretised);
  Rational step = discretised.options.discretisation.value().step;
  const Plan meant = as_meant(*discretised.plan, discretised.conventions, step);
  discretised.plan = &meant;
  discretised.conventions = Conventions::none;
  // A step beyond the end changes nothing.
  while (step > 2 * end && end > 0) step /= 2;
  for (; end > 0 && 2 * end <= step * most_strides; step /= 2) {
    discretised.options.discretisation.value().step = step / 2;
    const Judgement finer = judged(discretised);
    if (!finer.outcome) break;
    if (is_valid(finer) != was_valid)
      return formatted("the two verdicts agree at --time-step {}", (step / 2).str());
  }
  return formatted("the two verdicts differ down to --time-step {}", step.str());
}

/// Why a plan is valid when it is discretised, and not by the exact rules.
std::string what_makes_it_valid(const Judgement& discretised, bool has_exact_verdict) {
  const std::vector<std::string> needed = approximations_needed(discretised);
  std::string words;
  for (const std::string& each : needed) words += (words.empty() ? "" : ", and ") + each;
  if (needed.empty()) {
    words = "the time step of " + discretised.options.discretisation.value().step.str();
    if (has_exact_verdict) words += "; " + agreement(discretised);
  }
  return "what makes the difference is " + words;
}

std::string by_conventions(const Judgement& exact, const Provenance& provenance) {
  Judgement theirs = exact;
  theirs.conventions = provenance.conventions;
  theirs.options.discretisation = discretisation_of(provenance.conventions, provenance.time_step);
  theirs = judged(theirs);
  if (is_valid(theirs)) {
    return formatted("{}; {}", conventions_accept(theirs.conventions),
                     what_makes_it_valid(theirs, exact.outcome.has_value()));
  }
  return formatted("{}'s conventions {}", planner_of(theirs.conventions),
                   theirs.outcome ? "do not accept the plan either" : "give no verdict");
}

void compare_with_exact(const Judgement& discretised, std::vector<std::string>& lines) try {
  Options options = discretised.options;
  options.discretisation.reset();
  const bool has_time = discretised.task->domain.has_dynamics();
  const std::string_view reading = has_time ? "in continuous time" : "by the exact rules";
  if (!is_valid(discretised)) {
    if (!judge(*discretised.task, *discretised.plan, options).valid()) return;
    lines.push_back(formatted("{} the plan is valid", reading));
    if (has_time) lines.push_back(agreement(discretised));
    return;
  }
  const Explanation why = explain_with_hints(*discretised.task, *discretised.plan, options);
  if (!why.failure) return;
  if (why.failure->kind == FailureKind::unsupported)
    return lines.push_back(formatted("{} there is no verdict: {}", reading, why.message));
  lines.push_back(
      formatted("{} the plan is {}: {}", reading, summary_of({why.failure}), why.text()));
  lines.push_back(what_makes_it_valid(discretised, true));
} catch (const LimitExceeded& limit) {
  lines.push_back(formatted("by the exact rules there is no verdict: {}", limit.what()));
}

}  // namespace

Rational last_time_of(const Task& task, const Plan& plan) {
  Rational last = plan.end.value_or(0);
  for (const Step& step : plan.steps) last = std::max(last, step.end());
  for (const TimedLiteral& literal : task.problem.timed_literals)
    last = std::max(last, literal.time);
  return last;
}

std::string conventions_accept(Conventions conventions) {
  return formatted("{}'s conventions accept the plan (--conventions {})", planner_of(conventions),
                   enum_name(conventions));
}

std::vector<std::string> other_readings(const Judgement& judgement, const Provenance& provenance) {
  std::vector<std::string> lines;
  const std::optional<Discretisation>& how = judgement.options.discretisation;
  if (!how && provenance.conventions != Conventions::none && !is_valid(judgement))
    lines.push_back(by_conventions(judgement, provenance));
  if (!judgement.outcome) return lines;
  if (how) compare_with_exact(judgement, lines);
  if (how && how->events != Turns::together && !judgement.task->domain.events.empty()) {
    Judgement backwards = judgement;
    backwards.options.discretisation.value().is_backwards = true;
    if (const auto other = difference(judgement, judged(backwards)))
      lines.push_back("this depends on the order of the events: in the opposite one, " + *other);
  }
  if (is_valid(judgement) && has_hold_after(*judgement.task)) {
    Judgement reread = judgement;
    HoldAfter& reading = reread.options.hold_after;
    reading = reading == HoldAfter::always ? HoldAfter::sometime : HoldAfter::always;
    if (const auto other = difference(judgement, judged(reread)))
      lines.push_back(formatted("with --hold-after {}, {}", enum_name(reading), *other));
  }
  return lines;
}

}  // namespace snapcheck
