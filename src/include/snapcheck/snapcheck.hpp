#pragma once

// The public interface of snapcheck: exact validation of temporal PDDL plans.
// Numbers are exact strings: a decimal where one exists, else "p/q". One that is not rational is
// rounded to 15 significant digits.

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "snapcheck/choices.hpp"
#include "snapcheck/diagnostic.hpp"

namespace snapcheck {

struct Settings {
  Engine engine = Engine::fast;
  EqualSnaps equal_snaps = EqualSnaps::distinct;
  std::string duration_tolerance = "0";  ///< By how much a duration may miss its constraint.
  std::string epsilon = "0";             ///< How far apart interfering snap actions must be.
  bool strict = false;                   ///< Every warning is an error.
  /// By how much a comparison may miss, in the conditions of a step or in the goal.
  std::string numeric_tolerance = "0";
  SameTime same_time = SameTime::by_notation;
  HoldAfter hold_after = HoldAfter::always;
  /// Time passes in strides of this length. If it is empty, time is continuous; or under some
  /// conventions, the step is the one that the plan's file names, or else the planner's default.
  std::string time_step{};
  Conventions conventions = Conventions::none;
};

enum class Verdict : unsigned char {
  valid,
  invalid,
  malformed,    ///< A file could not be read. The diagnostics say why.
  unsupported,  ///< A feature that is left out, or input past a limit. The diagnostics say which.
};

struct Result {
  struct Failure {
    /// bad-step, duration, precondition, undefined, event, interference, invariant, goal,
    /// constraint or separation.
    std::string kind;
    std::optional<std::string> time;
    std::string message;
  };

  Verdict verdict = Verdict::malformed;
  std::optional<Failure> failure{};  ///< The first one, if the plan is invalid.
  // If the plan is valid.
  std::optional<std::string> makespan{};
  std::optional<std::string> metric{};
  std::optional<std::string> separation{};

  std::vector<Diagnostic> diagnostics{};

  /// If the plan is valid: for each preference that it violates, how often. Those without a name
  /// are counted under "".
  std::map<std::string, std::int64_t> violations{};
  /// False if a number in the failure, or the metric, is not rational, and so has been rounded.
  bool exact = true;
  /// What other readings of the plan give, where that matters. For an invalid plan these are in the
  /// failure's message instead.
  std::vector<std::string> notes{};
};

/// Under Engine::all, the engines gave different answers. That is a bug in snapcheck.
class EnginesDisagree : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Bad input gives a Result. Only a setting that is not a number >= 0, or a time step of 0, throws
/// std::invalid_argument. Calls share no state, so threads may make them at once.
Result validate_files(const std::string& domain_path, const std::string& problem_path,
                      const std::string& plan_path, const Settings& settings = {});
Result validate_text(std::string domain, std::string problem, std::string plan,
                     const Settings& settings = {});

const char* to_string(Verdict verdict);

/// Such as "0.1.0".
const char* version();

}  // namespace snapcheck
