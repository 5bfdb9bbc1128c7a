// The traits of the text and the tree: features, forms, and each construct in each place.

#include <set>

#include "fuzz/traits/families.hpp"
#include "oracle/case/features.hpp"
#include "pddl/print.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using Words = std::set<std::string_view>;

// These three are in the order of their enumerations.
constexpr std::array connectives{"and", "or", "not", "imply"};
constexpr std::array operators{"+", "-", "*", "/", "unary minus"};
constexpr std::array quantifiers{"forall", "exists"};

enum class Construct : std::uint8_t {
  an_atom,
  a_negated_atom,
  an_equality,
  a_quantifier,
  a_comparison,
  a_fluent,
  a_number,
  zero,
  a_negative_number,
  a_decimal,
  arithmetic,
  the_duration,
  the_total_time,
  a_violation_count,
  a_variable_argument,
  an_object_argument,
  a_repeated_argument,
  a_typed_variable,
  an_either,
  an_add,
  a_delete,
  an_update,
  an_additive_update,
  a_scaling,
  a_when,
  a_quantified_effect,
  a_rate,
  a_lower_bound,
  an_upper_bound,
  an_exact_bound,
};

enum class Place : std::uint8_t {
  a_condition,  ///< Of an action, or the goal.
  the_goal,
  a_start_condition,
  an_invariant,
  an_end_condition,
  an_unmet_condition,
  a_duration,
  an_effect,
  a_start_effect,
  an_end_effect,
  a_conditional_effect,
  an_effect_condition,
  a_remembered_start_condition,
  a_remembered_invariant,
  a_timed_literal,
  the_initial_state,
  the_metric,
  a_rule,
  a_constraint,
  a_preference,
  an_event,
  a_process,
  a_rate,
  a_negation,
  a_disjunction,
  a_quantifier,
  a_comparison,
  arithmetic,
};

/// A visitor for walk() that gathers the constructs in a part of the tree.
struct Constructs {
  Words* spelled;
  EnumSet<Construct>* found;

  using enum Construct;
  void operator()(const auto& /*other*/) const {}
  void operator()(const Formula& formula) const {
    found->add(an_atom, std::holds_alternative<Atom>(formula.node));
  }
  void operator()(const Compound& compound) const {
    spelled->insert(connectives.at(static_cast<std::size_t>(compound.op)));
    found->add(a_negated_atom, compound.op == Connective::negation &&
                                   std::holds_alternative<Atom>(compound.operands.front().node));
  }
  void operator()(const Quantified& quantified) const {
    spelled->insert(quantifiers.at(static_cast<std::size_t>(quantified.op)));
    found->add(a_quantifier);
  }
  void operator()(const Comparison& comparison) const {
    spelled->insert(spelling(comparison.op));
    found->add(a_comparison);
  }
  void operator()(const Arithmetic& sum) const {
    // The elementary functions count as one feature.
    if (!is_elementary(sum.op)) spelled->insert(operators.at(static_cast<std::size_t>(sum.op)));
    found->add(arithmetic);
  }
  void operator()(const Rational& number) const {
    found->add(a_number);
    found->add(zero, number == 0);
    found->add(a_negative_number, number < 0);
    found->add(a_decimal, number.denominator() != 1);
  }
  void operator()(const Terms& terms) const {
    for (const Term term : terms) {
      found->add(term.is_variable() ? a_variable_argument : an_object_argument);
      found->add(a_repeated_argument, std::ranges::count(terms, term) > 1);
    }
  }
  void operator()(const Variable& variable) const {
    found->add(a_typed_variable, variable.type != Type{object_type});
    found->add(an_either, variable.type.size() > 1);
  }
  void operator()(const Effects& effects) const {
    found->add(an_add, !effects.adds.empty());
    found->add(a_delete, !effects.deletes.empty());
  }
  void operator()(const Update& update) const {
    spelled->insert(spelling(update.op));
    found->add(an_update);
    if (update.op != Assignment::assign)
      found->add(update.op <= Assignment::decrease ? an_additive_update : a_scaling);
  }
  void operator()(const ConditionalEffect& effect) const {
    found->add(a_when, effect.has_condition());
    found->add(a_quantified_effect, !effect.variables.empty());
  }
  void operator()(const DurationBound& bound) const {
    if (bound.op == Comparator::equal) return found->add(an_exact_bound);
    found->add(bound.op < Comparator::equal ? an_upper_bound : a_lower_bound);
  }
  void operator()(const Constraint& constraint) const { spelled->insert(spelling(constraint.op)); }
  void operator()(const ContinuousEffect& /*effect*/) const { found->add(a_rate); }
  void operator()(const Equality& /*equality*/) const { found->add(an_equality); }
  void operator()(const Fluent& /*fluent*/) const { found->add(a_fluent); }
  void operator()(const Duration& /*duration*/) const { found->add(the_duration); }
  void operator()(const TotalTime& /*time*/) const { found->add(the_total_time); }
  void operator()(const IsViolated& /*count*/) const { found->add(a_violation_count); }
};

