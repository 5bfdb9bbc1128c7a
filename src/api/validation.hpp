#pragma once

// From files to verdicts: what the public interface and the `validate` command have in common.

#include "pddl/explanation.hpp"
#include "pddl/read.hpp"
#include "snapcheck/snapcheck.hpp"

namespace snapcheck {

struct Validation {
  Result result;
  std::optional<Plan> plan{};  ///< If it could be read.
  Explanation explanation{};   ///< If it is invalid, or its run is unsupported.
  Options options{};           ///< Those of the settings, with what the plan's file adds.
};

/// Validates any number of plans against a domain and a problem that it reads once.
class Validator {
 public:
  /// Without a problem it can only check the domain. Throws std::invalid_argument for a tolerance
  /// or an epsilon that is not a number >= 0.
  Validator(Input domain, std::optional<Input> problem, const Settings& settings);
  Validator(const Validator&) = delete;
  Validator& operator=(const Validator&) = delete;

  /// A result's diagnostics begin with those of the domain and the problem. Throws EnginesDisagree.
  Validation validate(Input plan) const;

  /// The result on the domain and the problem alone: `valid` if they are well-formed.
  const Result& files() const { return files_; }
  /// The same for one who has no plan yet. It also warns of what may be unsupported in one, which
  /// is never an error.
  Result check_files() const;
  /// Empty if it could not be read.
  const Task& task() const { return task_; }

 private:
  Options options_for(const Provenance& provenance) const;
  Outcome judge(Validation& validation) const;
  std::optional<Outcome> judge_within_limits(Validation& validation, const std::string& name) const;

  Settings settings_;
  Options options_;
  std::string domain_name_;
  ProblemPlaces places_;
  Result files_;
  Task task_;
  PlanReader plan_reader_{task_};
  /// By ENHSP's conventions, if only those read the files.
  std::unique_ptr<const Validator> forgiving_;
};

}  // namespace snapcheck
