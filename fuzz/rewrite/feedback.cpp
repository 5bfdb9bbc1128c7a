// Rewrites of rates that read their own function, even through others.

#include "execution/changeable.hpp"
#include "fuzz/rewrite/parts.hpp"

namespace snapcheck::fuzz {
namespace {

bool reads_any(const Expression& rate, const std::vector<Index>& functions) {
  return has<Fluent>(rate, [&](const Fluent& each) { return contains(functions, each.symbol); });
}

template <typename Test>
void drop_rates(Domain& domain, Test is_dropped) {
  for_each<Action>(domain,
                   [&](Action& action) { std::erase_if(action.continuous_effects, is_dropped); });
}

void straighten_feedback(Case& example) {
  const std::vector<Index> fed_back = execution::functions_with_feedback(example.task.domain);
  for_each<ContinuousEffect>(example.task.domain, [&](ContinuousEffect& effect) {
    if (!contains(fed_back, effect.fluent.symbol)) return;
    for_each<Expression>(effect.rate, [&](Expression& part) {
      const auto* fluent = std::get_if<Fluent>(&part.node);
      if (fluent != nullptr && contains(fed_back, fluent->symbol)) part = {Rational(1)};
    });
  });
}

/// `Ramps` picks the functions whose feedback has a factor that changes too, or else the others.
template <bool Ramps>
void drop_second_rates(Case& example) {
  Domain& domain = example.task.domain;
  const std::vector<Index> fed_back = execution::functions_with_feedback(domain);
  const std::vector<bool> is_continuous = execution::continuous_functions(domain);
  std::vector<Index> ramped;
  for_each<ContinuousEffect>(domain, [&](const ContinuousEffect& effect) {
    const auto is_ramp = [&](const Fluent& each) {
      return is_continuous[each.symbol] && !contains(fed_back, each.symbol);
    };
    if (reads_any(effect.rate, fed_back) && has<Fluent>(effect.rate, is_ramp))
      ramped.push_back(effect.fluent.symbol);
  });
  drop_rates(domain, [&](const ContinuousEffect& effect) {
    const Index function = effect.fluent.symbol;
    return contains(fed_back, function) && contains(ramped, function) == Ramps &&
           !reads_any(effect.rate, fed_back);
  });
}

void drop_decreases_by_feedback(Case& example) {
  const std::vector<Index> fed_back = execution::functions_with_feedback(example.task.domain);
  drop_rates(example.task.domain, [&](const ContinuousEffect& effect) {
    return effect.op == Assignment::decrease && !contains(fed_back, effect.fluent.symbol) &&
           reads_any(effect.rate, fed_back);
  });
}

}  // namespace

std::vector<Rewrite> feedback_rewrites() {
  return {
      {"straighten-feedback", "Puts 1 where a rate reads its own function, even through others",
       straighten_feedback},
      {"drop-rates-beside-feedback",
       "Takes the other rates from a function that decays or grows by a steady factor",
       drop_second_rates<false>},
      {"drop-rates-beside-ramped-feedback", "The same where the factor changes",
       drop_second_rates<true>},
      {"drop-decreases-by-feedback",
       "Drops the rates that decrease another function by one that has feedback",
       drop_decreases_by_feedback},
  };
}

}  // namespace snapcheck::fuzz
