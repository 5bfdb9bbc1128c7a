#include <map>
#include <set>

#include "fuzz/rewrite/passes/passes.hpp"

namespace snapcheck::fuzz {
namespace {

/// Shorter to write, or as short and nearer to zero.
bool is_plainer(const Rational& a, const Rational& b) {
  return std::pair(a.str().size(), abs(a)) < std::pair(b.str().size(), abs(b));
}

std::set<Rational> plainer_than(const Rational& number) {
  std::set<Rational> candidates{0,
                                1,
                                2,
                                3,
                                -1,
                                abs(number),
                                number.floor(),
                                number - number.floor(),
                                (number / 10).floor(),
                                number * 10};
  const std::string text = number.str();
  // Without its last digit, and without the first digit after the point.
  for (const std::size_t digit : {text.size() - 1, text.find('.') + 1}) {
    if (digit >= text.size()) continue;
    if (const auto shorter = Rational::parse(std::string(text).erase(digit, 1))) {
      candidates.insert(*shorter);
    }
  }
  std::erase_if(candidates, [&](const Rational& other) {
    return !other.is_decimal() || !is_plainer(other, number);
  });
  return candidates;
}

void replace_everywhere(Case& example, Selection& selection) {
  std::set<Rational> numbers;
  for_each<Rational>(example, [&](const Rational& number) { numbers.insert(number); });
  for (const Rational& number : numbers) {
    for (const Rational& plainer : plainer_than(number)) {
      if (!selection.take()) continue;
      for_each<Rational>(example, [&](Rational& each) { each = each == number ? plainer : each; });
    }
  }
}

void replace_once(Case& example, Selection& selection) {
  for_each<Rational>(example, [&](Rational& number) {
    for (const Rational& plainer : plainer_than(number)) {
      if (selection.take()) number = plainer;
    }
  });
}

std::size_t length_of_numbers(const Case& example) {
  std::size_t length = 0;
  for_each<Rational>(example, [&](const Rational& number) { length += number.str().size(); });
  return length;
}

/// Moves every event and deadline to another time. A constant bound follows the duration that it
/// equals.
template <typename Move>
void retime(Case& example, Move move) {
  const Domain before = example.task.domain;
  for (TimedLiteral& literal : example.task.problem.timed_literals) {
    literal.time = move(literal.time);
  }
  for_each<Constraint>(example.task, [&](Constraint& constraint) {
    if (times_in(constraint.op) > 0 && constraint.op != Modality::always_within)
      constraint.u = move(constraint.u);
    if (times_in(constraint.op) > 1) constraint.v = move(constraint.v);
  });
  if (example.plan.end) example.plan.end = move(*example.plan.end);
  for (Step& step : example.plan.steps) {
    const Rational start = move(step.start);
    if (step.duration) {
      const Rational duration = move(step.start + *step.duration) - start;
      for (Index i = 0;
           step.action < first_undeclared && i < before.actions[step.action].start.bounds.size();
           ++i) {
        if (before.actions[step.action].start.bounds[i].value == Expression{*step.duration} &&
            duration.is_decimal()) {
          example.task.domain.actions[step.action].start.bounds[i].value = {duration};
        }
      }
      step.duration = duration;
    }
    step.start = start;
  }
}

/// Numbers the time points 0, 1, 2 and so on; or does that but keeps the gaps below 0.01.
void renumber_times(Case& example, Selection& selection) {
  for (const Rational& kept_gap : {Rational(0), Rational(1, 100)}) {
    if (!selection.take()) continue;
    std::map<Rational, Rational> moved;
    Case probe = example;
    retime(probe, [&](const Rational& time) { return moved[time] = time; });
    const std::pair<const Rational, Rational>* previous = nullptr;
    for (auto& entry : moved) {
      const Rational gap = previous == nullptr ? 0 : entry.first - previous->first;
      entry.second = previous == nullptr
                         ? 0
                         : (gap < kept_gap ? previous->second + gap : previous->second.floor() + 1);
      previous = &entry;
    }
    retime(probe, [&](const Rational& time) { return moved.at(time); });
    if (length_of_numbers(probe) < length_of_numbers(example)) example = std::move(probe);
  }
}

}  // namespace

std::vector<Rewrite> number_passes() {
  return {
      {"renumber-times", "Numbers the time points 0, 1, 2 and so on", Pass{renumber_times}},
      {"simplify-equal-numbers", "Shortens a number wherever it stands", Pass{replace_everywhere}},
      {"simplify-numbers", "Shortens a number in one place", Pass{replace_once}},
  };
}

}  // namespace snapcheck::fuzz
