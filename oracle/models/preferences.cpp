#include "oracle/models/preferences.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;

/// Past this, a wrong count that the model allows is reported all the same.
constexpr std::size_t most_ways = 500;

std::vector<Violations> ways_to_count(const CountRanges& counts) {
  std::vector<Violations> ways(1);
  for (const auto& [name, range] : counts) {
    for (Violations way : std::exchange(ways, {})) {
      for (way[name] = range.least; way[name] <= range.most && ways.size() < most_ways;
           ++way[name]) {
        ways.push_back(way);
      }
    }
  }
  return ways;
}

}  // namespace

bool PreferenceModel::test(const std::vector<Preference>& preferences, Condition Preference::* part,
                           Index owner, ModelScope scope, bool is_sure) {
  const bool is_invariant = part == &Preference::over_all;
  const auto use =
      is_invariant ? QuirkyEvaluator::Use::over_an_interval : QuirkyEvaluator::Use::at_a_point;
  bool is_known = true;
  for (const Preference& preference : preferences) {
    evaluator_->world().ranges().for_each(preference.variables, scope.binding, [&] {
      const execution::Kleene holds = evaluator_->test(preference.*part, scope, use);
      is_known = is_known && !holds.is_unknown();
      if (holds.possibly) return;
      if (violated_.emplace(owner, &preference, scope.binding).second ||
          (is_invariant && quirks_->applies(over_all_preference_recounted))) {
        counts_[preference.name] += {is_sure ? 1 : 0, 1};
      }
    });
  }
  return is_known;
}

std::vector<Number> PreferenceModel::metrics(const Metric& metric, const Number& total_time,
                                             bool is_late) {
  std::vector<Number> values;
  for (Violations& way : ways_to_count(counts_)) {
    std::optional<Number> value = evaluator_->evaluate(metric.value, {{}, total_time, false, &way});
    std::int64_t penalty = metric.minimize ? way[""] : -way[""];
    if (penalty != 0 && quirks_->applies(unnamed_preferences_miscounted))
      penalty = is_late ? 0 : -penalty;
    value = evaluator_->compute(Operator::add, value,
                                Number{penalty, static_cast<long double>(penalty)});
    if (value) values.push_back(std::move(*value));
  }
  return values;
}

}  // namespace snapcheck::oracle
