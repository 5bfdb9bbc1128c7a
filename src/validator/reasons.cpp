#include "validator/reasons.hpp"

#include <set>

#include "execution/derivation.hpp"

namespace snapcheck::fast {
namespace {

using execution::Query;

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
      if (look_at(part, scope) && one_decides && literal != nullptr && literal->is_static) return;
    }
  }

  void look_into(const Query::Loop& loop, Scope& scope) {
    for (const Index object : loop.objects) {
      if (queries_->test(loop, object, scope, *world_) == truth_) look_into(loop.body, scope);
    }
  }

  Kleene truth_;
  execution::Queries* queries_;
  World* world_;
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
  Search search(world.truth(derived), derivation.queries(), world);
  derivation.for_each_rule(derived, world, [&](const Query& body, Scope& scope) {
    search.look_at(body, scope);
    return false;
  });
  return search.found();
}

}  // namespace snapcheck::fast
