#pragma once

#include <functional>

#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// Chooses among the targeted changes (change.hpp), and makes a family of a case.
class Changer {
 public:
  /// The family is to have that many plans. All must outlive it.
  Changer(Family& family, Choices& choices, const Policy& policy, Index plans);

  /// One change, with the goal derived before or after it as the change needs.
  void change_case(Case& example, bool has_goal);
  /// The case's own plan, and variants of it with one change each.
  void fill(Case example);

 private:
  void try_until(Plan& plan, const std::function<bool()>& change);
  void change_variant(Plan& plan);
  bool add_probe(Plan& plan);
  bool change_steps(const Task& task, Plan& plan);
  bool change_task(Case& example);
  bool change_at_goal(Case& example);
  /// A weight that depends on whether the plans are sequences.
  Index weight(Index timed, Index untimed) const { return policy_->is_untimed ? untimed : timed; }

  Index plans_;
  Family* family_;
  Choices* choices_;
  const Policy* policy_;
  Policy for_variants_;
  bool options_matter_ = false;
};

/// Whether each step is executable, as a change needs.
bool can_change(const Task& task, const Plan& plan);

}  // namespace snapcheck::fuzz
