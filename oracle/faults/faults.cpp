#include "oracle/faults/planting.hpp"
#include "pddl/read/suggest.hpp"
#include "pddl/strata.hpp"
#include "semantics/happening_sequence.hpp"
#include "semantics/state_sequence.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {

using namespace reference;

namespace {

/// As a fraction if it is one, since that is compared exactly.
PrintedNumber printed(const Real& number) {
  if (!number.is_rational()) return {number.str()};
  const Rational denominator = number.rational().denominator();
  return {(number * denominator).str() + "/" + denominator.str()};
}

}  // namespace

Accepts with_options(const Options& options) {
  return [options](const Task& task, const Plan& plan) {
    return judge_by_states(ground(task, plan), options).valid();
  };
}

Accepts in_case(std::function<void(Case&)> rewrite) {
  return [rewrite = std::move(rewrite)](const Task& task, const Plan& plan) {
    Case example{task, plan};
    rewrite(example);
    return judge_by_states(ground(example.task, example.plan), {}).valid();
  };
}

Accepts in_ground_plan(std::function<void(GroundPlan&)> rewrite) {
  return [rewrite = std::move(rewrite)](const Task& task, const Plan& plan) {
    GroundPlan ground_plan = ground(task, plan);
    rewrite(ground_plan);
    return judge_by_states(ground_plan, {}).valid();
  };
}

Accepts in_snap_actions(std::function<void(SnapAction&)> rewrite) {
  return in_ground_plan([rewrite = std::move(rewrite)](GroundPlan& plan) {
    for (GroundStep& step : plan.steps) {
      for (SnapAction* snap : {&step.at_start, &step.invariant, &step.at_end}) rewrite(*snap);
    }
  });
}

Accepts in_happenings(std::function<void(Happenings&, const GroundPlan&)> rewrite) {
  return [rewrite = std::move(rewrite)](const Task& task, const Plan& plan) {
    const GroundPlan ground_plan = ground(task, plan);
    Happenings happenings = simplify_plan(ground_plan);
    rewrite(happenings, ground_plan);
    std::erase_if(happenings, [](const Happening& happening) { return happening.actions.empty(); });
    return execute(happenings, ground_plan, {}).valid();
  };
}

Answer Fault::answer(const Task& task, const Plan& plan) const {
  if (!is_stratified(task.domain)) return {Reply::no_verdict, "the rules are not stratified"};
  try {
    Answer result{reply_for(accepts(task, plan))};
    if (!scores || result.reply != Reply::valid) return result;
    if (const std::optional<Real> metric = scores(task, plan)) result.metric = printed(*metric);
    return result;
  } catch (const LimitExceeded& limit) {
    return {Reply::no_verdict, limit.what()};
  }
}

const std::vector<Fault>& planted_faults() {
  static const std::vector<Fault> all = [] {
    std::vector<Fault> faults;
    for (const auto topic :
         {time_faults, interference_faults, condition_faults, effect_faults, step_faults}) {
      append(faults, topic());
    }
    for (const auto topic :
         {rule_faults, constraint_faults, preference_faults, continuous_faults, event_faults}) {
      for (Fault& fault : topic()) faults.emplace_back(std::move(fault)).needs_all_features = true;
    }
    return faults;
  }();
  return all;
}

const Fault& find_fault(std::string_view name) {
  const std::vector<Fault>& all = planted_faults();
  const auto found = std::ranges::find(all, name, &Fault::name);
  if (found != all.end()) return *found;
  throw std::invalid_argument("there is no planted fault " + quoted_name(name) +
                              Suggestion(name).among(all).hint() +
                              " (snapcheck faults lists them)");
}

}  // namespace snapcheck::oracle
