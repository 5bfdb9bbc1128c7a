// The triggers in effects.

#include "oracle/planners/rewrites.hpp"

namespace snapcheck::oracle {
namespace {

/// Takes out the conditions on these functions, and their updates. Returns whether there are any.
bool forget(const std::vector<Index>& functions, Task& task) {
  const auto is_one = [&](const Fluent& fluent) { return contains(functions, fluent.symbol); };
  replace_conjuncts(task, [&](const Formula& part) { return has<Fluent>(part, is_one); });
  for_each<Effects>(task.domain, [&](Effects& effects) {
    if (std::erase_if(effects.updates,
                      [&](const Update& update) { return is_one(update.fluent); }) > 0 &&
        effects.empty())
      effects.adds.push_back(std::get<Atom>(placeholder(task).node));
  });
  return !functions.empty();
}

bool write_scaling_as_assignment(Case& problem) {
  bool found = false;
  for_each<Update>(problem.task, [&](Update& update) {
    if (update.op != Assignment::scale_up && update.op != Assignment::scale_down) return;
    const Operator op = update.op == Assignment::scale_up ? Operator::multiply : Operator::divide;
    update = {Assignment::assign, update.fluent, {Arithmetic{op, {{update.fluent}, update.value}}}};
    found = true;
  });
  return found;
}

/// Where a snap action adds and deletes one atom, the add wins, so the delete may go.
bool drop_overruled_deletes(Case& problem) {
  std::size_t dropped = 0;
  for_each<Snap>(problem.task.domain, [&](Snap& snap) {
    std::vector<Atom> adds;
    for_each<Effects>(snap, [&](const Effects& effects) { append(adds, effects.adds); });
    for_each<Effects>(snap, [&](Effects& effects) {
      dropped +=
          std::erase_if(effects.deletes, [&](const Atom& atom) { return contains(adds, atom); });
    });
  });
  return dropped > 0;
}

/// Forbids the arguments for which an action adds the very atom that it deletes, as in a move from
/// a place to itself.
bool forbid_aliases(Case& problem) {
  bool found = false;
  for (Action& action : problem.task.domain.actions) {
    Effects all;
    for (const Snap* snap : {&action.start, &action.end}) {
      append(all.adds, snap->effects.adds);
      append(all.deletes, snap->effects.deletes);
    }
    for (const Atom& added : all.adds) {
      for (const Atom& deleted : all.deletes) {
        if (added.symbol != deleted.symbol || added == deleted) continue;
        const auto [left, right] = std::ranges::mismatch(added.arguments, deleted.arguments);
        action.start.precondition.push_back(negated({Equality{*left, *right}}));
        found = true;
      }
    }
  }
  return found;
}

/// Aries rolls the steps of an action that only moves something into one. A second effect stops
/// that.
bool keep_from_rolling(Case& problem) {
  bool found = false;
  for (Action& action : problem.task.domain.actions) {
    if (!action.durative || action.start.effects.deletes.size() != 1 ||
        action.end.effects.adds.size() != 1 ||
        action.start.effects.deletes.front().symbol != action.end.effects.adds.front().symbol)
      continue;
    const Atom moved{count_of(problem.task.domain.predicates)};
    problem.task.domain.predicates.push_back({action.name + "-was-taken"});
    action.end.effects.adds.push_back(moved);
    const bool is_taken = std::ranges::any_of(problem.plan.steps, [&](const Step& step) {
      return &problem.task.domain.actions[step.action] == &action;
    });
    // Or it would be removed as unusable.
    if (is_taken) problem.task.problem.goal.push_back({moved});
    found = true;
  }
  return found;
}

/// Takes out each function that one action updates both at its start and at its end.
bool drop_updates_at_both_ends(Case& problem) {
  std::vector<Index> functions;
  for (const Action& action : problem.task.domain.actions) {
    for (const Update& first : action.start.effects.updates) {
      const auto is_again = [&](const Update& last) {
        return last.fluent.symbol == first.fluent.symbol;
      };
      if (std::ranges::any_of(action.end.effects.updates, is_again))
        functions.push_back(first.fluent.symbol);
    }
  }
  return forget(functions, problem.task);
}

/// Takes out each function that one snap action may update twice.
bool drop_repeated_updates(Case& problem) {
  std::vector<Index> functions;
  for_each<Snap>(problem.task.domain, [&](const Snap& snap) {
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
  return forget(functions, problem.task);
}

bool define_conditional_updates(Case& problem) {
  const auto updates = [](const ConditionalEffect& effect) {
    return !effect.effects.updates.empty();
  };
  return has<ConditionalEffect>(problem.task, updates) && zero_undefined(problem.task);
}

}  // namespace

std::vector<PlannerTrigger> effect_triggers() {
  return {
      {{"scaling-ignored", {"enhsp"}, ""}, write_scaling_as_assignment},
      {{"delete-wins", {"lpg", "enhsp"}, ""}, drop_overruled_deletes},
      {{"update-at-both-ends", {"lpg"}, ""}, drop_updates_at_both_ends},
      {{"updates-do-not-add-up", {"lpg", "enhsp"}, ""}, drop_repeated_updates},
      {{"conflicting-updates-allowed", {"kairos"}, "invalid-interference"}, drop_repeated_updates},
      {{"aliased-add-and-delete", {"lpg"}, ""}, forbid_aliases},
      {{"undefined-update-fails-own-check", {"kairos"}, "crash"}, define_conditional_updates},
      {{"rolled-action", {"aries"}, "invalid-"}, keep_from_rolling},
  };
}

}  // namespace snapcheck::oracle
