#include "oracle/models/watch.hpp"

#include "pddl/walk.hpp"

namespace snapcheck::oracle {

using enum Quirk;
using execution::Cell;

WatchModel::WatchModel(const Action& action, const ModelScope& scope, QuirkyEvaluator& evaluator,
                       QuirkLog& quirks)
    : parameters_(count_of(action.parameters)), evaluator_(&evaluator), quirks_(&quirks) {
  Binding binding = scope.binding;
  precondition_ = part_of(action.start.precondition, true, binding);
  for (Index i = 0; i < parameters_; ++i) {
    if (!evaluator.world().ranges().fits(binding[i], action.parameters[i].type)) misfits_.insert(i);
  }
}

WatchModel::Part WatchModel::part_of(std::span<const Formula> conjuncts, bool is_wanted,
                                     Binding& binding) {
  Part whole{is_wanted};
  for (const Formula& each : conjuncts) whole.parts.push_back(part_of(each, is_wanted, binding));
  return whole;
}

WatchModel::Part WatchModel::part_of(const Formula& formula, bool is_wanted, Binding& binding) {
  if (const auto* quantified = std::get_if<Quantified>(&formula.node)) {
    Part whole{(quantified->op == Quantifier::forall) == is_wanted};
    evaluator_->world().ranges().for_each(quantified->variables, binding, [&] {
      // A conjunction would test a lone literal a second time, and might lose the instance.
      const Condition& body = quantified->body;
      whole.parts.push_back(body.size() == 1 ? part_of(body.front(), is_wanted, binding)
                                             : part_of(body, is_wanted, binding));
    });
    return whole;
  }
  const auto* compound = std::get_if<Compound>(&formula.node);
  if (compound == nullptr) return {true, {}, &formula, is_wanted, binding};
  const auto& [op, operands] = *compound;
  if (op == Connective::negation) return part_of(operands.front(), !is_wanted, binding);
  Part whole = part_of(operands, is_wanted, binding);
  whole.needs_all = (op == Connective::conjunction) == is_wanted;
  if (op != Connective::implication) return whole;
  whole.parts.front() = part_of(operands.front(), !is_wanted, binding);
  // VAL loses what an implication implies, unless it has copied that for a quantifier.
  if (binding.size() == parameters_ && quirks_->applies(trigger_parts_lost))
    whole.parts.back() = {.needs_all = false};
  return whole;
}

template <typename Syntax>
WatchModel::Bound WatchModel::parameters_in(const Syntax& syntax) const {
  Bound found;
  for_each<Term>(syntax, [&](Term term) {
    if (term.is_variable() && term.index < parameters_) found.insert(term.index);
  });
  return found;
}

bool WatchModel::is_derived(const Part& part) const {
  const auto* atom = std::get_if<Atom>(&part.literal->node);
  execution::World& world = evaluator_->world();
  return atom != nullptr && world.is_derived(world.cell(*atom, part.binding));
}

/// Whether VAL allows that the literal changes inside the interval.
bool WatchModel::may_turn(const Part& part) {
  return interval_ != nullptr && interval_->may_move(*part.literal) &&
         (!is_derived(part) || !quirks_->applies(derived_trigger_unwatched));
}

/// VAL finds no equality of objects true.
bool WatchModel::is_met(const Part& part) {
  if (std::holds_alternative<Equality>(part.literal->node) && part.is_wanted &&
      quirks_->applies(trigger_parts_lost))
    return false;
  ModelScope scope{part.binding};
  return evaluator_->test(*part.literal, scope, QuirkyEvaluator::Use::at_a_point) ==
         execution::Kleene::of(part.is_wanted);
}

/// The parameters that are still open get the objects of their types.
bool WatchModel::is_found(const Ways& ways) const {
  return std::ranges::any_of(
      ways, [&](const Bound& bound) { return std::ranges::includes(bound, misfits_); });
}

bool WatchModel::is_tested_late(const Part& part) {
  if (part.literal == nullptr) return std::ranges::any_of(part.parts, is_tested_late);
  return !part.is_wanted || std::holds_alternative<Comparison>(part.literal->node);
}

WatchModel::Ways WatchModel::narrowed_by_literal(const Ways& ways, const Part& part) {
  if (ways.empty() || may_turn(part)) return ways;
  if (!is_met(part)) return {};
  // A true atom is looked up in the state. For all else, VAL tries the objects of the types.
  const bool is_looked_up =
      part.is_wanted && std::holds_alternative<Atom>(part.literal->node) && !is_derived(part);
  const Bound named = parameters_in(*part.literal);
  Ways rest;
  for (const Bound& before : ways) {
    const auto misfits = [&](Index each) {
      return misfits_.contains(each) && !before.contains(each);
    };
    Bound after = before;
    after.insert(named.begin(), named.end());
    const bool has_nothing_to_try = !named.empty() && after == before && after.size() < parameters_;
    if (is_looked_up || (std::ranges::none_of(named, misfits) &&
                         !(has_nothing_to_try && quirks_->applies(half_bound_instance_lost))))
      rest.insert(std::move(after));
  }
  return rest;
}

WatchModel::Ways WatchModel::narrowed(Ways ways, const Part& part) {
  quirks_->note_search();
  if (part.literal != nullptr) return narrowed_by_literal(ways, part);
  if (!part.needs_all) {
    Ways all;
    for (const Part& each : part.parts) all.merge(narrowed(ways, each));
    return all;
  }
  for (const bool is_late : {false, true}) {
    for (const Part& each : part.parts) {
      if (is_tested_late(each) == is_late) ways = narrowed(std::move(ways), each);
    }
  }
  return ways;
}

WatchModel::Ways WatchModel::leads_of_comparison(const Part& part) {
  execution::World& world = evaluator_->world();
  const auto& comparison = std::get<Comparison>(part.literal->node);
  // For each changed instance of each of its fluents, the way to this one, if there is one.
  std::vector<Ways> leads;
  for_each<Fluent>(comparison, [&](const Fluent& fluent) {
    const Cell own = world.cell(fluent, part.binding);
    const auto is_instance = [&](Cell cell) {
      const auto fits = [&](Term term, Index object) {
        return (term.is_variable() && term.index < parameters_) ||
               execution::object_of(term, part.binding) == object;
      };
      return world.is_fluent(cell) && world.symbol(cell) == fluent.symbol &&
             std::ranges::equal(fluent.arguments, world.objects(cell), fits);
    };
    for (const Cell cell : changes_ != nullptr ? changes_->cells : interval_->moving_fluents()) {
      if (is_instance(cell)) leads.push_back(cell == own ? Ways{parameters_in(fluent)} : Ways{});
    }
  });
  if (changes_ != nullptr && !parameters_in(comparison).empty() && leads.size() > 1 &&
      quirks_->applies(one_change_followed)) {
    const auto [entry, is_new] = changes_->followed.try_emplace({&comparison, leads.size()});
    if (is_new) entry->second = quirks_->guess(count_of(leads));
    leads = {leads[entry->second]};
  }
  Ways all;
  for (Ways& each : leads) all.merge(each);
  return narrowed_by_literal(all, part);
}

WatchModel::Ways WatchModel::leads(const Part& part) {
  if (part.literal == nullptr) {
    Ways all;
    for (const Part& each : part.parts) all.merge(leads(each));
    return part.needs_all ? narrowed(std::move(all), part) : all;
  }
  if (std::holds_alternative<Comparison>(part.literal->node)) return leads_of_comparison(part);
  if (is_derived(part))
    return changes_ != nullptr || may_turn(part) ? narrowed({Bound{}}, part) : Ways{};
  const auto* atom = std::get_if<Atom>(&part.literal->node);
  const bool is_news = atom != nullptr && changes_ != nullptr &&
                       changes_->cells.contains(evaluator_->world().cell(*atom, part.binding));
  return is_news && is_met(part) ? Ways{parameters_in(*atom)} : Ways{};
}

bool WatchModel::holds() { return is_found(narrowed({Bound{}}, precondition_)); }

bool WatchModel::holds_after(Changes& changes) {
  changes_ = &changes;
  const bool is_led_to = is_found(leads(precondition_));
  changes_ = nullptr;
  return is_led_to || (holds() && !quirks_->applies(changes_forgotten));
}

bool WatchModel::is_watched(const IntervalModel& interval) {
  interval_ = &interval;
  const bool is_led_to = is_found(leads(precondition_));
  interval_ = nullptr;
  return is_led_to;
}

}  // namespace snapcheck::oracle
