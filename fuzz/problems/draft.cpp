#include "fuzz/problems/draft.hpp"

#include "api/judge.hpp"
#include "fuzz/problems/problems.hpp"
#include "pddl/walk.hpp"
#include "semantics/typing.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

/// Some planners keep one table for all names.
std::string free_name(std::string_view wanted, const Domain& domain) {
  std::string name(wanted);
  for (int number = 2;; name = std::string(wanted) + std::to_string(number++)) {
    if (std::ranges::count(domain.predicates, name, &Signature::name) +
            std::ranges::count(domain.functions, name, &Signature::name) +
            std::ranges::count(domain.actions, name, &Action::name) ==
        0)
      return name;
  }
}

}  // namespace

bool Draft::attempt(const std::function<bool()>& edit) {
  Case before = problem;
  const auto works = [&] {
    try {
      return edit() && is_worth_posing(problem, language);
    } catch (const LimitExceeded&) {
      return false;
    }
  };
  if (works()) return true;
  problem = std::move(before);
  return false;
}

bool Draft::try_trap(const Trap& trap) {
  return attempt([&] {
    const std::optional<Plan> wrong = trap.lay(*this);
    return wrong && !judge(problem.task, *wrong).valid();
  });
}

Index Draft::add_predicate(std::string_view name, const std::vector<Variable>& parameters) {
  domain().predicates.push_back({free_name(name, domain()), parameters});
  return count_of(domain().predicates) - 1;
}

Atom Draft::add_flag(std::string_view name, bool is_true) {
  Atom flag{add_predicate(name)};
  if (is_true) initial().atoms.push_back(flag);
  return flag;
}

Index Draft::add_function(std::string_view name, const std::vector<Variable>& parameters) {
  domain().functions.push_back({free_name(name, domain()), parameters});
  return count_of(domain().functions) - 1;
}

Fluent Draft::add_number(std::string_view name, const Rational& value) {
  Fluent fluent{add_function(name)};
  initial().values.push_back({fluent, value});
  return fluent;
}

Index Draft::add_action(std::string_view name, std::vector<Variable> parameters) {
  Action added{free_name(name, domain()), std::move(parameters), false, {}, {}, {}};
  const bool may_be_instant = language.has(Demand::mixed_actions) &&
                              language.has(Demand::instantaneous_actions) &&
                              !domain().actions.empty();
  if (is_temporal() && !(may_be_instant && choices.chance(30))) {
    added.durative = true;
    set_duration(added, choices.chance(30) ? amount() + 1 : choices.between(1, 5));
  }
  domain().actions.push_back(std::move(added));
  return count_of(domain().actions) - 1;
}

Index Draft::add_errand(std::string_view name) {
  const Index errand = add_action(name);
  const Atom done = add_flag(action(errand).name + "-done");
  snap_of(errand, Moment::end).effects.adds.push_back(done);
  goal().push_back({done});
  return errand;
}

Condition& Draft::condition_of(Index index, Moment moment) {
  const bool is_invariant = moment == Moment::over_all && action(index).durative;
  return is_invariant ? action(index).invariant : snap_of(index, moment).precondition;
}

Snap& Draft::snap_of(Index index, Moment moment) {
  return moment == Moment::end && action(index).durative ? action(index).end : action(index).start;
}

Formula Draft::lifted(Index index, Formula ground) {
  std::vector<Variable>& parameters = action(index).parameters;
  for_each<Term>(ground, [&](Term& term) {
    if (term.index < domain().constants.size()) return;
    const auto is_bound_at = [&](Index position) {
      return std::ranges::all_of(steps(), [&](const Step& step) {
        return step.action != index || step.arguments[position] == term.index;
      });
    };
    const Type& type = problem.task.problem.objects[term.index].types.front();
    Index position = 0;
    while (position < parameters.size() &&
           !(parameters[position].type == type && is_bound_at(position)))
      ++position;
    if (position == parameters.size()) {
      parameters.push_back({any_variable(position).name, type});
      for (Step& step : steps()) {
        if (step.action == index) step.arguments.push_back(term.index);
      }
    }
    term = Term::variable(position);
  });
  return ground;
}

Step Draft::next_step(Index index, Binding arguments) {
  Step step{index, std::move(arguments), 0};
  for (const Step& earlier : steps()) step.start = std::max(step.start, earlier.end());
  step.start += gap();
  if (action(index).durative)
    step.duration = std::get<Rational>(action(index).start.bounds.front().value.node);
  return step;
}

void Draft::append_step(Index index, Binding arguments) {
  steps().push_back(next_step(index, std::move(arguments)));
}

Rational Draft::amount() {
  return unit() * choices.between(1, language.has(Demand::decimals) ? 30 : 6);
}

std::vector<Index> Draft::objects_of(const Type& type) const {
  std::vector<Index> found;
  const auto& [domain, instance] = problem.task;
  for (Index i = 0; i < instance.objects.size(); ++i) {
    if (reference::fits(instance.objects[i], type, domain)) found.push_back(i);
  }
  return found;
}

Variable Draft::any_variable(Index position) {
  constexpr std::string_view letters = "xyzuvw";
  const Index types = count_of(domain().types);
  return {position < letters.size() ? std::string(1, letters[position])
                                    : "x" + std::to_string(position),
          {types == 1 ? object_type : choices.between(1, types - 1)}};
}

void delay(Plan& plan, Index first, const Rational& by) {
  for (Step& step : std::span(plan.steps).subspan(first)) step.start += by;
}

Formula compared(const Fluent& fluent, Comparator op, const Rational& number) {
  return {Comparison{op, {fluent}, {number}}};
}

void set_duration(Action& action, const Rational& duration) {
  action.start.bounds = {{Comparator::equal, {duration}}};
}

}  // namespace snapcheck::fuzz
