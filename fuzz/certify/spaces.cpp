#include "fuzz/certify/spaces.hpp"

#include <bit>

#include "fuzz/rewrite/passes/passes.hpp"
#include "pddl/read.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

Count power(Count base, Index exponent) {
  return exponent == 0 ? 1 : base * power(base, exponent - 1);
}

std::string domain_of(const Alphabet& alphabet, std::string_view rules) {
  const auto timed = [](std::string_view time, std::string_view part) {
    return part.empty() ? "" : formatted("({} {})", time, part);
  };
  std::string text =
      formatted("(define (domain space) (:predicates (p) (q)) (:functions (f) (g)) {}", rules);
  // The parts of an action are the digits of its number, the last of these being the lowest.
  const std::array all{&alphabet.start_conditions, &alphabet.start_effects, &alphabet.invariants,
                       &alphabet.end_conditions,   &alphabet.end_effects,   &alphabet.rates};
  Count actions = 1;
  for (const Alphabet::Parts* parts : all) actions *= parts->size();
  for (Count number = 0; number < actions; ++number) {
    std::array<std::string_view, all.size()> chosen;
    for (Count i = all.size(), rest = number; i-- > 0; rest /= all[i]->size())
      chosen[i] = (*all[i])[rest % all[i]->size()];
    const auto& [start_condition, start_effect, invariant, end_condition, end_effect, rate] =
        chosen;
    text += formatted(
        "(:durative-action a{} :duration (>= ?duration 0) :condition (and {}{}{}) :effect (and "
        "{}{}{}))",
        number, timed("at start", start_condition), timed("over all", invariant),
        timed("at end", end_condition), timed("at start", start_effect),
        timed("at end", end_effect), rate);
  }
  return text + ")";
}

SpaceRow row_of(const Alphabet& alphabet) {
  std::string description = formatted("{} durative steps", alphabet.steps);
  Count actions = 1;
  const auto describe = [&](std::string_view what, const Alphabet::Parts& parts) {
    description += formatted("; {}:", what);
    for (const std::string_view& part : parts) {
      description +=
          formatted("{} {}", &part == parts.data() ? "" : ",", part.empty() ? "none" : part);
    }
    return parts.size();
  };
  actions *= describe("start condition", alphabet.start_conditions);
  actions *= describe("start effect", alphabet.start_effects);
  actions *= describe("invariant", alphabet.invariants);
  actions *= describe("end condition", alphabet.end_conditions);
  actions *= describe("end effect", alphabet.end_effects);
  if (alphabet.rates.size() > 1) actions *= describe("continuous effect", alphabet.rates);
  Count states = describe("initial state", alphabet.initial_states);
  if (alphabet.rules.size() > 1)
    states *=
        describe(alphabet.rules.back().starts_with("(:derived") ? "rules" : "processes and events",
                 alphabet.rules);
  if (alphabet.constraints.size() > 1) states *= describe("constraint", alphabet.constraints);
  const Count orderings = count_orderings(alphabet.steps);
  return {std::string(alphabet.name), description,
          formatted("{}^{} x {} x {}", actions, alphabet.steps, orderings, states),
          power(actions, alphabet.steps) * orderings * states};
}

}  // namespace

std::vector<Plan> orderings_of(Index steps) {
  const Index ends = 2 * steps;
  std::vector<Plan> orderings;
  for (Count code = 0; code < power(ends, ends); ++code) {
    Plan plan;
    Count used = 0;
    for (Count rest = code; plan.steps.size() < steps; rest /= Count{ends} * ends) {
      const auto start = static_cast<std::int64_t>(rest % ends);
      const auto end = static_cast<std::int64_t>(rest / ends % ends);
      if (end < start) break;
      used |= (Count{1} << start) | (Count{1} << end);
      plan.steps.push_back({0, {}, start, end - start});
    }
    if (plan.steps.size() == steps && std::has_single_bit(used + 1)) {
      orderings.push_back(std::move(plan));
    }
  }
  return orderings;
}

/// j times hold j(j+1)/2 intervals. Inclusion and exclusion counts the choices that use all of k.
Count count_orderings(Index intervals) {
  std::int64_t total = 0;
  for (std::int64_t k = 1; k <= 2 * std::int64_t{intervals}; ++k) {
    std::int64_t binomial = 1;
    for (std::int64_t j = k; j > 0; --j) {
      total += binomial *
               static_cast<std::int64_t>(power(static_cast<Count>(j * (j + 1) / 2), intervals));
      binomial = -binomial * j / (k - j + 1);
    }
  }
  return static_cast<Count>(total);
}

Space::Space(const Alphabet& alphabet)
    : orderings_(orderings_of(alphabet.steps)), row_(row_of(alphabet)) {
  for (const std::string_view rules : alphabet.rules) {
    const std::string domain = domain_of(alphabet, rules);
    for (const std::string_view constraint : alphabet.constraints) {
      const std::string section =
          constraint.empty() ? "" : formatted("(:constraints {})", constraint);
      for (const std::string_view state : alphabet.initial_states) {
        const std::string problem =
            formatted("(define (problem case) (:init {}) (:goal (and)) {})", state, section);
        Diagnostics ignored;
        tasks_.push_back(read_task({"domain", domain}, {"problem", problem}, ignored).value());
      }
    }
  }
}

Count Space::size() const {
  return power(tasks_.front().domain.actions.size(), count_of(orderings_.front().steps)) *
         orderings_.size() * tasks_.size();
}

const Task& Space::at(Count number, Plan& plan) const {
  const auto digit = [&](std::size_t base) {
    return static_cast<Index>(std::exchange(number, number / base) % base);
  };
  const Task& task = tasks_[digit(tasks_.size())];
  plan = orderings_[digit(orderings_.size())];
  for (Step& step : plan.steps) step.action = digit(task.domain.actions.size());
  return task;
}

Case Space::case_at(Count number) const {
  Case example;
  example.task = at(number, example.plan);
  Selection all(0, example.task.domain.actions.size());
  remove_unused_actions(example, all);
  // Some validators refuse a function without a value, even if nothing reads it.
  Index functions = 0;
  for_each<Fluent>(example.task, [&](const Fluent& fluent) {
    functions = std::max(functions, fluent.symbol + 1);
  });
  example.task.domain.functions.resize(functions);
  return example;
}

}  // namespace snapcheck::fuzz
