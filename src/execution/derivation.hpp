#pragma once

#include <queue>

#include "execution/query.hpp"
#include "execution/readers.hpp"

namespace snapcheck::execution {

/// The truth of a world's derived atoms. One is worked out when it is asked for, with just those
/// that it needs, and is kept until something that it looked at changes.
///
/// Atoms start as false and only rise. When one does, those of its stratum that read it are tried
/// again, and a stratum comes to rest before a higher one goes on. So each is a least fixed point,
/// and no chain of rules is too long for the stack.
class Derivation {
 public:
  /// The task must outlive it.
  explicit Derivation(const Task& task);

  bool is_derived(Index predicate) const {
    return predicate < rules_.size() && !rules_[predicate].empty();
  }
  Kleene truth(Cell atom, World& world);

  /// Forgets what rests on a basic atom or a fluent that has changed, and adds it to `outdated`.
  void invalidate(Cell cell, std::vector<Cell>& outdated);

  /// The atoms that were asked for from outside the rules, in that order.
  const std::vector<Cell>& asked() const { return asked_; }

  /// Calls `visit(body, scope)` for each rule whose head fits the atom, until one returns true.
  template <typename Visit>
  void for_each_rule(Cell atom, World& world, Visit visit) {
    const std::span<const Index> objects = world.objects(atom);
    Scope scope{{objects.begin(), objects.end()}};
    for (CompiledRule& each : rules_[world.symbol(atom)]) {
      const std::vector<Variable>& parameters = each.rule->parameters;
      bool fits = true;
      for (std::size_t i = 0; fits && i < parameters.size(); ++i) {
        fits = world.ranges().fits(scope.binding[i], parameters[i].type);
      }
      if (!fits) continue;
      if (!each.body) each.body = queries_.compile(each.rule->body, count_of(parameters), world);
      if (visit(*each.body, scope)) return;
    }
  }

  Queries& queries() { return queries_; }

 private:
  struct CompiledRule {
    const Rule* rule;
    std::optional<Query> body{};
  };

  struct Entry {
    Kleene truth{false, false};
    bool is_current = false;  ///< It has been tried in this state.
    bool is_due = false;      ///< It is to be tried, or tried again.
    bool is_counted = false;
    bool is_asked = false;
  };

  /// An atom to try: the lowest stratum first, and in it the latest.
  struct Job {
    Index stratum;
    std::size_t number;
    Cell atom;

    bool operator<(const Job& other) const {
      return stratum != other.stratum ? stratum > other.stratum : number < other.number;
    }
  };

  Entry& entry(Cell atom);
  void solve(Cell atom, World& world);
  void schedule(Cell atom, const World& world);
  void try_rules(Cell atom, World& world);

  std::vector<SmallVector<CompiledRule, 1>> rules_;  ///< By their predicate.
  std::vector<Index> strata_;
  Queries queries_;
  std::vector<Entry> entries_;  ///< By cell.
  std::size_t atoms_ = 0;
  Readers readers_;
  std::vector<Cell> asked_;

  bool is_solving_ = false;
  std::exception_ptr failure_;  ///< A limit left the work half done, so no more can follow.
  std::priority_queue<Job> jobs_;
  std::size_t jobs_made_ = 0;
  std::vector<Cell> missing_;  ///< What the atom that is being tried needs, and is not current.
};

}  // namespace snapcheck::execution
