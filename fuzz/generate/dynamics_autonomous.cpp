// Processes and events.

#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/lift.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

constexpr std::size_t most_parameters = 3;

/// A process or an event in the making.
struct Draft {
  Action action;
  Binding arguments;  ///< Of the instance that its cues are about.
  Condition cues;     ///< In plain words.
};

Fluent grounded(Fluent fluent, const Binding& arguments) {
  for (Term& term : fluent.arguments) term = Term::object(execution::object_of(term, arguments));
  return fluent;
}

/// Some condition, or one on a level that has changed its truth not long before that time.
Formula condition_at(const Rational& time, const Draft& draft, const Scene& scene) {
  Choices& choices = scene.choices;
  if (choices.chance(50)) {
    Fluent level = scene.moving_level(count_of(draft.arguments));
    if (choices.chance(60)) for_each<Fluent>(draft.cues, [&](const Fluent& own) { level = own; });
    const std::vector<Chart::Landmark> marks =
        Chart(scene.example, {grounded(level, draft.arguments)}).landmarks(0, time);
    if (marks.size() > 1 && marks.back().value != marks.end()[-2].value) {
      const Rational bound =
          (rational_near(marks.back().value) + rational_near(marks.end()[-2].value)) / 2;
      const Comparator op = choices.one_of({Comparator::at_least, Comparator::greater});
      return {Comparison{choices.chance(50) ? op : mirrored(op), {level}, literal_for(bound)}};
    }
  }
  execution::World world(scene.task());
  return Author(world, &draft.action, choices, scene.policy).formula(scene.policy.depth);
}

/// Conjuncts as an action has them. Most hold when the time comes, and the others hold it back.
void add_guards(Draft& draft, const Rational& time, const Scene& scene) {
  Choices& choices = scene.choices;
  for (Index left = choices.one_of<Index>({0, 0, 0, 1, 1, 2}); left > 0; --left) {
    Formula guard = condition_at(time, draft, scene);
    execution::Scope scope{draft.arguments};
    bool holds = false;
    follow_until(scene.example, time + (scene.policy.gap / 1000),
                 [&](execution::World& state) { holds = state.test(guard, scope).surely; });
    if (holds == choices.chance(15)) guard = opposite_of(std::move(guard));
    conjoin(draft.action.start.precondition, std::move(guard));
  }
}

/// Nothing if it would have too many instances.
std::optional<Draft> draft_for(std::string name, Condition cues, const Rational& time,
                               const Scene& scene) {
  Choices& choices = scene.choices;
  Instance instance;
  for (Formula& cue : cues) cue = lifted(std::move(cue), instance, scene.task(), choices);
  while (scene.has_few_objects() && instance.parameters.size() < 2 && choices.chance(30))
    instance.add(choices.below(scene.problem().objects.size()), {object_type});
  if (instance.parameters.size() > (scene.has_few_objects() ? most_parameters : 1))
    return std::nullopt;
  Draft draft{{}, instance.arguments, std::move(cues)};
  draft.action.name = std::move(name);
  draft.action.parameters = instance.parameters;
  for (const Formula& cue : draft.cues) {
    conjoin(draft.action.start.precondition,
            reworded(cue, instance.parameters, scene.task(), choices, scene.policy));
  }
  add_guards(draft, time, scene);
  return draft;
}

/// Adds a literal of a new flag to the precondition, and returns it. It holds for the draft's own
/// instance and some others, but seldom for one that would not wait for its cue.
Formula arm(Draft& draft, const Scene& scene) {
  Choices& choices = scene.choices;
  Condition& precondition = draft.action.start.precondition;
  const bool is_positive = !scene.policy.has(negation) || choices.chance(70);
  const Atom flag =
      new_flag(is_positive ? "armed" : "done", count_of(draft.arguments), scene.domain());
  const auto percent = choices.one_of<Index>({0, 40, 100});
  execution::World world(scene.task());
  execution::Scope scope;
  world.ranges().for_each(draft.action.parameters, scope.binding, [&] {
    const bool waits = draft.cues.empty() || !world.test(precondition, scope).surely;
    const bool is_armed = scope.binding == draft.arguments || choices.chance(waits ? percent : 3);
    if (is_armed == is_positive)
      scene.problem().initial.atoms.push_back({flag.symbol, terms_of(scope.binding)});
  });
  const Formula literal = is_positive ? Formula{flag} : negated({flag});
  precondition.insert(precondition.begin() + choices.below(precondition.size() + 1), literal);
  return literal;
}

