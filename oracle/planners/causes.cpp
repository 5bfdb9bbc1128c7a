#include "oracle/planners/causes.hpp"

#include "api/judge.hpp"
#include "oracle/causes/shape.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

/// So that a finding stays small. A planner's last words tell the most.
constexpr std::size_t most_output_kept = 16'384;

Test shape_of_mistake(const Case& problem, const Answer& answer, const std::string& mistake) {
  const Language demands{{}, language_of(problem).demands - Demands{Demand::instantaneous_actions}};
  std::vector<std::string_view> traits = names_in(demands);
  if (answer.reply == Reply::crash) traits.emplace_back(answer.detail);
  return shape_of(problem, mistake, traits);
}

/// A signal is the same for any fault, but an exception or a failed assertion says where it was.
bool names_its_place(const Answer& answer) {
  return answer.reply == Reply::crash && contains(answer.detail, ' ') &&
         !answer.detail.starts_with("signal ") && !answer.detail.starts_with("exit status ");
}

}  // namespace

std::string_view family_of(std::string_view mistake) {
  // A step that is missing, or in the wrong place, shows in whatever needs it.
  const bool is_unmet = mistake == "invalid-precondition" || mistake == "invalid-invariant";
  return is_unmet ? "invalid-goal" : mistake;
}

PlannerCauses::PlannerCauses(const Planner& planner, std::span<const Finding> known)
    : planner_(&planner), known_(planner.name) {
  for (const Misreading& misreading : misreadings()) {
    if (contains(misreading.planners, planner.name)) misreadings_.push_back(&misreading);
  }
  for (const PlannerTrigger& trigger : planner_triggers()) {
    if (contains(trigger.planners, planner.name)) triggers_.push_back(&trigger);
  }
  const auto add = [&](const Finding& finding, const Finding& cause) {
    const auto& [kind, name] = finding.test;
    if (kind == Test::Kind::shape)
      known_.add(shape_of_mistake(finding.example, finding.answer, finding.planning->mistake),
                 cause);
    const bool exists =
        kind == Test::Kind::shape || kind == Test::Kind::message ||
        (kind == Test::Kind::quirk && choose(misreadings(), name, misreadings_)) ||
        (kind == Test::Kind::trigger && choose(planner_triggers(), name, triggers_));
    known_.add(finding.test, cause, exists);
  };
  for (const Finding& finding : known) {
    if (finding.oracle != planner.name || !finding.planning) continue;
    add(finding, finding);
    for (const Finding& other : finding.similar) {
      if (other.planning) add(other, finding);
    }
  }
}

std::optional<Test> PlannerCauses::by_misreading(const Case& problem, const Attempt& attempt,
                                                 const std::string& mistake) const {
  const std::optional<Plan> plan = plan_in(attempt, problem.task);
  const auto is_valid_with = [&](const std::vector<const Misreading*>& chosen) {
    Case seen{problem.task, *plan};
    Options options = planner_->claims.options;
    try {
      for (const Misreading* misreading : chosen) misreading->apply(seen, options);
      return judge(seen.task, seen.plan, options).valid();
    } catch (const LimitExceeded&) {
      return false;
    }
  };
  if (!plan || mistake == "invalid-bad-step") return std::nullopt;
  for (const Misreading* misreading : misreadings_) {
    if (mistake.starts_with(misreading->mistake) && is_valid_with({misreading}))
      return Test{Test::Kind::quirk, std::string(misreading->name)};
  }
  // Where several take part, one that is not a known cause is named, so that it gets reported.
  if (!is_valid_with(misreadings_)) return std::nullopt;
  std::optional<Test> named;
  std::vector<const Misreading*> needed = misreadings_;
  for (const Misreading* misreading : misreadings_) {
    std::vector<const Misreading*> others = needed;
    std::erase(others, misreading);
    if (is_valid_with(others)) {
      needed = std::move(others);
    } else if (!named || cause_of(*named).known != nullptr) {
      named = {Test::Kind::quirk, std::string(misreading->name)};
    }
  }
  return named;
}

std::optional<Test> PlannerCauses::explain(const Case& problem, const Attempt& attempt,
                                           const Solver* solver) const {
  if (names_its_place(attempt.answer)) return message_of(attempt.answer, problem, {});
  const std::string mistake = assess(attempt, problem, planner_->claims).mistake;
  if (std::optional<Test> test = by_misreading(problem, attempt, mistake)) return test;

  // A problem may have several triggers. They go one by one, and the last one to go is to blame.
  Case rest = problem;
  for (const PlannerTrigger* trigger : triggers_) {
    Case without = rest;
    if (!mistake.starts_with(trigger->mistake) || !trigger->remove(without) ||
        !judge(without.task, without.plan).valid())
      continue;
    // Where the goal is gone, any wrong plan would seem to be mended.
    if (attempt.answer.reply == Reply::plan && judge(without.task, {}).valid()) continue;
    rest = std::move(without);
    Test test{Test::Kind::trigger, std::string(trigger->name)};
    if (solver == nullptr) return test;
    const Attempt again = (*solver)(text_for_planners(rest), Milliseconds::max());
    const Assessment now = assess(again, rest, planner_->claims);
    if (family_of(now.mistake) != family_of(mistake) || names_its_place(again.answer) ||
        by_misreading(rest, again, now.mistake))
      return test;
  }
  return std::nullopt;
}

Finding PlannerCauses::finding_for(Case problem, Writing writing, Attempt attempt,
                                   const std::optional<Test>& test) const {
  const Claims& claims = planner_->claims;
  const Assessment assessment = assess(attempt, problem, claims);
  attempt.output.erase(0,
                       attempt.output.size() - std::min(attempt.output.size(), most_output_kept));
  Finding finding{.example = std::move(problem),
                  .writing = std::move(writing),
                  .oracle = planner_->name,
                  .oracle_argument = planner_->argument,
                  .oracle_version = planner_->version,
                  .answer = std::move(attempt.answer),
                  .options = claims.options,
                  .planning = Planning{assessment.mistake, assessment.reason, planner_->through,
                                       claims, std::move(attempt.plan), std::move(attempt.output)}};
  expect(finding, judge(finding.example.task, finding.example.plan));
  if (test) {
    finding.test = *test;
  } else if (assessment.is_mistake()) {
    finding.test = shape_of_mistake(finding.example, finding.answer, assessment.mistake);
  } else {
    finding.test = message_of(finding.answer, finding.example, {});
  }
  const Cause cause = known_.cause_of(finding.test, assessment.is_mistake() ? "crash" : "refuses");
  finding.cause = cause.name;
  if (cause.known != nullptr) {
    finding.nature = cause.known->nature;
    finding.explanation = cause.known->explanation;
  }
  return finding;
}

}  // namespace snapcheck::oracle
