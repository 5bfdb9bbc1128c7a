#pragma once

#include "execution/query.hpp"
#include "validator/terms.hpp"

namespace snapcheck::fast {

/// The conditions of steps that have so many ground parts that they are better not tested whole
/// each time. Each is compiled to a query when it is first met.
class WideConditions {
 public:
  /// From now on a condition with a derived atom is never wide, so that each of those is asked for.
  void ask_for_all_derived_atoms(const Domain& domain);

  /// Null if the condition is not wide.
  const execution::Query* query_of(std::span<const Formula> condition, const Scope& scope,
                                   World& world);
  /// As Queries::test has it.
  Kleene test(const execution::Query& query, Scope scope, World& world);

 private:
  std::vector<bool> is_asked_for_;  ///< By predicate, or empty.
  execution::Queries* queries_ = nullptr;
  std::map<const Formula*, const execution::Query*> compiled_;
};

}  // namespace snapcheck::fast
