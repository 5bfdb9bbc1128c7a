#include "oracle/planners/planner.hpp"

#include "oracle/planners/programs.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

Planner built_in(const std::string& name, const PlannerSetup& setup) {
  if (name == "lpg") return lpg_planner(setup);
  if (name == "enhsp") return enhsp_planner(setup);
  if (name == "fast-downward") return fast_downward_planner(setup);
  if (name == "kairos") return kairos_planner(setup);
  return name == "tamer" ? tamer_planner(setup) : aries_planner(setup);
}

}  // namespace

Planner find_planner(const std::string& argument, const PlannerSetup& setup) {
  if (contains(argument, '=')) return command_planner(argument, setup);
  if (!contains(built_in_planners, argument)) {
    throw std::invalid_argument(formatted(
        "unknown planner {}; a planner is lpg, enhsp, fast-downward, kairos, tamer, aries "
        "or NAME=COMMAND",
        quoted_name(argument)));
  }
  Planner planner = built_in(argument, setup);
  if (setup.claims.is_optimal && !planner.claims.is_optimal) {
    throw std::invalid_argument(
        formatted("{} does not claim to find optimal plans; leave out --optimal", argument));
  }
  planner.name = planner.argument = argument;
  planner.claims.options.duration_tolerance = setup.claims.options.duration_tolerance;
  planner.claims.options.numeric_tolerance = setup.claims.options.numeric_tolerance;
  planner.claims.handles_concurrency |= setup.claims.handles_concurrency;
  return planner;
}

CaseText text_for_planners(const Case& problem) {
  CaseText text = print_case(problem);
  if (language_of(problem).has(Demand::action_costs)) {
    constexpr std::string_view flag = ":fluents";
    text.domain.replace(text.domain.find(flag), flag.size(), ":action-costs");
  }
  return text;
}

}  // namespace snapcheck::oracle
