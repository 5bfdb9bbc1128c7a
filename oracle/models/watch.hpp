#pragma once

#include <set>

#include "oracle/models/interval.hpp"

namespace snapcheck::oracle {

/// The precondition of a ground event or process, as a validator with quirks watches it.
class WatchModel {
 public:
  /// All must outlive it. The arguments in the scope need not fit the action's parameters.
  WatchModel(const Action& action, const ModelScope& scope, QuirkyEvaluator& evaluator,
             QuirkLog& quirks);

  /// Whether VAL finds it true when it goes through all ground events and processes.
  bool holds();
  /// Whether VAL finds it true after a happening that has changed these cells.
  bool holds_after(const std::set<execution::Cell>& changed);
  /// Whether VAL searches the inside of the interval for a time at which it holds.
  bool is_watched(const IntervalModel& interval);

 private:
  using IsNews = std::function<bool(execution::Cell)>;

  bool leads_to_it(const Formula& formula, bool is_wanted, const IsNews& is_news, bool must_hold);
  bool is_met(const Formula& formula, bool is_wanted);
  bool names_misfits(const Formula& formula) const;

  const Condition* precondition_;
  ModelScope scope_;
  QuirkyEvaluator* evaluator_;
  QuirkLog* quirks_;
  /// The parameters whose arguments do not fit, and that no atom of the precondition would bind.
  std::vector<Index> misfits_;
};

}  // namespace snapcheck::oracle
