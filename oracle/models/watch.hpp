#pragma once

#include <set>

#include "oracle/models/interval.hpp"

namespace snapcheck::oracle {

/// What the last happening has changed.
struct Changes {
  std::set<execution::Cell> cells;
  /// For a comparison with so many changed fluents, the one that VAL follows. All instances share
  /// the guess.
  std::map<std::pair<const Comparison*, std::size_t>, Index> followed{};
};

/// The precondition of a ground event or process, as a validator with quirks watches it.
///
/// VAL does not ground events and processes. It starts from an atom or a fluent that has changed,
/// which binds some parameters, and binds the others as it tests the rest of the precondition. This
/// follows that search for one instance.
class WatchModel {
 public:
  /// All must outlive it. The arguments in the scope need not fit the action's parameters.
  WatchModel(const Action& action, const ModelScope& scope, QuirkyEvaluator& evaluator,
             QuirkLog& quirks);

  /// Whether VAL finds it true when it goes through all ground events and processes.
  bool holds();
  /// Whether VAL finds it true after a happening.
  bool holds_after(Changes& changes);
  /// Whether VAL searches the inside of the interval for a time at which it holds.
  bool is_watched(const IntervalModel& interval);

 private:
  /// The precondition with its negations pushed in and its quantifiers written out.
  struct Part {
    bool needs_all = true;
    std::vector<Part> parts{};
    // Or else an atom, an equality or a comparison.
    const Formula* literal = nullptr;
    bool is_wanted = true;
    Binding binding{};
  };

  using Bound = std::set<Index>;  ///< The parameters that are bound so far.
  using Ways = std::set<Bound>;   ///< In which the search has come to this instance.

  Part part_of(std::span<const Formula> conjuncts, bool is_wanted, Binding& binding);
  Part part_of(const Formula& formula, bool is_wanted, Binding& binding);
  static bool is_tested_late(const Part& part);

  /// The ways that start from what has changed or moves.
  Ways leads(const Part& part);
  Ways leads_of_comparison(const Part& part);
  /// Those of the ways that pass the part, with what it binds.
  Ways narrowed(Ways ways, const Part& part);
  Ways narrowed_by_literal(const Ways& ways, const Part& part);

  template <typename Syntax>
  Bound parameters_in(const Syntax& syntax) const;
  bool is_derived(const Part& part) const;
  bool may_turn(const Part& part);
  bool is_met(const Part& part);
  bool is_found(const Ways& ways) const;

  Index parameters_;
  QuirkyEvaluator* evaluator_;
  QuirkLog* quirks_;
  Part precondition_;
  Bound misfits_;  ///< The parameters whose arguments do not fit.
  // A search in progress starts from one of these, or from neither.
  Changes* changes_ = nullptr;
  const IntervalModel* interval_ = nullptr;
};

}  // namespace snapcheck::oracle
