#include "fuzz/generate/preferences.hpp"

#include <set>

#include "api/judge.hpp"
#include "fuzz/generate/author.hpp"
#include "fuzz/generate/constraints.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

class PreferenceWriter {
 public:
  PreferenceWriter(Case& example, Choices& choices, const Policy& policy)
      : example_(&example),
        choices_(&choices),
        policy_(&policy),
        world_(example.task),
        constraints_(example, choices, policy),
        is_valid_(judge(example.task, example.plan).valid()) {}

  /// Often it is like the one before, since a validator keeps those of one kind in one list.
  void add_one() {
    Task& task = example_->task;
    if (!last_place_ || choices_->chance(40)) {
      last_operator_.reset();
      last_place_ = choices_->weighted<Place>({{in_step, example_->plan.steps.empty() ? 0U : 5U},
                                               {goal, 2},
                                               {section, policy_->allows(constraints) ? 5U : 0U}});
    }
    switch (*last_place_) {
      case in_step: {
        Action& chosen = task.domain.actions[choices_->among(example_->plan.steps).action];
        return add(in_action(chosen), chosen.preferences);
      }
      case goal: return add(in_goal(), task.problem.preferences);
      default: return add(among_constraints(), task.problem.constraints.soft);
    }
  }

 private:
  enum Place : std::uint8_t { in_step, goal, section };

  /// A preference spoils a plan if it is unknown, or reads what another snap action writes. Only
  /// some of those stay.
  template <typename Soft>
  void add(Soft soft, std::vector<Soft>& list) {
    soft.name = choices_->one_of({"w1", "w1", "w1", "w2", "w2", "w3", ""});
    list.push_back(std::move(soft));
    if (!is_valid_ || judge(example_->task, example_->plan).valid()) return;
    if (choices_->chance(25)) {
      is_valid_ = false;
    } else {
      list.pop_back();
    }
  }

  std::vector<Variable> some_variables(Author& author) {
    if (!policy_->allows(quantifiers) || !choices_->chance(35)) return {};
    return author.enter(policy_->objects < 20 && choices_->chance(20) ? 2 : 1);
  }

  Condition some_parts(Author& author) {
    Condition parts = author.condition();
    if (choices_->chance(25)) append(parts, author.condition());
    return parts;
  }

  Preference in_action(const Action& action) {
    Author author(world_, &action, *choices_, *policy_);
    Preference result{.variables = some_variables(author)};
    // Each bit is one of the three times.
    Index times = action.durative ? choices_->one_of<Index>({1, 2, 2, 4}) : 1;
    if (action.durative && policy_->has(preferences_across_time)) times |= choices_->below(8);
    if ((times & 1U) != 0) result.at_start = some_parts(author);
    if ((times & 2U) != 0) result.over_all = some_parts(author);
    if ((times & 4U) != 0) result.at_end = some_parts(author);
    return result;
  }

  Preference in_goal() {
    Author author(world_, nullptr, *choices_, *policy_);
    Preference result{.variables = some_variables(author)};
    result.at_end = some_parts(author);
    if (result.variables.empty()) conjoin(result.at_end, constraints_.formula());
    return result;
  }

  SoftConstraint among_constraints() {
    SoftConstraint result{.parts = {constraints_.constraint(last_operator_)}};
    last_operator_ = result.parts.front().op;
    // Most constraints are written to hold, and a count of 0 hides a miscount.
    for (Index tries = is_valid_ && choices_->chance(60) ? 8 : 0;
         tries > 0 && outcome_with(result.parts.front(), *example_).valid(); --tries)
      result.parts.front() = constraints_.constraint(last_operator_);
    if (choices_->chance(25)) {
      result.parts.push_back(constraints_.constraint());
    } else if (choices_->chance(60)) {
      std::swap(result.variables, result.parts.front().variables);
    }
    return result;
  }

  Case* example_;
  Choices* choices_;
  const Policy* policy_;
  execution::World world_;
  ConstraintWriter constraints_;
  bool is_valid_;
  std::optional<Place> last_place_;
  std::optional<Modality> last_operator_;
};

}  // namespace

void count_in_metric(const std::string& name, const Rational& weight, Problem& problem) {
  Expression cost{IsViolated{name}};
  if (weight != 1) cost = arithmetic(Operator::multiply, Expression{weight}, std::move(cost));
  if (problem.metric) {
    problem.metric->value =
        arithmetic(Operator::add, std::move(problem.metric->value), std::move(cost));
  } else {
    problem.metric = {true, std::move(cost)};
  }
}

void add_preferences(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.has(preferences)) return;
  PreferenceWriter writer(example, choices, policy);
  for (Index count = choices.between(1, 4); count > 0; --count) writer.add_one();
  if (!policy.allows(metric)) return;

  std::set<std::string> names;
  const auto note = [&](const auto& soft) { names.insert(soft.name); };
  for_each<Preference>(example.task, note);
  for_each<SoftConstraint>(example.task, note);
  Problem& problem = example.task.problem;
  if (names.erase("") > 0 && !problem.metric) problem.metric = {choices.chance(60), {Rational(0)}};
  // With weights far apart, two miscounts do not cancel.
  Rational weight = 1;
  for (const std::string& name : names)
    count_in_metric(name, std::exchange(weight, weight * 7), problem);
}

}  // namespace snapcheck::fuzz
