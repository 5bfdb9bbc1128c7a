#include "fuzz/campaign/mix.hpp"

#include <numeric>

namespace snapcheck::fuzz {
namespace {

/// Pairs are counted among the first steps of a plan, so that a long one does not take long.
constexpr std::size_t most_steps = 20;

constexpr std::array<std::string_view, relation_count> relation_names{
    "before",         "meets",
    "overlaps",       "finished-by",
    "contains",       "starts",
    "equals",         "started-by",
    "during",         "finishes",
    "overlapped-by",  "met-by",
    "after",          "point-before",
    "point-at-start", "point-during",
    "point-at-end",   "point-after",
    "after-point",    "starts-at-point",
    "contains-point", "ends-at-point",
    "before-point",   "point-before-point",
    "point-at-point", "point-after-point"};

struct Interval {
  Rational start;
  Rational end;

  explicit Interval(const Step& step) : start(step.start), end(step.end()) {}
  bool is_point() const { return start == end; }

  /// 0 before it, 1 at its start, 2 inside, 3 at its end, 4 after it.
  std::size_t zone_of(const Rational& time) const {
    if (const auto order = time <=> start; order <= 0) return order < 0 ? 0 : 1;
    const auto order = time <=> end;
    return order < 0 ? 2 : (order == 0 ? 3 : 4);
  }
};

std::size_t relation_of(const Interval& a, const Interval& b) {
  if (a.is_point() && b.is_point()) return 23 + std::min<std::size_t>(b.zone_of(a.start), 2);
  if (a.is_point()) return 13 + b.zone_of(a.start);
  if (b.is_point()) return 18 + a.zone_of(b.start);
  const std::size_t from = b.zone_of(a.start);
  const std::size_t to = b.zone_of(a.end);
  return from >= 3 ? 8 + from : (3 * from) + to;
}

template <typename Names, typename Numbers>
Counts counts_of(const Names& names, const Numbers& numbers) {
  Counts counts;
  for (std::size_t i = 0; i < names.size(); ++i) counts.emplace(names[i], numbers[i]);
  return counts;
}

}  // namespace

std::string_view relation_between(const Step& a, const Step& b) {
  return relation_names.at(relation_of(Interval(a), Interval(b)));
}

void Mix::add(const Family& family) {
  dropped_steps_ += family.dropped_steps;
  dropped_changes_ += family.dropped_changes;
  past_limit_ += family.dropped_cases;
  styled_ += family.style.is_plain() ? 0 : family.plans.size();
  read_back_ += family.reader_style ? 1U : 0U;
}

void Mix::add(const Plan& plan, Features features, const Outcome& outcome) {
  ++(outcome.failure ? failures_.at(static_cast<std::size_t>(outcome.failure->kind)) : valid_);
  features.for_each([&](Feature feature) { ++features_.at(static_cast<std::size_t>(feature)); });
  SmallVector<Interval, 8> intervals;
  for (const Step& step : std::span(plan.steps).first(std::min(plan.steps.size(), most_steps))) {
    const Interval next(step);
    for (const Interval& earlier : intervals) ++relations_.at(relation_of(earlier, next));
    intervals.push_back(next);
  }
}

std::map<std::string, Counts> Mix::counts() const {
  Counts failures = counts_of(failure_names, failures_);
  Counts features = counts_of(enum_names<oracle::Feature>, features_);
  // A run in the default language lists only what that language has.
  const auto drop_if_unmet = [](Counts& counts, std::string_view name) {
    if (const auto row = counts.find(std::string(name)); row->second == 0) counts.erase(row);
  };
  using enum FailureKind;
  const Count undecided = failures_.at(static_cast<std::size_t>(unsupported));
  Counts verdicts{{"valid", valid_},
                  {"invalid", std::reduce(failures_.begin(), failures_.end()) - undecided}};
  if (undecided > 0) verdicts.emplace(name_of(unsupported), undecided);
  failures.erase(std::string(name_of(unsupported)));
  for (const FailureKind kind : {constraint, malformed, event})
    drop_if_unmet(failures, name_of(kind));
  (oracle::all_features - oracle::full_features).for_each([&](Feature feature) {
    drop_if_unmet(features, enum_name(feature));
  });
  return {{"verdicts", std::move(verdicts)},
          {"failures", std::move(failures)},
          {"features", std::move(features)},
          {"relations", counts_of(relation_names, relations_)},
          {"text", {{"styled", styled_}, {"read-back", read_back_}}},
          {"discards",
           {{"steps", dropped_steps_}, {"changes", dropped_changes_}, {"cases", past_limit_}}}};
}

}  // namespace snapcheck::fuzz
