// The objects, and the legs of the known plan. A leg is one action with its steps. It ends in a
// milestone: a ground formula that the next leg needs, or the goal.

#include "fuzz/problems/draft.hpp"

namespace snapcheck::fuzz {
namespace {

struct Leg {
  Index action;
  Formula milestone;
};

void declare_objects(Draft& draft) {
  Domain& domain = draft.domain();
  std::vector<Object>& objects = draft.problem.task.problem.objects;
  const auto add = [&](const std::string& name, Index type, Index count) {
    for (Index i = 1; i <= count; ++i) objects.push_back({name + std::to_string(i), {Type{type}}});
  };
  if (!draft.language.has(Feature::types)) {
    add("thing", object_type, draft.choices.between(3, 4));
  } else {
    domain.types.insert(domain.types.end(), {{"item"}, {"place"}});
    add("item", 1, 2);
    add("place", 2, draft.choices.between(3, 4));
    if (draft.language.has(Demand::subtypes) && draft.choices.chance(30)) {
      domain.types.push_back({"tool", {1}});
      add("tool", 3, draft.choices.between(1, 2));
    }
  }
  if (draft.language.has(Feature::constants) && draft.choices.chance(30))
    domain.constants.push_back(objects.front());
}

/// One step, for which only some objects qualify.
Leg chore(Draft& draft) {
  std::vector<Variable> parameters;
  Binding arguments;
  for (Index left = draft.choices.below(3); left > 0; --left) {
    parameters.push_back(draft.any_variable(count_of(parameters)));
    const std::vector<Index> range = draft.objects_of(parameters.back().type);
    arguments.push_back(draft.choices.among(range));
  }
  const Index action = draft.add_action("work", parameters);
  if (!parameters.empty() && draft.choices.chance(60)) {
    const Index fit = draft.add_predicate("fit", parameters);
    draft.initial().atoms.push_back({fit, terms_of(arguments)});
    draft.condition_of(action, draft.any_moment())
        .push_back({Atom{fit, variables_up_to(parameters.size())}});
  }
  const Index made = draft.add_predicate("made", parameters);
  draft.snap_of(action, draft.choices.chance(20) ? Moment::start : Moment::end)
      .effects.adds.push_back({made, variables_up_to(parameters.size())});
  draft.append_step(action, arguments);
  return {action, {Atom{made, terms_of(arguments)}}};
}

/// Moves along links, of which some lead back or nowhere.
Leg route(Draft& draft) {
  const Type place{draft.domain().types.size() > 1 ? 2 : object_type};
  const std::vector<Index> places = draft.objects_of(place);
  const std::vector<Variable> ends{{"x", place}, {"y", place}};
  const Index action = draft.add_action("move", ends);
  const Index here = draft.add_predicate("here", {ends[0]});
  const Index link = draft.add_predicate("link", ends);
  const Atom from{here, variables_up_to(1)};
  draft.condition_of(action, Moment::start).push_back({from});
  draft.condition_of(action, draft.any_moment()).push_back({Atom{link, variables_up_to(2)}});
  draft.snap_of(action, Moment::start).effects.deletes.push_back(from);
  draft.snap_of(action, Moment::end).effects.adds.push_back({here, {Term::variable(1)}});

  draft.initial().atoms.push_back({here, terms_of({places[0]})});
  const Index hops = draft.choices.between(1, 2);
  for (Index i = 0; i < places.size(); ++i) {
    for (Index j = 0; j < places.size(); ++j) {
      const bool is_on_route = j == i + 1 && i < hops;
      const bool is_astray = (j <= i && i <= hops) || j > hops;
      if (is_on_route || (is_astray && draft.choices.chance(i == j ? 4 : 25)))
        draft.initial().atoms.push_back({link, terms_of({places[i], places[j]})});
      if (is_on_route) draft.append_step(action, {places[i], places[j]});
    }
  }
  return {action, {Atom{here, terms_of({places[hops]})}}};
}

/// A step for each of two objects, with one hand for both.
Leg round(Draft& draft) {
  const Variable item{"x", {draft.domain().types.size() > 1 ? 1 : object_type}};
  const std::vector<Index> items = draft.objects_of(item.type);
  const Index action = draft.add_action("treat", {item});
  const Index treated = draft.add_predicate("treated", {item});
  draft.snap_of(action, Moment::end).effects.adds.push_back({treated, variables_up_to(1)});
  if (draft.action(action).durative && draft.choices.chance(60)) {
    const Atom idle = draft.add_flag("idle", true);
    draft.condition_of(action, Moment::start).push_back({idle});
    draft.snap_of(action, Moment::start).effects.deletes.push_back(idle);
    draft.snap_of(action, Moment::end).effects.adds.push_back(idle);
  }
  draft.append_step(action, {items[0]});
  draft.append_step(action, {items[1]});
  draft.goal().push_back({Atom{treated, terms_of({items[0]})}});
  return {action, {Atom{treated, terms_of({items[1]})}}};
}

/// The same step again and again, up to a level, and never far past it.
Leg count(Draft& draft) {
  const Rational first = draft.choices.chance(50) ? draft.amount() : 0;
  const Rational rise = draft.amount();
  const Index times = draft.choices.between(1, 3);
  const Rational last = first + rise * times;
  const Index action = draft.add_action("pump");
  const Fluent level = draft.add_number("level", first);
  draft.condition_of(action, Moment::start).push_back(compared(level, Comparator::at_most, last));
  draft.snap_of(action, draft.any_edge())
      .effects.updates.push_back({Assignment::increase, level, {rise}});
  for (Index i = 0; i < times; ++i) draft.append_step(action);
  const Comparator op =
      draft.choices.one_of({Comparator::at_least, Comparator::equal, Comparator::greater});
  return {action, compared(level, op, op == Comparator::greater ? last - rise : last)};
}

}  // namespace

void lay_legs(Draft& draft) {
  draft.domain().name = "workshop";
  draft.problem.task.problem.name = "job";
  declare_objects(draft);
  const Index weight_of_count = draft.language.has(Feature::numeric_fluents) ? 4 : 0;
  std::optional<Formula> milestone;
  for (Index left = draft.choices.between(2, 3); left > 0; --left) {
    const auto lay = left == 1
                         ? chore
                         : draft.choices.weighted<Leg (*)(Draft&)>(
                               {{chore, 3}, {route, 3}, {round, 2}, {count, weight_of_count}});
    Leg leg = lay(draft);
    if (milestone && left > 1 && draft.choices.chance(30)) {
      draft.goal().push_back(*milestone);
    } else if (milestone) {
      Formula needed = draft.lifted(leg.action, *milestone);
      draft.condition_of(leg.action, draft.any_moment()).push_back(std::move(needed));
    }
    milestone = std::move(leg.milestone);
  }
  draft.prize = std::get<Atom>(milestone->node);
  draft.goal().push_back(*milestone);
}

}  // namespace snapcheck::fuzz
