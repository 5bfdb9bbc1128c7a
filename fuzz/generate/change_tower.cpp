// Rules that rest on each other, each through another kind of position.

#include "fuzz/generate/change.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/stage.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// The formula in a position that leaves its truth as it is. `ever` is true.
Formula in_positive_position(Formula formula, const Formula& ever, const Stage& stage) {
  Condition both{ever};
  stage.insert(both, formula);
  enum Place : std::uint8_t { alone, conjunct, consequent, quantified };
  const Index of_connectives = stage.policy.allows(disjunction) ? 1 : 0;
  switch (stage.choices.weighted<Place>({{alone, 4},
                                         {conjunct, of_connectives},
                                         {consequent, of_connectives},
                                         {quantified, stage.may_quantify() ? 2U : 0U}})) {
    case alone: return formula;
    case conjunct:
      return {Compound{Connective::disjunction, {{Compound{Connective::conjunction, both}}}}};
    case consequent: return {Compound{Connective::implication, {ever, std::move(formula)}}};
    default:
      const Quantifier op = stage.choices.one_of({Quantifier::exists, Quantifier::forall});
      return {Quantified{op, plain_variables(0, 1), std::move(both)}};
  }
}

}  // namespace

bool stage_tower(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(Feature::derived_predicates) || !policy.allows(strata) ||
      !policy.allows(negation))
    return false;
  const Stage stage{example, choices, policy};
  const Rational time = stage.some_time();
  const Formula ever{stage.flag("ever", true)};
  bool holds = choices.chance(50);
  Formula top{stage.flag("base", holds)};
  if (policy.allows(numeric_fluents) && policy.allows(undefined_fluents) && choices.chance(15))
    top = {Comparison{Comparator::at_least, {stage.fluent("blank", {})}, {Rational(0)}}};
  const auto negative_percent = choices.one_of<Index>({50, 100});
  for (Index left = choices.one_of<Index>({2, 3, 3, 5, 16}); left > 0; --left) {
    top = in_positive_position(std::move(top), ever, stage);
    if (choices.chance(negative_percent)) {
      top = negated(std::move(top));
      holds = !holds;
    }
    top = behind_rule(std::move(top), {}, stage.domain());
  }
  const auto length =
      policy.allows(instantaneous_steps) ? std::nullopt : std::optional(policy.unit);
  stage.step("ask", time, length).start.precondition = {holds == choices.chance(85) ? top
                                                                                    : negated(top)};
  return true;
}

}  // namespace snapcheck::fuzz
