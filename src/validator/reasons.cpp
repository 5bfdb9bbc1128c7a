#include "validator/reasons.hpp"

#include <set>

#include "execution/derivation.hpp"
#include "support/limits.hpp"

namespace snapcheck::fast {
namespace {

using execution::Query;

/// Of a loop in which all objects count. Nested ones would otherwise multiply.
constexpr std::size_t most_objects_tried = 20'000;

class Search {
 public:
  Search(Kleene truth, execution::Queries& queries, World& world)
      : truth_(truth), queries_(&queries), world_(&world) {}

  /// Returns whether the query has the truth that is to be explained.
  bool look_at(const Query& query, Scope& scope) {
    if (queries_->test(query, scope, *world_) != truth_) return false;
    match(query.node, [&](const auto& node) { look_into(node, scope); });
    return true;
  }

  std::vector<Cell> found() { return std::move(changing_.empty() ? fixed_ : changing_); }

 private:
  void look_into(const Query::Literal& literal, Scope& scope) {
    world_->reads().clear();
    world_->test(*literal.formula, scope);
    for (const Cell cell : world_->reads()) {
      if (seen_.insert(cell).second) (literal.is_static ? fixed_ : changing_).push_back(cell);
    }
  }

  void look_into(const Query::Junction& junction, Scope& scope) {
    const bool one_decides = truth_ == Kleene::of(!junction.is_all);
    for (const Query& part : junction.parts) {
      const auto* literal = std::get_if<Query::Literal>(&part.node);
      const bool is_enough = truth_.surely || (literal != nullptr && literal->is_static);
      if (look_at(part, scope) && one_decides && is_enough) return;
    }
  }

  void look_into(const Query::Loop& loop, Scope& scope) {
    const auto is_reason = [&](Index object) {
      if (queries_->test(loop, object, scope, *world_) != truth_) return false;
      look_into(loop.body, scope);
      return true;
    };
    if (truth_.surely && !loop.is_all) {
      loop.any_object(scope.binding, is_reason);
      return;
    }
    const auto gives_up = [&](Index object) {
      if (++objects_tried_ > most_objects_tried) return true;
      is_reason(object);
      return false;
    };
    // Those that the facts lead to come first.
    if (loop.guards) loop.any_object(scope.binding, gives_up);
    for (const Index object : loop.objects) {
      if (gives_up(object)) return;
    }
  }

  Kleene truth_;
  execution::Queries* queries_;
  World* world_;
  std::size_t objects_tried_ = 0;
  std::set<Cell> seen_;
  std::vector<Cell> changing_;
  std::vector<Cell> fixed_;
};

}  // namespace

std::vector<Cell> reasons_for(const Query& query, Scope scope, execution::Queries& queries,
                              World& world) {
  Search search(queries.test(query, scope, world), queries, world);
  search.look_at(query, scope);
  return search.found();
}

std::vector<Cell> reasons_for(Cell derived, World& world) {
  execution::Derivation& derivation = world.derivation();
  const bool holds = world.truth(derived).surely;
  Search search(world.truth(derived), derivation.queries(), world);
  if (holds) derivation.look_before(derived);
  try {
    derivation.for_each_rule(derived, world, [&](const Query& body, Scope& scope) {
      return search.look_at(body, scope) && holds;
    });
  } catch (const LimitExceeded&) {
    derivation.look_before(no_index);
    throw;
  }
  derivation.look_before(no_index);
  return search.found();
}

}  // namespace snapcheck::fast
