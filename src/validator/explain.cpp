#include "validator/explain.hpp"

#include "execution/trajectory.hpp"
#include "pddl/print.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "validator/advice.hpp"
#include "validator/explain_constraint.hpp"
#include "validator/explain_dynamics.hpp"

namespace snapcheck::fast {
namespace {

using execution::describe_step;

class Explainer {
 public:
  explicit Explainer(Sweep& sweep)
      : sweep_(&sweep), world_(&sweep.world()), task_(&world_->task()), notes_(sweep, result_) {}

  Explanation explain() {
    const Blame& blame = sweep_->blame().value();
    if (sweep_->dynamics() != nullptr) world_->turn(blame.phase);
    try {
      match(blame.cause, [this](const auto& cause) { explain(cause); });
    } catch (const LimitExceeded& limit) {
      // The verdict is proved, and stands without the details.
      if (result_.message.empty()) result_.message = "the details could not be worked out";
      result_.notes.emplace_back(limit.what());
    }
    result_.is_exact = result_.is_exact && (!failure().time || failure().time->is_rational());
    result_.failure = failure();
    return std::move(result_);
  }

 private:
  const Failure& failure() const { return sweep_->blame().value().failure; }
  const Event& event(Index number) const { return sweep_->events()[number]; }

  template <typename Cause>
  void explain(const Cause& cause) {
    result_.message = message_for(cause, *sweep_, notes_);
  }

  void explain(const BadStep& bad) {
    const Plan& plan = sweep_->plan();
    result_.steps.push_back(bad.step);
    result_.message =
        describe_step(bad.step, *task_, plan) + " " + flaw_of(bad, plan.steps[bad.step]);
  }

  std::string flaw_of(const BadStep& bad, const Step& step) const {
    using enum BadStep::Flaw;
    const auto undeclared = [&](std::string_view kind, Index index, const auto& declared) {
      const std::string& word = sweep_->plan().undeclared[index - first_undeclared];
      return formatted("names the undeclared {} {}{}", kind, quoted_name(word),
                       Suggestion(word).among(declared).hint());
    };
    if (bad.flaw == unknown_action) return undeclared("action", step.action, task_->domain.actions);
    const std::vector<Variable>& parameters = task_->domain.actions[step.action].parameters;
    switch (bad.flaw) {
      case argument_count:
        return formatted("has {}, but the action takes {}",
                         counted(step.arguments.size(), "argument"), parameters.size());
      case unknown_object:
        return undeclared("object", step.arguments[bad.argument], task_->problem.objects);
      case ill_typed: {
        const Object& object = task_->problem.objects[step.arguments[bad.argument]];
        return formatted("gives '{}' of type {} for ?{}, which needs type {}", object.name,
                         print(object.types.front(), task_->domain), parameters[bad.argument].name,
                         print(parameters[bad.argument].type, task_->domain));
      }
      case negative_start: return formatted("starts at {}, before time 0", step.start.str());
      case no_duration: return "is durative, but has no [duration]";
      default: return "has the negative duration " + step.duration.value().str();
    }
  }

  void explain(const Clash& clash) {
    const auto& [earlier, later] = clash;
    const auto verb = [&](const Touch& touch) {
      if (touch.access == Access::read) return "reads";
      if (world_->is_fluent(touch.cell)) {
        return touch.access == Access::add ? "increases or decreases" : "sets";
      }
      return touch.access == Access::add ? "adds" : "deletes";
    };
    const std::string first = notes_.mention(earlier.event);
    const std::string cell = notes_.name(earlier.cell);
    if (earlier.event == later.event) {
      result_.message = formatted("{} updates {} twice, in ways that do not add up", first, cell);
    } else if (failure().kind == FailureKind::interference) {
      result_.message = formatted("{} {} {}, which {} {} at the same time", first, verb(earlier),
                                  cell, notes_.mention(later.event), verb(later));
    } else {
      const Real time = sweep_->time_of(earlier.event);
      const Real gap = sweep_->time_of(later.event) - time;
      result_.message =
          formatted("{} {} {} at {}, which {} {} {}; --epsilon is {}", first, verb(earlier), cell,
                    notes_.number(time), notes_.mention(later.event), verb(later),
                    gap == 0 ? "at that very time" : formatted("only {} later", notes_.number(gap)),
                    sweep_->options().epsilon.str());
    }
    if (earlier.access == Access::read) explain_read(earlier);
    if (later.access == Access::read) explain_read(later);
  }

