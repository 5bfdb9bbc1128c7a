#include "oracle/models/model.hpp"

#include "api/judge.hpp"
#include "oracle/models/run.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;

bool has_either_type(const Object& object) {
  return std::ranges::any_of(object.types, [](const Type& type) { return type.size() > 1; });
}

void take_alternatives_as_types(Object& object) {
  for (const Type& type : std::exchange(object.types, {})) {
    for (const Index alternative : type) object.types.push_back({alternative});
  }
}

bool only_reads_at_start(const ConditionalEffect& effect) {
  return !effect.at_start.empty() && effect.over_all.empty() && effect.condition.empty() &&
         effect.effects.empty();
}

/// With nothing left for the end, VAL takes such an effect for one of the start. It means the same.
void move_idle_effects_to_start(Action& action) {
  std::erase_if(action.end.conditional_effects, [&](const ConditionalEffect& effect) {
    if (!only_reads_at_start(effect)) return false;
    action.start.conditional_effects.push_back({effect.variables, {}, {}, effect.at_start, {}});
    return true;
  });
}

/// unified-planning gives each single effect a `forall` of its own.
void split_effects(Snap& snap) {
  for (ConditionalEffect& whole : std::exchange(snap.conditional_effects, {})) {
    const Effects effects = std::exchange(whole.effects, {});
    const auto add = [&](Effects single) {
      snap.conditional_effects.emplace_back(whole).effects = std::move(single);
    };
    for (const Atom& atom : effects.adds) add({.adds = {atom}});
    for (const Atom& atom : effects.deletes) add({.deletes = {atom}});
    for (const Update& update : effects.updates) add({.updates = {update}});
    if (effects.empty()) add({});
  }
}

Prediction exact_prediction(const Task& task, const Plan& plan) {
  const Outcome outcome = judge(task, plan);
  Prediction prediction{outcome.valid(), !outcome.valid()};
  if (outcome.metric) prediction.metrics.push_back(approximation(*outcome.metric, 100));
  return prediction;
}

}  // namespace

Prediction predict(const Task& task, const Plan& plan, Quirks quirks, Requirements declared) {
  QuirkLog log(quirks);
  if (!is_stratified(task.domain)) {
    // What VAL makes of such rules depends on the order in which it meets them. Where it would
    // crash does not.
    Task without_rules = task;
    without_rules.domain.rules.clear();
    Prediction prediction = predict(without_rules, plan, quirks, declared);
    prediction.may_be_valid = log.applies(stratification_unchecked);
    prediction.may_be_invalid = true;
    const auto divides = [](const Arithmetic& each) { return each.op == Operator::divide; };
    if (task.domain.has_dynamics() && has<Arithmetic>(task.domain.rules, divides))
      prediction.may_crash |= log.applies(changing_divisor_refused);
    prediction.applied = prediction.applied | log.applied();
    return prediction;
  }
  if (task.domain.has_dynamics() && !log.has(floating_point)) return exact_prediction(task, plan);
  std::optional<Task> rewritten;
  const auto copy = [&]() -> Task& { return rewritten ? *rewritten : rewritten.emplace(task); };
  if (std::ranges::any_of(task.problem.objects, has_either_type) &&
      log.applies(either_object_fits_any)) {
    for_each<Object>(copy(), take_alternatives_as_types);
  }
  for (Index i = 0; i < task.domain.actions.size() && log.has(across_time_effect_apart); ++i) {
    if (std::ranges::any_of(task.domain.actions[i].end.conditional_effects, only_reads_at_start)) {
      move_idle_effects_to_start(copy().domain.actions[i]);
    }
  }
  if (!task.domain.rules.empty() && log.applies(head_types_ignored)) {
    for (Rule& rule : copy().domain.rules) {
      for (Variable& parameter : rule.parameters) parameter.type = {object_type};
    }
  }
  if (log.has(forall_updates_overwrite) || log.has(unused_variables_dropped)) {
    for_each<Snap>(copy(), split_effects);
  }
  const Task& seen = rewritten ? *rewritten : task;
  std::optional<ModelPlan> taken = model_plan_of(seen, plan, log);
  Prediction prediction =
      taken ? run_model(seen, plan, *taken, log, declared) : Prediction{.may_be_invalid = true};
  prediction.applied = log.applied();
  // The duration of such a step is uninitialized memory. It is mostly 0, but may be anything.
  if (taken && prediction.applied.has(missing_duration))
    prediction.may_be_valid = prediction.may_be_invalid = true;
  return prediction;
}

}  // namespace snapcheck::oracle
