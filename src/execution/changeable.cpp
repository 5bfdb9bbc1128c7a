#include "execution/changeable.hpp"

#include "support/components.hpp"

namespace snapcheck::execution {

std::vector<Index> functions_with_feedback(const Domain& domain) {
  Graph reads(domain.functions.size());
  for_each<ContinuousEffect>(domain, [&](const ContinuousEffect& effect) {
    for_each<Fluent>(effect.rate, [&](const Fluent& read) {
      reads[effect.fluent.symbol].push_back(read.symbol);
    });
  });
  std::vector<Index> found;
  for (const std::vector<Index>& component : components_of(reads)) {
    if (component.size() > 1 || contains(reads[component.front()], component.front()))
      append(found, component);
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace snapcheck::execution
