// The part of Queries that tests them.

#include "execution/fold.hpp"
#include "execution/query.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {

void Queries::count_part() {
  if (++parts_ - earlier_parts_ <= limits::parts_in_state) return;
  throw LimitExceeded(formatted("the {} are past the limit of {} ground parts in one state",
                                subject_, limits::parts_in_state));
}

Kleene Queries::test(const Query& query, Scope& scope, World& world) {
  count_part();
  return match(
      query.node,
      [&](const Query::Literal& literal) {
        const std::size_t reads = world.reads().size();
        scope.is_negated = literal.is_negated;
        const Kleene holds = world.test(*literal.formula, scope);
        if (literal.is_static) world.reads().resize(reads);
        return literal.is_negated ? !holds : holds;
      },
      [&](const auto& node) { return test(node, scope, world); });
}

Kleene Queries::test(const Query::Junction& junction, Scope& scope, World& world) {
  Fold fold(junction.is_all, world);
  for (const Query& part : junction.parts) {
    if (fold.is_settled_by(test(part, scope, world))) break;
  }
  return fold.result();
}

Kleene Queries::test(const Query::Loop& loop, Scope& scope, World& world) {
  Binding& binding = scope.binding;
  if (binding.size() <= loop.variable) binding.resize(loop.variable + 1);
  Fold fold(loop.is_all, world);
  const auto settles = [&](Index object) {
    binding[loop.variable] = object;
    return fold.is_settled_by(test(loop.body, scope, world));
  };
  if (!loop.guards) {
    std::ignore = std::ranges::any_of(loop.objects, settles);
    return fold.result();
  }
  for (const auto& [terms, table] : *loop.guards) {
    Binding key;
    for (const Term term : terms) key.push_back(object_of(term, binding));
    const auto row = table->find(key);
    if (row == table->end()) continue;
    for (const Index object : row->second) {
      if (std::ranges::binary_search(loop.objects, object) && settles(object)) return fold.result();
    }
  }
  return fold.result();
}

}  // namespace snapcheck::execution
