// The part of Queries that tests them.

#include "execution/derivation.hpp"
#include "execution/fold.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {

namespace {

/// Whether its guards leave a wide query with few parts.
bool is_narrowed(const Query& query, const Binding& binding) {
  const auto* loop = std::get_if<Query::Loop>(&query.node);
  if (loop == nullptr || !loop->guards) return false;
  std::size_t objects = 0;
  for (const Guard& guard : *loop->guards) objects += guard.objects(binding).size();
  return objects <= narrow;
}

}  // namespace

void Queries::count_part() {
  if (++parts_ - earlier_parts_ <= limits::parts_in_state) return;
  throw LimitExceeded(formatted("the {} are past the limit of {} ground parts in one state",
                                subject_, limits::parts_in_state));
}

Kleene Queries::test(const Query& query, Scope& scope, World& world) {
  count_part();
  if (query.width && !is_narrowed(query, scope.binding)) {
    Derivation& derivation = world.derivation();
    return derivation.truth(world.read(derivation.slices().whole(query, scope, *this, world)),
                            world);
  }
  return match(
      query.node,
      [&](const Query::Literal& literal) {
        const std::size_t reads = world.reads().size();
        scope.is_negated = literal.is_negated;
        const Kleene holds = literal.is_static ? world.test(*literal.formula, scope)
                                               : world.watch({literal.formula, 1}, scope);
        if (literal.is_static) world.reads().resize(reads);
        return literal.is_negated ? !holds : holds;
      },
      [&](const auto& node) { return test(node, scope, world); });
}

Kleene Queries::test(const Query::Junction& junction, Scope& scope, World& world) {
  Fold fold(junction.is_all, world);
  const auto& [is_all, parts, first, basics] = junction;
  const std::size_t shift = order_ == Order::shuffled && basics > 1 ? mix(0, parts_) % basics : 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool is_shifted = shift > 0 && i >= first && i < first + basics;
    const Query& part = parts[is_shifted ? first + ((i - first + shift) % basics) : i];
    if (fold.is_settled_by(test(part, scope, world))) break;
  }
  return fold.result();
}

Kleene Queries::test(const Query::Loop& loop, Scope& scope, World& world) {
  Fold fold(loop.is_all, world);
  loop.any_object(scope.binding, [&](Index object) {
    return fold.is_settled_by(test(loop, object, scope, world));
  });
  return fold.result();
}

Kleene Queries::test(const Query::Loop& loop, Index object, Scope& scope, World& world) {
  if (scope.binding.size() <= loop.variable) scope.binding.resize(loop.variable + 1);
  scope.binding[loop.variable] = object;
  return test(loop.body, scope, world);
}

}  // namespace snapcheck::execution
