#include "oracle/models/watch.hpp"

#include "pddl/walk.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;

bool names(const Formula& formula, Index variable) {
  return has<Term>(formula, [&](Term term) { return term == Term::variable(variable); });
}

}  // namespace

WatchModel::WatchModel(const Action& action, const ModelScope& scope, QuirkyEvaluator& evaluator,
                       QuirkLog& quirks)
    : precondition_(&action.start.precondition),
      scope_(scope),
      evaluator_(&evaluator),
      quirks_(&quirks) {
  execution::World& world = evaluator.world();
  for (Index i = 0; i < action.parameters.size(); ++i) {
    const auto binds = [&](const Formula& part) {
      const auto* atom = std::get_if<Atom>(&part.node);
      return atom != nullptr && !world.is_derived(world.cell(*atom, scope.binding)) &&
             names(part, i);
    };
    if (!world.ranges().fits(scope.binding[i], action.parameters[i].type) &&
        std::ranges::none_of(*precondition_, binds))
      misfits_.push_back(i);
  }
}

bool WatchModel::names_misfits(const Formula& formula) const {
  return std::ranges::all_of(misfits_, [&](Index variable) { return names(formula, variable); });
}

/// VAL finds no equality of objects true, and loses what an implication implies.
bool WatchModel::is_met(const Formula& formula, bool is_wanted) {
  if (std::holds_alternative<Equality>(formula.node) && is_wanted &&
      quirks_->applies(trigger_parts_lost))
    return false;
  if (const auto* quantified = std::get_if<Quantified>(&formula.node)) {
    const bool needs_all = (quantified->op == Quantifier::forall) == is_wanted;
    bool has_other = false;
    evaluator_->world().ranges().for_each(quantified->variables, scope_.binding, [&] {
      has_other = has_other || is_met({Compound{Connective::conjunction, quantified->body}},
                                      is_wanted) != needs_all;
    });
    return has_other != needs_all;
  }
  const auto* compound = std::get_if<Compound>(&formula.node);
  if (compound == nullptr) {
    return evaluator_->test(formula, scope_, QuirkyEvaluator::Use::at_a_point) ==
           execution::Kleene::of(is_wanted);
  }
  const auto& [op, operands] = *compound;
  const auto is_part_met = [&](const Formula& part) {
    if (op == Connective::negation || (op == Connective::implication && &part == operands.data()))
      return is_met(part, !is_wanted);
    const bool is_lost = op == Connective::implication && quirks_->applies(trigger_parts_lost);
    return !is_lost && is_met(part, is_wanted);
  };
  return (op == Connective::conjunction) == is_wanted ? std::ranges::all_of(operands, is_part_met)
                                                      : std::ranges::any_of(operands, is_part_met);
}

/// VAL starts from the atoms and fluents that have just changed, and goes up the formula.
bool WatchModel::leads_to_it(const Formula& formula, bool is_wanted, const IsNews& is_news,
                             bool must_hold) {
  execution::World& world = evaluator_->world();
  bool is_found = false;
  const auto look_at = [&](const Formula& part, bool wanted) {
    is_found = is_found || leads_to_it(part, wanted, is_news, must_hold);
  };
  match(
      formula.node,
      [&](const Atom& atom) {
        const execution::Cell cell = world.cell(atom, scope_.binding);
        is_found = must_hold && (world.is_derived(cell) ? misfits_.empty()
                                                        : is_news(cell) && names_misfits(formula));
      },
      [&](const Comparison& comparison) {
        for_each<Fluent>(comparison, [&](const Fluent& fluent) {
          is_found = is_found || is_news(world.cell(fluent, scope_.binding));
        });
        is_found = is_found && names_misfits(formula);
      },
      [&](const Compound& compound) {
        const auto& [op, operands] = compound;
        for (const Formula& part : operands) {
          if (op == Connective::conjunction || op == Connective::disjunction) {
            look_at(part, is_wanted);
          } else if (&part == operands.data()) {
            look_at(part, !is_wanted);
          }
        }
      },
      [&](const Quantified& quantified) {
        world.ranges().for_each(quantified.variables, scope_.binding, [&] {
          for (const Formula& part : quantified.body) look_at(part, is_wanted);
        });
      },
      [](const Equality&) {});
  return is_found && (!must_hold || is_met(formula, is_wanted));
}

bool WatchModel::holds() {
  return misfits_.empty() && std::ranges::all_of(*precondition_, [&](const Formula& part) {
           return is_met(part, true);
         });
}

bool WatchModel::holds_after(const std::set<execution::Cell>& changed) {
  const IsNews is_changed = [&](execution::Cell cell) { return changed.contains(cell); };
  return leads_to_it({Compound{Connective::conjunction, *precondition_}}, true, is_changed, true) ||
         (holds() && !quirks_->applies(changes_forgotten));
}

bool WatchModel::is_watched(const IntervalModel& interval) {
  const IsNews has_rate = [&](execution::Cell cell) { return interval.has_rate(cell); };
  const auto may_hold = [&](const Formula& part) {
    return (interval.may_move(part) &&
            (has<Comparison>(part) || !quirks_->applies(derived_trigger_unwatched))) ||
           is_met(part, true);
  };
  const Formula whole{Compound{Connective::conjunction, *precondition_}};
  const bool is_found =
      leads_to_it(whole, true, has_rate, false) || (misfits_.empty() && interval.may_move(whole) &&
                                                    !quirks_->applies(derived_trigger_unwatched));
  return is_found && std::ranges::all_of(*precondition_, may_hold);
}

}  // namespace snapcheck::oracle
