// What sets events off, and starts and stops processes.

#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A new flag that a snap action of the plan raises or lowers, for its own arguments or for all.
std::optional<Turn> new_switch(const Scene& scene) {
  Choices& choices = scene.choices;
  if (scene.example.plan.steps.empty()) return std::nullopt;
  const Step& step = choices.among(scene.example.plan.steps);
  Action& action = scene.domain().actions[step.action];
  const Index scope = count_of(action.parameters);
  const bool is_for_all =
      scene.has_few_objects() && scene.policy.has(quantified_effects) && choices.chance(40);
  const Index arity = scene.has_few_objects() ? choices.below(std::min<Index>(scope, 2) + 1) : 0;
  Atom flag = new_flag("on", arity + (is_for_all ? 1 : 0), scene.domain());
  Atom ground = flag;
  for (Index i = 0; i < flag.arguments.size(); ++i) {
    const Index variable = i < arity ? scope - arity + i : scope;
    flag.arguments[i] = Term::variable(variable);
    ground.arguments[i] = Term::object(i < arity ? step.arguments[variable] : 0);
  }

  const bool is_at_end = action.durative && choices.chance(40);
  Snap& snap = is_at_end ? action.end : action.start;
  if (is_for_all) snap.conditional_effects.push_back({plain_variables(scope, 1), {}, {}, {}, {}});
  Effects& effects = is_for_all ? snap.conditional_effects.back().effects : snap.effects;
  const bool lowers = choices.chance(40);
  (lowers ? effects.deletes : effects.adds).push_back(flag);
  if (action.durative && !is_at_end && !is_for_all && choices.chance(40))
    (lowers ? action.end.effects.adds : action.end.effects.deletes).push_back(flag);
  if (lowers) {
    Binding objects;
    execution::Ranges(scene.task())
        .for_each(scene.domain().predicates.back().parameters, objects, [&] {
          scene.problem().initial.atoms.push_back({flag.symbol, terms_of(objects)});
        });
  }
  return Turn{is_at_end ? step.end() : step.start, lowers ? negated({ground}) : Formula{ground}};
}

/// A jump sets it off by landing on the bound, or by leaving the old value.
Turn varied(Turn turn, Choices& choices) {
  auto* comparison = std::get_if<Comparison>(&turn.formula.node);
  if (comparison == nullptr || !turn.earlier || !choices.chance(50)) return turn;
  comparison->op = comparison->op == Comparator::at_least ? Comparator::greater : Comparator::less;
  comparison->right = literal_for(*turn.earlier);
  return turn;
}

std::optional<Turn> new_cue(const Scene& scene) {
  Choices& choices = scene.choices;
  const History history = history_of(scene.task(), scene.example.plan);
  std::vector<Turn> of_flags = history.turns;
  std::erase_if(of_flags, [&](const Turn& turn) {
    return !has<Atom>(turn.formula,
                      [&](const Atom& atom) { return atom.symbol >= scene.first_flag; });
  });
  enum Kind : std::uint8_t { a_switch, an_effect, a_cascade, a_threshold };
  switch (choices.weighted<Kind>({{a_switch, 3},
                                  {an_effect, history.turns.empty() ? 0U : 4U},
                                  {a_cascade, of_flags.empty() ? 0U : 3U},
                                  {a_threshold, history.moving.empty() ? 0U : 9U}})) {
    case a_switch: return new_switch(scene);
    case an_effect: return varied(choices.among(history.turns), choices);
    case a_cascade: return choices.among(of_flags);
    default: return threshold_of(choices.among(history.moving), scene);
  }
}

}  // namespace

std::optional<Turn> threshold_of(const Fluent& level, const Scene& scene) {
  Choices& choices = scene.choices;
  const Chart chart(scene.example, {level});
  const std::vector<Chart::Landmark> marks = chart.landmarks();
  SmallVector<std::size_t, 16> slopes;
  for (std::size_t i = 1; i < marks.size(); ++i) {
    if (marks[i].value != marks[i - 1].value && marks[i].time != marks[i - 1].time)
      slopes.push_back(i);
  }
  if (slopes.empty()) return std::nullopt;
  const std::size_t last = choices.chance(40) ? slopes.front() : choices.among(slopes);
  const Rational from = rational_near(marks[last - 1].time);
  const Rational earlier = rational_near(marks[last - 1].value);
  Rational value = rational_near(marks[last].value);
  const bool rises = value > earlier;
  // On the way, either the time or the value is a round one.
  const Rational part(choices.one_of({1, 2, 3, 1, 2, 3, 4}), 4);
  const Rational time = from + ((rational_near(marks[last].time) - from) * part);
  value = choices.chance(50) ? rational_near(chart.before(time).value_or(value))
                             : earlier + ((value - earlier) * part);
  if (choices.chance(10)) value += choose_nudge(choices, scene.policy);

  using enum Comparator;
  const auto op = choices.weighted<Comparator>(
      {{rises ? at_least : at_most, 6}, {rises ? greater : less, 4}, {equal, 1}});
  return Turn{time, {Comparison{op, {level}, literal_for(value)}}, earlier};
}

std::optional<Turn> choose_cue(Scene& scene) {
  if (!scene.cues.empty() && scene.choices.chance(25)) return scene.choices.among(scene.cues);
  std::optional<Turn> cue = new_cue(scene);
  if (cue) scene.cues.push_back(*cue);
  return cue;
}

}  // namespace snapcheck::fuzz