/// Adds the effect that makes a literal or a comparison false. Returns false if there is none.
bool falsify(const Formula& formula, const std::optional<Rational>& earlier, Effects& effects,
             const Domain& domain) {
  if (const auto* comparison = std::get_if<Comparison>(&formula.node)) {
    if (!earlier) return false;
    const auto& fluent = std::get<Fluent>(comparison->left.node);
    std::erase_if(effects.updates, [&](const Update& each) { return each.fluent == fluent; });
    effects.updates.push_back({Assignment::assign, fluent, literal_for(*earlier)});
    return true;
  }
  const auto* negation = std::get_if<Compound>(&formula.node);
  const auto& atom = std::get<Atom>((negation != nullptr ? negation->operands[0] : formula).node);
  if (snapcheck::derived_predicates(domain)[atom.symbol]) return false;
  (negation != nullptr ? effects.adds : effects.deletes).push_back(atom);
  return true;
}

/// Leaves a sign that the goal can tell of: which instances fired, how often, or at what level.
void leave_sign(Action& event, const Scene& scene) {
  Choices& choices = scene.choices;
  const Index arity = count_of(event.parameters);
  Effects& effects = event.start.effects;
  if (choices.chance(70)) effects.adds.push_back(new_flag("rung", arity, scene.domain()));
  if (!effects.adds.empty() && choices.chance(50)) return;
  const Fluent tally =
      new_fluent("tally", choices.below(std::min<Index>(arity, 1) + 1), 0, scene.task());
  effects.updates.push_back({Assignment::increase, tally, {Rational(1)}});
  if (choices.chance(50)) effects.updates.back().value = {scene.moving_level(arity)};
}

void add_effects(Draft& draft, const Rational& time, const Scene& scene) {
  Choices& choices = scene.choices;
  Action& event = draft.action;
  Snap& snap = event.start;
  leave_sign(event, scene);
  if (choices.chance(45))
    snap.effects.updates.push_back(level_update(scene, count_of(event.parameters)));
  if (scene.policy.has(conditional_effects) && choices.chance(60)) {
    Condition when;
    conjoin(when, condition_at(time, draft, scene));
    if (!when.empty())
      snap.conditional_effects.push_back({{}, {}, {}, when, std::exchange(snap.effects, {})});
  }
  execution::World world(scene.task());
  if (choices.chance(45)) Author(world, &event, choices, scene.policy).add_effects(snap);
}

}  // namespace

void add_process(Scene& scene) {
  Choices& choices = scene.choices;
  std::optional<Turn> start = choices.chance(70) ? choose_cue(scene) : std::nullopt;
  std::optional<Turn> stop = choices.chance(45) ? choose_cue(scene) : std::nullopt;
  if (start && stop && stop->time < start->time) start.swap(stop);
  Condition cues;
  if (start) cues.push_back(start->formula);
  if (stop && (!start || stop->formula != start->formula))
    cues.push_back(opposite_of(stop->formula));
  if (cues.size() == 2 && scene.policy.allows(disjunction) && choices.chance(30)) {
    // It runs from the start, pauses between the two, and then runs again.
    cues = {{Compound{Connective::disjunction, {opposite_of(cues[0]), opposite_of(cues[1])}}}};
    start.reset();
  }
  std::vector<Action>& all = scene.domain().processes;
  std::optional<Draft> draft =
      draft_for(fresh_name("flow", all), std::move(cues), start ? start->time : 0, scene);
  if (!draft) return;
  Action& process = draft->action;
  if (choices.chance(draft->cues.empty() || !process.parameters.empty() ? 90 : 20))
    arm(*draft, scene);
  add_rates(process, scene.policy.unit * 2, scene);
  all.push_back(process);

  // It may also stop at a value that it brings about itself.
  const ContinuousEffect& own = choices.among(process.continuous_effects);
  if (!own.variables.empty() || !choices.chance(30)) return;
  std::optional<Turn> full = threshold_of(grounded(own.fluent, draft->arguments), scene);
  if (!full) return;
  scene.cues.push_back(*full);
  std::get<Comparison>(full->formula.node).left = {own.fluent};
  conjoin(all.back().start.precondition, reworded(opposite_of(full->formula), process.parameters,
                                                  scene.task(), choices, scene.policy));
}

void add_event(Scene& scene) {
  const std::optional<Turn> cue = choose_cue(scene);
  if (!cue) return;
  std::vector<Action>& all = scene.domain().events;
  std::optional<Draft> draft = draft_for(fresh_name("ring", all), {cue->formula}, cue->time, scene);
  if (!draft) return;
  add_effects(*draft, cue->time, scene);
  // An event must make its own precondition false. If it does so by its cue, it may fire again.
  Effects& effects = draft->action.start.effects;
  const bool may_recur = scene.choices.chance(35) &&
                         falsify(draft->cues.front(), cue->earlier, effects, scene.domain());
  if (!may_recur) falsify(arm(*draft, scene), std::nullopt, effects, scene.domain());
  if (may_recur && !draft->arguments.empty() && scene.choices.chance(70)) arm(*draft, scene);
  all.push_back(std::move(draft->action));
}

}  // namespace snapcheck::fuzz