/// Such as "has `or` in the goal". Without a place, it may be anywhere in the task.
std::string name_for(const std::string& construct, std::optional<Place> place) {
  return "has " + construct + (place ? " in " + phrase(*place) : "");
}

std::string in_backticks(std::string_view word) { return formatted("`{}`", word); }

/// The constructs of a case, by their place.
class Places {
 public:
  void add(std::optional<Place> place, const auto&... parts) {
    auto& [spelled, found] = places_[place];
    (walk(parts, Constructs{&spelled, &found}), ...);
  }

  void note_in(Traits& traits) const {
    for (const auto& entry : places_) {
      const auto& [spelled, found] = entry.second;
      for (const std::string_view word : spelled)
        note(traits, name_for(in_backticks(word), entry.first));
      found.for_each([&](Construct each) { note(traits, name_for(phrase(each), entry.first)); });
    }
  }

 private:
  std::map<std::optional<Place>, std::pair<Words, EnumSet<Construct>>> places_;
};

void add_action(const Action& action, Places& places) {
  using enum Place;
  const auto& [start, end] = std::tie(action.start, action.end);
  places.add(a_condition, start.precondition, action.invariant, end.precondition);
  places.add(a_start_condition, start.precondition);
  places.add(an_invariant, action.invariant);
  places.add(an_end_condition, end.precondition);
  places.add(a_duration, start.bounds, end.bounds);
  for (const Snap* snap : {&start, &end}) {
    for (const Place place : {an_effect, snap == &start ? a_start_effect : an_end_effect})
      places.add(place, snap->effects, snap->conditional_effects);
  }
}

void note_constructs(const Task& task, Traits& traits) {
  using enum Place;
  const auto& [domain, problem] = task;
  Places places;
  places.add(std::nullopt, task);
  places.add(a_condition, problem.goal);
  places.add(the_goal, problem.goal);
  places.add(a_timed_literal, problem.timed_literals);
  places.add(the_initial_state, problem.initial.values);
  places.add(a_rule, domain.rules);
  places.add(an_event, domain.events);
  places.add(a_process, domain.processes);
  for (const Action& action : domain.actions) add_action(action, places);
  walk(task, Overloaded{
                 [&](const ConditionalEffect& each) {
                   places.add(a_conditional_effect, each.effects);
                   places.add(an_effect_condition, each.at_start, each.over_all, each.condition);
                   places.add(a_remembered_start_condition, each.at_start);
                   places.add(a_remembered_invariant, each.over_all);
                 },
                 [&](const Compound& each) {
                   if (each.op == Connective::conjunction) return;
                   places.add(each.op == Connective::negation ? a_negation : a_disjunction,
                              each.operands);
                 },
                 [&](const Quantified& each) { places.add(a_quantifier, each.body); },
                 [&](const Comparison& each) { places.add(a_comparison, each.left, each.right); },
                 [&](const Arithmetic& each) { places.add(arithmetic, each.operands); },
                 [&](const Metric& each) { places.add(the_metric, each); },
                 [&](const Constraint& each) { places.add(a_constraint, each); },
                 [&](const Preference& each) { places.add(a_preference, each); },
                 [&](const SoftConstraint& each) { places.add(a_preference, each); },
                 [&](const ContinuousEffect& each) { places.add(a_rate, each.rate); },
                 [](const auto&) {},
             });
  places.note_in(traits);
}

std::string name_for(oracle::Feature feature) { return formatted("uses {}", enum_name(feature)); }
std::string name_for(Form form) { return formatted("is written with {}", name_of(form)); }

}  // namespace

void note_syntax(const Case& example, const Writing& writing, Traits& traits) {
  oracle::features_of(example).for_each([&](auto feature) { note(traits, name_for(feature)); });
  writing.style.forms.for_each([&](Form form) { note(traits, name_for(form)); });
  note_constructs(example.task, traits);
}

void note_unmet(const Formula& conjunct, Traits& traits) {
  Places places;
  places.add(Place::an_unmet_condition, conjunct);
  places.note_in(traits);
}

void add_syntax_names(TraitNames& names) {
  using enum TraitKind;
  oracle::all_features.for_each([&](auto feature) { names.emplace(name_for(feature), fact); });
  all_forms.for_each([&](Form form) { names.emplace(name_for(form), fact); });

  Words spelled;
  spelled.insert(connectives.begin(), connectives.end());
  spelled.insert(operators.begin(), operators.end());
  spelled.insert(quantifiers.begin(), quantifiers.end());
  for (const Comparator op : all_values<Comparator>()) spelled.insert(spelling(op));
  for (const Assignment op : all_values<Assignment>()) spelled.insert(spelling(op));
  for (const Modality op : all_values<Modality>()) spelled.insert(spelling(op));
  const auto add = [&](const std::string& construct) {
    names.emplace(name_for(construct, std::nullopt), fact);
    for (const Place place : all_values<Place>()) names.emplace(name_for(construct, place), fact);
  };
  for (const std::string_view word : spelled) add(in_backticks(word));
  for (const Construct construct : all_values<Construct>()) add(phrase(construct));
}

}  // namespace snapcheck::fuzz
