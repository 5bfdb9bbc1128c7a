#include "oracle/models/constraints.hpp"

#include <set>

namespace snapcheck::oracle {
namespace {

using enum Modality;
using enum Quirk;
using execution::Kleene;

}  // namespace

ConstraintModel::ConstraintModel(const Task& task, QuirkyEvaluator& evaluator, QuirkLog& quirks)
    : evaluator_(&evaluator), quirks_(&quirks) {
  execution::Ranges& ranges = evaluator.world().ranges();
  Binding binding;
  const auto add = [&](const std::vector<Constraint>& parts, const SoftConstraint* soft) {
    for (const Constraint& part : parts) {
      ranges.for_each(part.variables, binding,
                      [&] { instances_.push_back({&part, soft, binding}); });
    }
  };
  for (const Constraints* section : {&task.domain.constraints, &task.problem.constraints}) {
    add(section->hard, nullptr);
    for (const SoftConstraint& soft : section->soft) {
      ranges.for_each(soft.variables, binding, [&] { add(soft.parts, &soft); });
    }
  }
}

void ConstraintModel::observe(const Number& time, bool has_steps_running) {
  if (instances_.empty()) return;
  times_.push_back(time);
  follows_running_steps_.push_back(has_steps_running);
  for (Instance& instance : instances_) {
    ModelScope scope{instance.binding};
    instance.p.push_back(
        evaluator_->test(instance.constraint->p, scope, QuirkyEvaluator::Use::simplified));
    instance.q.push_back(evaluator_->test(instance.constraint->q, scope));
  }
}

bool ConstraintModel::may_crash() {
  return std::ranges::any_of(instances_, [&](const Instance& instance) {
    return instance.soft == nullptr && instance.constraint->op == hold_after &&
           quirks_->applies(hold_after_crashes);
  });
}

bool ConstraintModel::is_later(const Number& a, const Number& b) {
  return quirks_->applies(floating_point)
             ? static_cast<double>(a.rounded) > static_cast<double>(b.rounded)
             : a.exact > b.exact;
}

/// For the operators that demand p in some of the states.
ConstraintModel::Fate ConstraintModel::hold(const Instance& instance) {
  const Constraint& constraint = *instance.constraint;
  Modality op = constraint.op;
  if (op == hold_after && quirks_->applies(hold_after_from_the_start)) op = always;
  const Number u = read_number(constraint.u, *quirks_);
  const Number v = read_number(constraint.v, *quirks_);
  Fate fate{.may_hold = true};
  for (std::size_t i = 0; i < times_.size(); ++i) {
    const bool is_last = i + 1 == times_.size();
    bool is_tested = op == always || is_last || (op != at_end && is_later(times_[i + 1], u));
    if (op == hold_during) is_tested = is_tested && is_later(v, u) && is_later(v, times_[i]);
    if (!is_tested || instance.p[i].surely) continue;
    // Only unified-planning's validator of timed plans skips it.
    const bool may_skip = i > 0 && is_last && quirks_->applies(always_skips_last_state);
    fate = {fate.may_hold && may_skip, true, fate.is_unknown || instance.p[i].is_unknown()};
  }
  return fate;
}

/// VAL tests the first state whose time is in the window. After it has checked invariants, that is
/// the state before the time point.
ConstraintModel::Fate ConstraintModel::hold_in_one_state(const Instance& instance) {
  const Number u = read_number(instance.constraint->u, *quirks_);
  const Number v = read_number(instance.constraint->v, *quirks_);
  for (std::size_t i = 0; i < times_.size() && is_later(v, times_[i]); ++i) {
    if (is_later(u, times_[i])) continue;
    const Kleene now = instance.p[i];
    const Kleene before = follows_running_steps_[i] ? instance.p[i - 1] : now;
    return {now.surely || before.surely, !now.surely || !before.surely,
            now.is_unknown() && before.is_unknown()};
  }
  return {.may_hold = true};
}

/// For the operators that wait for something. VAL tests a formula only while it waits for it.
ConstraintModel::Fate ConstraintModel::follow(const Instance& instance) {
  const Modality op = instance.constraint->op;
  const Number u = read_number(instance.constraint->u, *quirks_);
  bool is_unknown = false;
  const auto look = [&](Kleene truth, bool is_needed) {
    if (truth.is_unknown() && (is_needed || !quirks_->applies(settled_constraints_untested))) {
      is_unknown = true;
    }
    return is_needed && truth.surely;
  };
  bool is_broken = false;
  bool is_waiting = op == sometime || op == within || op == sometime_before;
  std::optional<Number> deadline;
  if (op == within) deadline = u;
  Index runs = 0;
  for (std::size_t i = 0; i < times_.size(); ++i) {
    if (is_waiting && deadline && is_later(times_[i], *deadline)) {
      is_broken = true;
      is_waiting = false;
    }
    const bool awaits_p = op == sometime || op == within || op == sometime_before;
    const bool p = look(instance.p[i], !awaits_p || is_waiting);
    if (op == at_most_once) {
      if (p && (i == 0 || !instance.p[i - 1].surely) && ++runs > 1) is_broken = true;
    } else if (op == sometime_before) {
      is_broken = is_broken || p;
    } else if (p) {
      if (op == always_within && !is_waiting)
        deadline = evaluator_->compute(Operator::add, times_[i], u);
      // A deadline that has wrapped around is past at once.
      if (op == always_within && is_later(times_[i], deadline.value())) is_broken = true;
      is_waiting = !awaits_p;
    }
    if (is_binary(op) && look(instance.q[i], is_waiting)) is_waiting = false;
  }
  is_broken = is_broken || (is_waiting && op != sometime_before);
  return {!is_broken, is_broken, is_unknown};
}

ConstraintModel::Fate ConstraintModel::fate_of(const Instance& instance) {
  const Modality op = instance.constraint->op;
  if (op == hold_during && quirks_->applies(hold_during_tests_one_state))
    return hold_in_one_state(instance);
  const bool demands_p = op == at_end || op == always || op == hold_during || op == hold_after;
  return demands_p ? hold(instance) : follow(instance);
}

/// VAL counts each part of a preference that is broken. The instances of a `forall` in it are one,
/// but if that is written as two `forall`s, only those of the inner one.
void ConstraintModel::count(std::span<const Instance> instances, std::span<const Fate> fates,
                            CountRanges& counts) {
  using Key = std::tuple<const SoftConstraint*, const Constraint*, Binding>;
  std::map<std::string, std::array<std::set<Key>, 2>> broken;  // Surely, and possibly.
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const auto& [constraint, soft, binding, p, q] = instances[i];
    if (soft == nullptr || !fates[i].may_break) continue;
    const bool is_apart = (soft->parts.size() > 1 || constraint->variables.size() > 1) &&
                          quirks_->applies(preference_parts_counted_apart);
    const auto key = [&](std::size_t own_variables) {
      const auto kept = static_cast<std::ptrdiff_t>(soft->variables.size() + own_variables);
      return Key{soft, is_apart ? constraint : nullptr,
                 Binding(binding.begin(), binding.begin() + kept)};
    };
    auto& [surely, possibly] = broken[soft->name];
    if (!fates[i].may_hold) surely.insert(key(0));
    possibly.insert(key(is_apart && constraint->variables.size() > 1 ? 1 : 0));
  }
  for (const auto& [name, keys] : broken)
    counts[name] += {std::ssize(keys[0]), std::ssize(keys[1])};
}

bool ConstraintModel::may_have_failed() {
  return std::ranges::any_of(instances_, [&](const Instance& instance) {
    const Fate fate = fate_of(instance);
    const bool may_still_be_met =
        contains(std::array{at_end, sometime, sometime_after}, instance.constraint->op);
    return fate.is_unknown || (fate.may_break && instance.soft == nullptr && !may_still_be_met);
  });
}

ConstraintModel::Judgement ConstraintModel::judge(CountRanges& counts) {
  Judgement result;
  if (times_.empty()) return result;
  std::vector<Fate> fates;
  for (const Instance& instance : instances_) {
    const Fate& fate = fates.emplace_back(fate_of(instance));
    const bool is_hard = instance.soft == nullptr;
    result.may_hold = result.may_hold && !fate.is_unknown && (fate.may_hold || !is_hard);
    result.may_fail = result.may_fail || fate.is_unknown || (fate.may_break && is_hard);
  }
  count(instances_, fates, counts);
  return result;
}

}  // namespace snapcheck::oracle
