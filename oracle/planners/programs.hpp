#pragma once

// The planners, and what it takes to run one. Each throws std::invalid_argument if its program is
// missing. find_planner() gives a built-in one its name, and the user's tolerances.

#include "oracle/planners/planner.hpp"
#include "oracle/run/child.hpp"

namespace snapcheck::oracle {

Planner lpg_planner(const PlannerSetup& setup);
Planner enhsp_planner(const PlannerSetup& setup);
Planner fast_downward_planner(const PlannerSetup& setup);
Planner kairos_planner(const PlannerSetup& setup);
Planner tamer_planner(const PlannerSetup& setup);
Planner aries_planner(const PlannerSetup& setup);
Planner command_planner(const std::string& argument, const PlannerSetup& setup);

/// How a planner's run went.
struct PlannerRun {
  int status = 0;
  std::string output;
  std::optional<std::string> plan{};  ///< What it wrote to plan.txt, if anything.

  bool says(std::string_view words) const { return output.find(words) != std::string::npos; }
  /// The first line that has these words, without the space around it.
  std::string line_with(std::string_view words) const;
  /// Such as "exit status 3: its last line".
  std::string last_words() const;
};

/// Tells what a run that did not crash or pass a limit means. If it finds a plan and leaves the run
/// without one, the plan is in the output.
using RunReader = std::function<Answer(PlannerRun&)>;

/// Leaves nothing in the folder but domain.pddl and problem.pddl.
void pose_in(const fs::path& folder, const CaseText& text);

/// From a run in this folder. Paths in the plan and the output lose their folders, and so are the
/// same anywhere.
Attempt attempt_from(Exchange exchange, const fs::path& folder, const RunReader& read);

/// Opens solvers that run the words for each problem, in a folder of their own. They may have
/// `{domain}`, `{problem}` and `{plan}`.
std::function<Solver()> opener(std::vector<std::string> words, RunReader read, Setup limits);

/// A package from PyPI, as the Python of wanted_python() has it.
struct Package {
  fs::path python;
  std::string version;  ///< With its name.
  fs::path file;        ///< The one that was asked for, if any.
};

Package find_package(const std::string& name, const std::string& file, const Setup& limits);

}  // namespace snapcheck::oracle
