// Rewrites of effects, rates and values.

#include <set>

#include "execution/changeable.hpp"
#include "execution/ranges.hpp"
#include "fuzz/rewrite/parts.hpp"

namespace snapcheck::fuzz {
namespace {

/// Takes out the conditions on these functions, and their updates.
void forget(const std::vector<Index>& functions, Task& task) {
  const auto is_one = [&](const Fluent& fluent) { return contains(functions, fluent.symbol); };
  drop_conjuncts(task, [&](const Formula& part) { return has<Fluent>(part, is_one); });
  for_each<Effects>(task.domain, [&](Effects& effects) {
    const auto updates_one = [&](const Update& update) { return is_one(update.fluent); };
    if (std::erase_if(effects.updates, updates_one) > 0 && effects.empty())
      effects.adds.push_back(std::get<Atom>(placeholder(task).node));
  });
}

void drop_updates_at_both_ends(Case& example) {
  std::vector<Index> functions;
  for (const Action& action : example.task.domain.actions) {
    for (const Update& first : action.start.effects.updates) {
      for (const Update& last : action.end.effects.updates) {
        if (last.fluent.symbol == first.fluent.symbol) functions.push_back(first.fluent.symbol);
      }
    }
  }
  forget(functions, example.task);
}

void drop_repeated_updates(Case& example) {
  std::vector<Index> functions;
  for_each<Snap>(example.task.domain, [&](const Snap& snap) {
    std::vector<Index> updated;
    for_each<Update>(snap, [&](const Update& update) {
      (contains(updated, update.fluent.symbol) ? functions : updated)
          .push_back(update.fluent.symbol);
    });
    for (const ConditionalEffect& effect : snap.conditional_effects) {
      for (const Update& update : effect.effects.updates) {
        if (!effect.variables.empty()) functions.push_back(update.fluent.symbol);
      }
    }
  });
  forget(functions, example.task);
}

void drop_conflicting_updates(Case& example) {
  for_each<Snap>(example.task, [](Snap& snap) {
    std::vector<Update> kept;
    const auto conflicts = [&](const Update& update) {
      const bool is_conflict = std::ranges::any_of(kept, [&](const Update& earlier) {
        return earlier.fluent == update.fluent &&
               (earlier.op == Assignment::assign || update.op == Assignment::assign);
      });
      if (!is_conflict) kept.push_back(update);
      return is_conflict;
    };
    for_each<Effects>(snap, [&](Effects& effects) { std::erase_if(effects.updates, conflicts); });
  });
}

void write_scaling_as_assignment(Case& example) {
  for_each<Update>(example.task, [](Update& update) {
    if (update.op != Assignment::scale_up && update.op != Assignment::scale_down) return;
    const Operator op = update.op == Assignment::scale_up ? Operator::multiply : Operator::divide;
    update = {Assignment::assign, update.fluent, {Arithmetic{op, {{update.fluent}, update.value}}}};
  });
}

void multiply_for_divide(Case& example) {
  for_each<Arithmetic>(example.task, [](Arithmetic& arithmetic) {
    if (arithmetic.op == Operator::divide) arithmetic.op = Operator::multiply;
  });
}

void drop_overruled_deletes(Case& example) {
  for_each<Snap>(example.task.domain, [](Snap& snap) {
    std::vector<Atom> adds;
    for_each<Effects>(snap, [&](const Effects& effects) { append(adds, effects.adds); });
    for_each<Effects>(snap, [&](Effects& effects) {
      std::erase_if(effects.deletes, [&](const Atom& atom) { return contains(adds, atom); });
    });
  });
}

/// As in a move from a place to itself.
void forbid_aliases(Case& example) {
  for (Action& action : example.task.domain.actions) {
    Effects all = action.start.effects;
    append(all.adds, action.end.effects.adds);
    append(all.deletes, action.end.effects.deletes);
    for (const Atom& added : all.adds) {
      for (const Atom& deleted : all.deletes) {
        if (added.symbol != deleted.symbol || added == deleted) continue;
        const auto [left, right] = std::ranges::mismatch(added.arguments, deleted.arguments);
        action.start.precondition.push_back(negated({Equality{*left, *right}}));
      }
    }
  }
}

/// Some planners roll the steps of an action that only moves something into one step.
void mark_moves(Case& example) {
  Domain& domain = example.task.domain;
  for (Index number = 0; number < domain.actions.size(); ++number) {
    Action& action = domain.actions[number];
    const auto& deletes = action.start.effects.deletes;
    auto& adds = action.end.effects.adds;
    if (deletes.size() != 1 || adds.size() != 1 || deletes.front().symbol != adds.front().symbol)
      continue;
    adds.push_back({count_of(domain.predicates)});
    domain.predicates.push_back({action.name + "-was-taken"});
    // Or a planner would remove the atom as useless.
    if (std::ranges::count(example.plan.steps, number, &Step::action) > 0)
      example.task.problem.goal.push_back({adds.back()});
  }
}

/// It leaves out a function with very many fluents, as one with dozens of parameters has.
void zero_undefined(Case& example) {
  constexpr double most_fluents = 2000;
  std::vector<FluentValue>& values = example.task.problem.initial.values;
  const std::vector<Signature>& functions = example.task.domain.functions;
  execution::Ranges ranges(example.task);
  for (Index symbol = 0; symbol < functions.size(); ++symbol) {
    double fluents = 1;
    for (const Variable& parameter : functions[symbol].parameters)
      fluents *= static_cast<double>(ranges.of(parameter.type).size());
    if (fluents == 0 || fluents > most_fluents) continue;
    Binding binding;
    ranges.for_each(functions[symbol].parameters, binding, [&] {
      Fluent fluent{symbol};
      for (const Index object : binding) fluent.arguments.push_back(Term::object(object));
      if (std::ranges::count(values, fluent, &FluentValue::fluent) == 0)
        values.push_back({fluent, 0});
    });
  }
}

void define_conditional_updates(Case& example) {
  const auto updates = [](const ConditionalEffect& each) { return !each.effects.updates.empty(); };
  if (has<ConditionalEffect>(example.task, updates)) zero_undefined(example);
}

/// One for each add, delete and update.
std::vector<ConditionalEffect> taken_apart(ConditionalEffect whole) {
  const Effects effects = std::exchange(whole.effects, {});
  std::vector<ConditionalEffect> parts;
  for (const Atom& atom : effects.adds) parts.emplace_back(whole).effects.adds = {atom};
  for (const Atom& atom : effects.deletes) parts.emplace_back(whole).effects.deletes = {atom};
  for (const Update& each : effects.updates) parts.emplace_back(whole).effects.updates = {each};
  return parts;
}

/// Returns whether it had any. The first of its variables has that position in the scope.
bool drop_unused_variables(ConditionalEffect& effect, Index first) {
  const std::size_t before = effect.variables.size();
  for (Index i = count_of(effect.variables); i-- > 0;) {
    if (has<Term>(effect, [&](Term term) { return term == Term::variable(first + i); })) continue;
    for_each<Term>(effect, [&](Term& term) {
      if (term.is_variable() && term.index > first + i) --term.index;
    });
    effect.variables.erase(effect.variables.begin() + i);
  }
  return effect.variables.size() < before;
}

void drop_unused_effect_variables(Case& example) {
  for (Action& action : example.task.domain.actions) {
    for_each<Snap>(action, [&](Snap& snap) {
      for (const ConditionalEffect& whole : std::exchange(snap.conditional_effects, {})) {
        std::vector<ConditionalEffect> parts = taken_apart(whole);
        bool has_changed = false;
        for (ConditionalEffect& part : parts)
          has_changed |= drop_unused_variables(part, count_of(action.parameters));
        append(snap.conditional_effects, has_changed ? parts : std::vector{whole});
      }
    });
  }
}

void drop_foralls_across_time(Case& example) {
  for (Action& action : example.task.domain.actions) {
    std::erase_if(action.end.conditional_effects, [](const ConditionalEffect& effect) {
      return effect.spans_time() && !effect.variables.empty();
    });
  }
}

void drop_quantified_conditional_rates(Case& example) {
  for (Action& action : example.task.domain.actions) {
    std::erase_if(action.continuous_effects, [](const ContinuousEffect& effect) {
      return !effect.variables.empty() && !effect.at_start.empty();
    });
  }
}

void straighten_watched_curves(Case& example) {
  Domain& domain = example.task.domain;
  if (!domain.is_autonomous()) return;
  const std::vector<bool> is_continuous = execution::continuous_functions(domain);
  for_each<ContinuousEffect>(domain, [&](ContinuousEffect& effect) {
    for_each<Expression>(effect.rate, [&](Expression& part) {
      const auto* fluent = std::get_if<Fluent>(&part.node);
      if (fluent != nullptr && is_continuous[fluent->symbol]) part = {Rational(1)};
    });
  });
}

void fill_empty_types(Case& example) {
  std::set<Index> used;
  for_each<Variable>(example.task, [&](const Variable& each) { used.insert(each.type.front()); });
  auto& objects = example.task.problem.objects;
  const std::size_t before = objects.size();
  for (const Index type : used) {
    if (!execution::Ranges(example.task).of({type}).empty()) continue;
    std::string name = "some-" + example.task.domain.types[type].name;
    while (std::ranges::count(objects, name, &Object::name) > 0) name += '_';
    objects.push_back({name, {Type{type}}});
  }
  if (objects.size() > before) zero_undefined(example);
}

}  // namespace

std::vector<Rewrite> effect_rewrites() {
  return {
      {"drop-updates-at-both-ends", "Drops each function that one action updates at both its ends",
       drop_updates_at_both_ends},
      {"drop-repeated-updates", "Drops each function that one snap action may update twice",
       drop_repeated_updates},
      {"drop-conflicting-updates", "Leaves the first of an assignment and an update of one fluent",
       drop_conflicting_updates},
      {"write-scaling-as-assignment", "Writes scale-up and scale-down with assign",
       write_scaling_as_assignment},
      {"multiply-for-divide", "Makes each division a product", multiply_for_divide},
      {"drop-overruled-deletes", "Drops a delete beside its own add", drop_overruled_deletes},
      {"forbid-aliases", "Forbids arguments that make an add and a delete meet", forbid_aliases},
      {"mark-moves", "Adds an effect to each action that only moves something", mark_moves},
      {"zero-undefined", "Gives the value 0 to each fluent that has none", zero_undefined},
      {"define-conditional-updates", "The same, if an update is conditional or quantified",
       define_conditional_updates},
      {"fill-empty-types", "Gives an object to each variable that has none, and 0 to its fluents",
       fill_empty_types},
      {"drop-unused-effect-variables", "Takes from each effect the variables that it does not use",
       drop_unused_effect_variables},
      {"drop-foralls-across-time", "Drops quantified effects across time",
       drop_foralls_across_time},
      {"drop-quantified-conditional-rates", "Drops rates that are under both forall and when",
       drop_quantified_conditional_rates},
      {"straighten-watched-curves", "Makes all change linear, beside events or processes",
       straighten_watched_curves},
  };
}

}  // namespace snapcheck::fuzz
