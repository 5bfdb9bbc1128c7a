#pragma once

#include <set>

#include "oracle/models/constraints.hpp"

namespace snapcheck::oracle {

/// The model's preferences of steps and of the goal, and its metric.
class PreferenceModel {
 public:
  /// Both must outlive it.
  PreferenceModel(QuirkyEvaluator& evaluator, QuirkLog& quirks)
      : evaluator_(&evaluator), quirks_(&quirks) {}

  /// Tests one part of each preference. `owner` is the step, or no_index for the goal. Unless the
  /// test `is_sure` to be made, a violation only may count. Returns false if a part is unknown.
  bool test(const std::vector<Preference>& preferences, Condition Preference::* part, Index owner,
            ModelScope scope, bool is_sure = true);

  CountRanges& counts() { return counts_; }

  /// The values that the metric may have in the evaluator's state. `is_late` is for VAL's reading
  /// before late timed literals.
  std::vector<Number> metrics(const Metric& metric, const Number& total_time, bool is_late);

 private:
  QuirkyEvaluator* evaluator_;
  QuirkLog* quirks_;
  std::set<std::tuple<Index, const Preference*, Binding>> violated_;
  CountRanges counts_;
};

}  // namespace snapcheck::oracle
