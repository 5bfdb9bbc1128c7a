#include "fuzz/generate/padding.hpp"
#include "fuzz/generate/rules.hpp"

namespace snapcheck::fuzz {

/// The goal needs an atom that rests on a basic one through that many rules, in either order.
void pad_rule_chain(const Padding& padding) {
  Formula formula{padding.problem().initial.atoms.emplace_back(padding.new_atom())};
  for (Index i = 0; i < padding.policy.width; ++i) {
    formula = behind_rule(std::move(formula), {}, padding.domain());
  }
  if (padding.choices.chance(50)) std::ranges::reverse(padding.domain().rules);
  padding.problem().goal.push_back(std::move(formula));
}

/// Gives one derived predicate that many more rules, which never apply.
void pad_rules(const Padding& padding) {
  std::vector<Rule>& rules = padding.domain().rules;
  std::vector<Rule> idle(padding.policy.width, padding.choices.among(rules));
  for (Rule& rule : idle) rule.body = {{padding.new_atom()}};
  padding.pad(rules, idle);
}

}  // namespace snapcheck::fuzz
