#include "validator/wide_conditions.hpp"

#include "pddl/strata.hpp"
#include "support/limits.hpp"

namespace snapcheck::fast {
namespace {

bool is_wide(std::span<const Formula> condition, std::size_t variables, World& world) {
  bool has_many = condition.size() > execution::narrow;
  walk(condition, Overloaded{
                      [&](const Variable& variable) {
                        ++variables;
                        has_many =
                            has_many || world.ranges().of(variable.type).size() > execution::narrow;
                      },
                      [&](const Compound& compound) {
                        has_many = has_many || compound.operands.size() > execution::narrow;
                      },
                      [](const auto&) {},
                  });
  // A query could not have more.
  return has_many && variables <= limits::nesting;
}

}  // namespace

void WideConditions::ask_for_all_derived_atoms(const Domain& domain) {
  is_asked_for_ = derived_predicates(domain);
}

const execution::Query* WideConditions::query_of(std::span<const Formula> condition,
                                                 const Scope& scope, World& world) {
  if (const auto known = compiled_.find(condition.data()); known != compiled_.end())
    return known->second;
  if (!is_wide(condition, scope.binding.size(), world)) return nullptr;
  bool is_needed_whole = false;
  for_each<Atom>(condition, [&](const Atom& atom) {
    is_needed_whole = is_needed_whole || (!is_asked_for_.empty() && is_asked_for_[atom.symbol]);
  });
  if (is_needed_whole) return nullptr;
  if (queries_ == nullptr) queries_ = &world.add_queries("conditions");
  const execution::Query& query = queries_->compile(condition, count_of(scope.binding), world);
  compiled_.emplace(condition.data(), &query);
  return &query;
}

Kleene WideConditions::test(const execution::Query& query, Scope scope, World& world) {
  queries_->begin_state();
  return queries_->test(query, scope, world);
}

}  // namespace snapcheck::fast