  /// Names the derived atom through which a snap action reads a cell, unless it reads that itself.
  void explain_read(const Touch& touch) {
    if (task_->domain.rules.empty()) return;
    const std::vector<Cell> direct = conditions_read_by(touch.event);
    if (contains(direct, touch.cell)) return;
    for (const Cell atom : direct) {
      world_->reads() = {atom};
      const auto regions = world_->footprints().extend_reads_to_regions({}, *world_);
      const auto around = world_->footprints().regions_with(touch.cell, *world_);
      if (!contains(world_->reads(), touch.cell) &&
          std::ranges::find_first_of(regions, around) == regions.end())
        continue;
      const std::string derived = notes_.name(atom);
      return notes_.add(
          formatted("{} is read through the rules for {}", notes_.name(touch.cell), derived));
    }
  }

  /// The action that an event is a part of, and the scope of its variables.
  std::pair<const Action*, Scope> origin_of(Index number) const {
    if (const Firing* firing = sweep_->firing(number)) {
      return {&task_->domain.events[firing->event], {firing->arguments}};
    }
    const Step& step = sweep_->plan().steps[event(number).source];
    return {&task_->domain.actions[step.action],
            {step.arguments, step.duration ? &*step.duration : nullptr}};
  }

  std::vector<Cell> conditions_read_by(Index number) {
    auto origin = origin_of(number);
    const Action& action = *origin.first;
    Scope& scope = origin.second;
    const bool is_end = sweep_->firing(number) == nullptr && event(number).role == Event::Role::end;
    const auto read = [&](const std::vector<Variable>& variables, const Condition& condition) {
      world_->ranges().for_each_match(variables, condition, true, scope.binding,
                                      [&] { world_->test(condition, scope); });
    };
    world_->reads().clear();
    const Snap& snap = is_end ? action.end : action.start;
    read({}, snap.precondition);
    for (const auto& effect : snap.conditional_effects) read(effect.variables, effect.condition);
    for (const auto& effect : action.end.conditional_effects) {
      if (!is_end) read(effect.variables, effect.at_start);
    }
    for (const auto& effect : action.continuous_effects) {
      if (!is_end) read(effect.variables, effect.at_start);
    }
    for (const Preference& each : action.preferences)
      read(each.variables, is_end ? each.at_end : each.at_start);
    return {world_->reads().begin(), world_->reads().end()};
  }

  void explain(const Broken& broken) { result_ = explain_constraint(broken, *sweep_); }

  void explain(const Unmet& unmet) {
    Scope scope = unmet.scope;
    match(
        unmet.part,
        [&](const Unmet::Conditions& conditions) { explain(conditions, unmet.event, scope); },
        [&](const DurationBound* bound) { explain(*bound, unmet.event, scope); },
        [&](const Update* update) { explain(*update, unmet.event, scope); });
  }

