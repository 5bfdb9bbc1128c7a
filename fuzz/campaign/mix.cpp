#include "fuzz/campaign/mix.hpp"

namespace snapcheck::fuzz {
namespace {

/// Pairs are counted among the first steps of a plan, so that a long one does not take long.
constexpr std::size_t most_steps = 20;

/// Allen's 13 between two intervals, 5 and 5 between a point and an interval, and 3 between points.
constexpr std::array<std::string_view, 26> relation_names{"before",         "meets",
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

}  // namespace

std::string_view relation_between(const Step& a, const Step& b) {
  return relation_names.at(relation_of(Interval(a), Interval(b)));
}

Mix empty_mix() {
  Mix mix{{"verdicts", {{"valid", 0}, {"invalid", 0}}},
          {"text", {{"styled", 0}, {"read-back", 0}}},
          {"discards", {{"steps", 0}, {"changes", 0}, {"cases", 0}}}};
  using enum FailureKind;
  for (const FailureKind kind :
       {bad_step, duration, precondition, invariant, undefined, interference, goal, separation})
    mix["failures"].emplace(name_of(kind), 0);
  oracle::full_features.for_each(
      [&](Feature each) { mix["features"].emplace(enum_name(each), 0); });
  for (const std::string_view name : relation_names) mix["relations"].emplace(name, 0);
  return mix;
}

void add_to(Mix& mix, const Family& family) {
  mix["discards"]["steps"] += family.dropped_steps;
  mix["discards"]["changes"] += family.dropped_changes;
  mix["discards"]["cases"] += family.dropped_cases;
  mix["text"]["styled"] += family.style.is_plain() ? 0 : family.plans.size();
  mix["text"]["read-back"] += family.reader_style ? 1U : 0U;
}

void add_to(Mix& mix, const Plan& plan, Features features, const Outcome& outcome) {
  const bool is_decided = !outcome.fails_as(FailureKind::unsupported);
  ++mix["verdicts"][outcome.valid() ? "valid" : (is_decided ? "invalid" : "unsupported")];
  if (outcome.failure && is_decided) ++mix["failures"][std::string(name_of(outcome.failure->kind))];
  features.for_each([&](Feature feature) { ++mix["features"][std::string(enum_name(feature))]; });
  Counts& relations = mix["relations"];
  for (std::size_t later = 1; later < std::min(plan.steps.size(), most_steps); ++later) {
    for (const Step& earlier : std::span(plan.steps).first(later))
      ++relations[std::string(relation_between(earlier, plan.steps[later]))];
  }
}

}  // namespace snapcheck::fuzz
