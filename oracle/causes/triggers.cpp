#include "oracle/causes/triggers.hpp"

#include <array>

#include "execution/changeable.hpp"
#include "execution/ranges.hpp"
#include "oracle/external/external.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {
namespace {

bool remove_wrong_argument_counts(Case& example) {
  return std::erase_if(example.plan.steps, [&](const Step& step) {
           return step.action < first_undeclared &&
                  step.arguments.size() !=
                      example.task.domain.actions[step.action].parameters.size();
         }) > 0;
}

bool remove_undeclared_objects(Case& example) {
  return std::erase_if(example.plan.steps, [](const Step& step) {
           return std::ranges::any_of(step.arguments,
                                      [](Index object) { return object >= first_undeclared; });
         }) > 0;
}

/// A formula that every validator reads, and that needs no declaration.
Formula constant(bool truth) {
  return {Comparison{Comparator::equal, {Rational(0)}, {Rational(truth ? 0 : 1)}}};
}

/// Gives such a quantifier the value that it must have, also one around a preference.
bool remove_empty_first_ranges(Case& example) {
  execution::Ranges ranges(example.task);
  const auto has_early_gap = [&](const std::vector<Variable>& variables) {
    return variables.size() > 1 &&
           std::any_of(variables.begin(), variables.end() - 1,
                       [&](const Variable& variable) { return ranges.of(variable.type).empty(); });
  };
  bool has_removed = false;
  for_each<Preference>(example.task, [&](Preference& each) {
    if (!has_early_gap(each.variables)) return;
    each.variables.clear();
    for (Condition* part : {&each.at_start, &each.over_all, &each.at_end}) {
      if (!part->empty()) *part = {constant(true)};
    }
    has_removed = true;
  });
  for_each<Formula>(example.task, [&](Formula& formula) {
    const auto* quantified = std::get_if<Quantified>(&formula.node);
    if (quantified == nullptr || !has_early_gap(quantified->variables)) return;
    formula = constant(quantified->op == Quantifier::forall);
    has_removed = true;
  });
  return has_removed;
}

/// Puts a constraint that always holds in the place of each whose `forall` has no instance.
bool remove_empty_constraints(Case& example) {
  execution::Ranges ranges(example.task);
  const auto is_empty = [&](const auto& part) {
    return std::ranges::any_of(part.variables,
                               [&](const Variable& each) { return ranges.of(each.type).empty(); });
  };
  bool has_removed = false;
  const auto make_idle = [&](auto& part) {
    if (!is_empty(part)) return;
    const Constraint idle{.p = {constant(true)}};
    if constexpr (requires { part.parts; }) {
      part = {part.name, {}, {idle}};
    } else {
      part = idle;
    }
    has_removed = true;
  };
  for_each<SoftConstraint>(example.task, make_idle);
  for_each<Constraint>(example.task, make_idle);
  return has_removed;
}

/// Makes each rule whose head is narrower than its predicate a rule that never applies.
bool remove_narrow_heads(Case& example) {
  bool has_removed = false;
  for (Rule& rule : example.task.domain.rules) {
    const std::vector<Variable>& declared =
        example.task.domain.predicates[rule.predicate].parameters;
    if (rule.parameters == declared) continue;
    rule = {rule.predicate, declared, {constant(false)}};
    has_removed = true;
  }
  return has_removed;
}

/// Takes the derived atoms out of each quantifier that has a comparison too.
bool remove_derived_beside_comparisons(Case& example) {
  const std::vector<bool> is_derived = derived_predicates(example.task.domain);
  bool has_removed = false;
  const auto remove_in = [&](auto& quantifier) {
    bool compares = false;
    for_each<Comparison>(quantifier, [&](const Comparison&) { compares = true; });
    for_each<Formula>(quantifier, [&](Formula& formula) {
      const auto* atom = std::get_if<Atom>(&formula.node);
      if (!compares || atom == nullptr || !is_derived[atom->symbol]) return;
      formula = constant(false);
      has_removed = true;
    });
  };
  for_each<Quantified>(example.task, remove_in);
  return has_removed;
}

/// Puts what is false in the place of some parts of the preconditions of processes and events.
template <typename Goes>
bool remove_in_triggers(Domain& domain, Goes goes) {
  bool has_removed = false;
  for (std::vector<Action>* all : {&domain.processes, &domain.events}) {
    for (Action& action : *all) {
      for_each<Formula>(action.start.precondition, [&](Formula& formula) {
        if (!goes(formula)) return;
        formula = constant(false);
        has_removed = true;
      });
    }
  }
  return has_removed;
}

bool remove_derived_in_triggers(Case& example) {
  const std::vector<bool> is_derived = derived_predicates(example.task.domain);
  return remove_in_triggers(example.task.domain, [&](const Formula& formula) {
    const auto* atom = std::get_if<Atom>(&formula.node);
    return atom != nullptr && is_derived[atom->symbol];
  });
}

bool remove_quantifiers_in_triggers(Case& example) {
  return remove_in_triggers(example.task.domain, [](const Formula& formula) {
    return std::holds_alternative<Quantified>(formula.node);
  });
}

/// Where processes or events watch the values, makes them all go along lines.
bool remove_watched_curves(Case& example) {
  Domain& domain = example.task.domain;
  if (!domain.is_autonomous()) return false;
  const std::vector<bool> is_continuous = execution::continuous_functions(domain);
  bool has_removed = false;
  for_each<ContinuousEffect>(domain, [&](ContinuousEffect& effect) {
    for_each<Expression>(effect.rate, [&](Expression& part) {
      const auto* fluent = std::get_if<Fluent>(&part.node);
      if (fluent == nullptr || !is_continuous[fluent->symbol]) return;
      part = {Rational(1)};
      has_removed = true;
    });
  });
  return has_removed;
}

/// Moves the `forall` around a preference of a durative action into it.
bool remove_foralls_around_timed_preferences(Case& example) {
  bool has_removed = false;
  for (Action& action : example.task.domain.actions) {
    for (Preference& each : action.preferences) {
      if (!action.durative || each.variables.empty()) continue;
      for (Condition* part : {&each.at_start, &each.over_all, &each.at_end}) {
        if (!part->empty()) *part = {{Quantified{Quantifier::forall, each.variables, *part}}};
      }
      each.variables.clear();
      has_removed = true;
    }
  }
  return has_removed;
}

/// Gives each step an action of its own, if `write_out(action, duration)` changes that.
template <typename WriteOut>
bool write_out_durations(Case& example, WriteOut write_out) {
  std::vector<Action>& actions = example.task.domain.actions;
  const std::size_t declared = actions.size();
  for (Step& step : example.plan.steps) {
    if (step.action >= first_undeclared || !step.duration) continue;
    Action own = actions[step.action];
    write_out(own, *step.duration);
    if (own == actions[step.action]) continue;
    own.name += "-for-step-" + std::to_string(actions.size());
    step.action = count_of(actions);
    actions.push_back(std::move(own));
  }
  return actions.size() > declared;
}

template <typename Part>
void replace_duration(Part& part, const Rational& duration) {
  for_each<Expression>(part, [&](Expression& expression) {
    if (expression == Expression{Duration{}}) expression = {duration};
  });
}

bool remove_durations_across_time(Case& example) {
  return write_out_durations(example, [](Action& action, const Rational& duration) {
    for (ConditionalEffect& effect : action.end.conditional_effects) {
      if (effect.spans_time()) replace_duration(effect, duration);
    }
  });
}

/// Also from the actions that no step uses then.
bool remove_durations_in_rates(Case& example) {
  const auto write_out = [](Action& action, const Rational& duration) {
    replace_duration(action.continuous_effects, duration);
  };
  const std::vector<Action> before = example.task.domain.actions;
  write_out_durations(example, write_out);
  for (Action& action : example.task.domain.actions) write_out(action, 0);
  return example.task.domain.actions != before;
}

bool remove_foralls_around_conditional_rates(Case& example) {
  std::size_t removed = 0;
  for (Action& action : example.task.domain.actions) {
    removed += std::erase_if(action.continuous_effects, [](const ContinuousEffect& effect) {
      return !effect.variables.empty() && !effect.at_start.empty();
    });
  }
  return removed > 0;
}

bool remove_foralls_across_time(Case& example) {
  std::size_t removed = 0;
  for (Action& action : example.task.domain.actions) {
    removed += std::erase_if(action.end.conditional_effects, [](const ConditionalEffect& effect) {
      return effect.spans_time() && !effect.variables.empty();
    });
  }
  return removed > 0;
}

/// Of the updates of one fluent in a snap action, with an assignment among them,
/// leaves the first.
bool remove_conflicting_updates(Case& example) {
  bool has_removed = false;
  for_each<Snap>(example.task, [&](Snap& snap) {
    std::vector<Update> kept;
    const auto conflicts = [&](const Update& update) {
      const bool is_conflict = std::ranges::any_of(kept, [&](const Update& earlier) {
        return earlier.fluent == update.fluent &&
               (earlier.op == Assignment::assign || update.op == Assignment::assign);
      });
      if (!is_conflict) kept.push_back(update);
      has_removed = has_removed || is_conflict;
      return is_conflict;
    };
    for_each<Effects>(snap, [&](Effects& effects) { std::erase_if(effects.updates, conflicts); });
  });
  return has_removed;
}

/// Leaves one bound, of a duration that has more than an equation, or one lower and one upper
/// bound.
bool remove_extra_bounds(Case& example) {
  bool has_removed = false;
  for (Action& action : example.task.domain.actions) {
    std::vector<DurationBound>& bounds = action.start.bounds;
    const auto count = [&](Comparator op) {
      return std::ranges::count(bounds, op, &DurationBound::op);
    };
    if (count(Comparator::at_least) + count(Comparator::equal) <= 1 &&
        count(Comparator::at_most) + count(Comparator::equal) <= 1)
      continue;
    bounds.erase(bounds.begin() + 1, bounds.end());
    has_removed = true;
  }
  return has_removed;
}

bool remove_constraints(Case& example) {
  return !std::exchange(example.task.problem.constraints, {}).empty();
}

bool remove_divisions(Case& example) {
  bool has_removed = false;
  for_each<Arithmetic>(example.task, [&](Arithmetic& arithmetic) {
    if (arithmetic.op != Operator::divide) return;
    arithmetic.op = Operator::multiply;
    has_removed = true;
  });
  return has_removed;
}

constexpr auto all = std::to_array<Trigger>({
    {"argument-count", "val", remove_wrong_argument_counts},
    {"undeclared-object", "val", remove_undeclared_objects},
    {"empty-quantifier-range", "val", remove_empty_first_ranges},
    {"narrow-head-refused", "val", remove_narrow_heads, "Type problem in domain"},
    {"derived-beside-comparison", "val", remove_derived_beside_comparisons, "SIGSEGV"},
    {"empty-constraint-range", "val", remove_empty_constraints},
    // Its parser may recover, and go on without some of the domain.
    {"forall-around-timed-preference", "val", remove_foralls_around_timed_preferences},
    {"forall-around-conditional-rate", "val", remove_foralls_around_conditional_rates},
    {"duration-in-rate", "val", remove_durations_in_rates},
    {.name = "derived-in-trigger",
     .oracle = "val",
     .remove = remove_derived_in_triggers,
     .may_hang = true},
    {"quantifier-in-trigger", "val", remove_quantifiers_in_triggers},
    {.name = "root-search-hangs",
     .oracle = "val",
     .remove = remove_watched_curves,
     .may_hang = true,
     .only_hangs = true},
    {"across-time-duration-unset", "val", remove_durations_across_time},
    {.name = "across-time-forall-flood",
     .oracle = "val",
     .remove = remove_foralls_across_time,
     .refusal = val_indentation_flood,
     .is_intermittent = true},
    {"conflicting-updates", "up", remove_conflicting_updates, "UPConflictingEffectsException"},
    {"zero-divisor", "up", remove_divisions, "ZeroDivisionError"},
    {"zero-divisor", "up", remove_divisions, "AssertionError"},
    {"constant-always", "up", remove_constraints, "We cannot establish whether"},
    {"always-false-at-first", "up", remove_constraints, "already violates the state invariants"},
    {"extra-bounds", "up", remove_extra_bounds, "Not able to handle duration constraint"},
});

}  // namespace

std::span<const Trigger> triggers() { return all; }

}  // namespace snapcheck::oracle