  void explain(const Unmet::Conditions& conditions, Index number, Scope& scope) {
    const bool is_unknown = failure().kind == FailureKind::undefined;
    std::string parts;
    std::size_t count = 0;
    world_->ranges().for_each_conjunct(conditions.parts, scope.binding, [&](const Formula& part) {
      const Kleene holds = world_->test(part, scope);
      if ((is_unknown ? holds.is_unknown() : !holds.possibly) && ++count <= most_parts) {
        parts += (count > 1 ? ", " : "") + shortened(print(part, *task_, scope.binding));
        notes_.add_values(part, scope);
        if (sweep_->dynamics() != nullptr) note_miss(part, scope);
      }
    });
    if (count > most_parts) parts += formatted(" and {} more", count - most_parts);
    const std::string verdict = formatted(
        "{}, which {} {}{}", parts, count == 1 ? "is" : "are", is_unknown ? "undefined" : "false",
        only_just_after(conditions, scope) ? " just after that" : "");
    if (conditions.role == Unmet::Role::goal) {
      result_.message = "the goal needs " + verdict;
      if (const std::optional<std::string> process = sweep_->enabled_process()) {
        notes_.add(
            formatted("process {} is still running at the end; a plan that is to go on after its "
                      "last step needs a line `TIME: @PlanEND`",
                      *process));
      }
    } else if (conditions.role == Unmet::Role::precondition) {
      result_.message = notes_.mention(number) + " needs " + verdict;
    } else {
      std::string_view verb = "has an effect that depends on";
      if (conditions.role == Unmet::Role::invariant) verb = "needs over all";
      if (conditions.role == Unmet::Role::preference) verb = "has a preference for";
      result_.message = formatted("{} {} {}", whole(number), verb, verdict);
    }
  }

  void note_miss(const Formula& part, const Scope& scope) {
    const auto* comparison = std::get_if<Comparison>(&part.node);
    if (comparison == nullptr) return;
    const std::optional<Real> left = world_->evaluate(comparison->left, scope);
    const std::optional<Real> right = world_->evaluate(comparison->right, scope);
    if (!left || !right || agree(left, right)) return;
    notes_.add(formatted("{} misses by {}", shortened(print(part, *task_, scope.binding)),
                         notes_.number(abs(*left - *right))));
  }

  /// Whether the conditions have failed just after an instant at which they held.
  bool only_just_after(const Unmet::Conditions& conditions, Scope& scope) {
    if (sweep_->blame()->phase == Phase::at) return false;
    world_->turn(Phase::at);
    const bool held = world_->test(conditions.parts, scope).surely;
    world_->turn(Phase::just_after);
    return held;
  }

  /// Names the whole step that an event is a part of, and counts it as involved.
  std::string whole(Index number) {
    if (sweep_->firing(number) != nullptr) return notes_.mention(number);
    result_.steps.push_back(event(number).source);
    return describe_step(event(number).source, *task_, sweep_->plan());
  }

  void explain(const DurationBound& bound, Index number, Scope& scope) {
    const std::string constraint = formatted("({} ?duration {})", spelling(bound.op),
                                             shortened(print(bound.value, *task_, scope.binding)));
    const std::string step = whole(number);
    if (const std::optional<Real> limit = world_->evaluate(bound.value, scope)) {
      const Real miss = abs(*scope.time - *limit);
      result_.message = formatted("{} lasts {}, but {} needs {} {}; it misses by {}", step,
                                  scope.time->str(), constraint,
                                  bound.op == Comparator::equal
                                      ? "exactly"
                                      : (bound.op == Comparator::at_most ? "at most" : "at least"),
                                  notes_.number(*limit), notes_.number(miss));
    } else {
      result_.message = formatted("{} needs {}, which is undefined", step, constraint);
    }
    notes_.add_values(bound.value, scope);
  }

  void explain(const Update& update, Index number, Scope& scope) {
    const Cell cell = world_->cell(update.fluent, scope.binding);
    result_.message = formatted("{} has the effect ({} {} {}), which is undefined",
                                notes_.mention(number), spelling(update.op), notes_.name(cell),
                                shortened(print(update.value, *task_, scope.binding)));
    if (update.op != Assignment::assign && !world_->is_set(cell)) notes_.add_cell(cell);
    if (update.op == Assignment::scale_down && world_->evaluate(update.value, scope) == 0) {
      notes_.add("it divides by zero");
    }
    notes_.add_values(update.value, scope);
  }

  Sweep* sweep_;
  World* world_;
  const Task* task_;
  Explanation result_;
  Notes notes_;
};

}  // namespace

Explanation explain(Sweep& sweep) { return Explainer(sweep).explain(); }

Explanation explain_with_hints(Sweep& sweep) {
  Explanation explanation = explain(sweep);
  if (std::optional<std::string> advice = advice_on(sweep))
    explanation.hints.push_back(std::move(*advice));
  return explanation;
}

}  // namespace snapcheck::fast
