#pragma once

#include "fuzz/campaign/summary.hpp"
#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// Allen's 13 relations between two intervals, 5 and 5 between a point and an interval, and 3
/// between two points: the 26 orderings of two intervals that may be points.
inline constexpr std::size_t relation_count = 26;

/// Such as "overlaps" or "point-during".
std::string_view relation_between(const Step& a, const Step& b);

/// Counts what kinds of case a run has met.
class Mix {
 public:
  void add(const Family& family);
  void add(const Plan& plan, Features features, const Outcome& outcome);
  void add_past_limit() { ++past_limit_; }

  /// The groups verdicts, failures, features, relations, text and discards.
  std::map<std::string, Counts> counts() const;

 private:
  Count valid_ = 0;
  std::array<Count, failure_names.size()> failures_{};
  std::array<Count, enum_names<oracle::Feature>.size()> features_{};
  std::array<Count, relation_count> relations_{};
  Count dropped_steps_ = 0;
  Count dropped_changes_ = 0;
  Count past_limit_ = 0;
  Count styled_ = 0;
  Count read_back_ = 0;
};

}  // namespace snapcheck::fuzz
