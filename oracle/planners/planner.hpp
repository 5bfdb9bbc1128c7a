#pragma once

// This folder runs planners, and tells their mistakes. A problem is a Case whose plan is known to
// be valid. A Planner reads some Language, and its Solver makes an Attempt at the problem's text.
// assess() holds that against the known plan and the planner's Claims (attempt.hpp), and
// PlannerCauses tells why a mistake came about (causes.hpp).

#include "oracle/case/language.hpp"
#include "oracle/oracle.hpp"
#include "oracle/planners/attempt.hpp"

namespace snapcheck::oracle {

/// It is given the domain and the problem of the text, and never its plan. The time limit counts
/// if it is below the setup's. A Solver may keep files and a child process, and serves one thread.
using Solver = std::function<Attempt(const CaseText&, Milliseconds time_limit)>;

struct Planner {
  std::string name{};      ///< What known causes refer to it by.
  std::string argument{};  ///< As given to --planner.
  std::string version{};
  std::string through{};  ///< What stands between the files and the planner, if anything.
  Language unreadable{};
  Claims claims{};
  /// How often to run it before taking a mistake for gone, since it need not go one way twice.
  int runs_to_repeat = 5;
  std::function<Solver()> open{};
};

struct PlannerSetup {
  Setup limits{};
  /// What the user says of the planner. A built-in one adds what it is known to claim.
  Claims claims{};
};

inline constexpr auto built_in_planners =
    std::to_array<std::string_view>({"lpg", "enhsp", "fast-downward", "kairos", "tamer", "aries"});

/// Takes the name of a built-in planner, or `NAME=COMMAND`. Throws std::invalid_argument if there
/// is no such planner, it is not installed, or it cannot plan optimally and is asked to.
Planner find_planner(const std::string& argument, const PlannerSetup& setup);

/// The problem as planners get it: in the plain style, and with `:action-costs` where that is all
/// that its numbers are.
CaseText text_for_planners(const Case& problem);

}  // namespace snapcheck::oracle
