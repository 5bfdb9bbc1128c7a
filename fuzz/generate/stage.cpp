#include "fuzz/generate/stage.hpp"

#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/probe.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {

bool Stage::may_quantify() const {
  const std::size_t objects = example.task.problem.objects.size();
  return policy.allows(Feature::quantifiers) && objects > 0 && objects <= few_objects;
}

Rational Stage::some_time() const {
  const History history = history_of(example.task, example.plan);
  return decimal_near(choices.among(history.times));
}

Atom Stage::flag(std::string_view name, bool is_true) const {
  const Atom atom = new_flag(name, 0, domain());
  if (is_true) insert(example.task.problem.initial.atoms, atom);
  return atom;
}

Fluent Stage::fluent(std::string_view name, const std::optional<Rational>& value) const {
  const Fluent result{count_of(domain().functions)};
  domain().functions.push_back({fresh_name(name, domain().functions)});
  if (value) insert(example.task.problem.initial.values, {result, *value});
  return result;
}

Action& Stage::step(std::string_view name, const Rational& start,
                    const std::optional<Rational>& duration) const {
  Step added = add_empty_step(name, {}, start, duration, example);
  example.plan.steps.pop_back();
  insert(example.plan.steps, std::move(added));
  return domain().actions.back();
}

Action& Stage::event(Condition precondition) const {
  Action result;
  result.name = fresh_name("ring", domain().events);
  result.start.precondition = std::move(precondition);
  return insert(domain().events, std::move(result));
}

}  // namespace snapcheck::fuzz
