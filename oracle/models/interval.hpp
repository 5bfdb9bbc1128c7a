#pragma once

#include <set>

#include "oracle/models/curve.hpp"
#include "oracle/models/evaluator.hpp"

namespace snapcheck::oracle {

/// An interval in which fluents move, as a validator with quirks sees it. The evaluator has the
/// state at its beginning.
class IntervalModel {
 public:
  struct Rate {
    const ContinuousEffect* effect;
    ModelScope scope;
  };

  /// Which ends of the interval a condition must hold at.
  struct Ends {
    bool beginning;
    bool end;
  };

  /// Both must outlive it.
  IntervalModel(QuirkyEvaluator& evaluator, QuirkLog& quirks)
      : evaluator_(&evaluator), quirks_(&quirks) {}

  void begin(std::span<const Rate> rates, double length);
  void shorten(double length) { length_ = length; }
  /// Gives the fluents the values that they have after this much time.
  void move(double time);

  bool has_rate(execution::Cell fluent) const { return curves_.contains(fluent); }
  std::set<execution::Cell> moving_fluents() const;
  bool is_still() const { return curves_.empty(); }
  /// Whether the formula names a function that has a rate, even through rules.
  bool may_move(const Formula& formula) const;

  Profile profile(const Condition& condition, ModelScope& scope);
  bool holds_throughout(const Condition& condition, ModelScope& scope, Ends ends);

  // Whether any test so far has run into each of these.
  bool has_unknown = false;
  bool has_changing_divisor = false;
  bool has_feedback = false;
  bool has_lost_derived = false;

 private:
  Curve curve_of(const Expression& expression, const ModelScope& scope);
  const Curve& course_of(execution::Cell fluent);
  /// The difference of its sides, with the sign that is positive where the comparison holds.
  Curve margin_of(const Comparison& comparison, const ModelScope& scope);
  bool holds_now(const Formula& formula, ModelScope& scope, QuirkyEvaluator::Use use);

  Profile profile(const Formula& formula, ModelScope& scope);
  Profile profile_of_rules(const Atom& atom, const ModelScope& scope);
  bool has_curve(const Formula& formula) const;
  template <typename Join>
  bool is_covered(Join join, Ends ends);
  Profile profile(Comparator op, const Curve& margin);
  bool holds_throughout(const Formula& formula, ModelScope& scope, Ends ends);
  bool holds_throughout(const Compound& compound, const Formula& whole, ModelScope& scope,
                        Ends ends);
  bool holds_throughout(Comparator op, const Curve& margin, Ends ends);
  bool covers(const Profile& profile, Ends ends);
  /// Calls `visit(body, scope)` on the rules for a derived atom, unless they are being visited.
  template <typename Visit>
  void for_each_rule(const Atom& atom, const ModelScope& scope, Visit visit);

  QuirkyEvaluator* evaluator_;
  QuirkLog* quirks_;
  long double length_ = 0;
  bool is_joining_ = false;  ///< Inside is_covered().
  std::map<execution::Cell, Curve> curves_;
  std::multimap<execution::Cell, const Rate*> waiting_;  ///< Not yet part of a curve.
  std::vector<execution::Cell> open_;  ///< The fluents or derived atoms being worked out.
  std::vector<bool> moving_functions_;
  std::vector<bool> moving_predicates_;
};

}  // namespace snapcheck::oracle
