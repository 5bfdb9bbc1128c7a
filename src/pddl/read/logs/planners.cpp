// What each planner prints. docs/logs.md says where these facts come from.

#include <array>

#include "pddl/read/logs/rules.hpp"

namespace snapcheck {
namespace {

using enum Role;

// The three share their code. Nothing ends a plan, and the search may go on right after it.
constexpr auto popf = std::to_array<LineRule>({
    {start, "number of literals: *"},
    {text, "constructing lookup tables:*"},
    {text, "post filtering unreachable actions:*"},
    {text, "looking for achievers for goal index *"},
    {text, "for limits: *"},
    {text, "initial heuristic = *"},
    {text, "resorting to best-first search"},
    {text, "...action passes type checking."},
    {aside, "* ;;;; solution found", Sign::no},  // Its own comes right after the search's progress.
    {marker, "*;;;; solution found"},
    {marker, "(g);;;; solution found"},
    {marker, "(g)*);;;; solution found"},
    {marker, ";;;; post-hoc optimised solution"},
    {marker, "; plan found with metric *"},
    {failure, "*;; problem unsolvable!"},
    {failure, "; goals unreachable from the initial state"},
    {progress, "b (* | *"},
    {progress, "(g)*", Sign::no},
    {heading, "; time *", Sign::no},
});

// A plan is printed as found and then as rescheduled, and often once more, from its file.
constexpr auto temporal_fast_downward = std::to_array<LineRule>({
    {start, "planner paramters:"},  // Its own spelling.
    {text, "contains universal conditions: *"},
    {text, "new solution has been found."},
    {marker, "found new plan:"},
    {marker, "rescheduled plan:"},
    {marker, "plan:", Sign::no},
    {marker, "new plan:", Sign::no},
    {end, "solution with original makespan *"},
    {end, "search time: * - walltime: *"},
    {length, "plan length: * step(s).", Sign::no},
    {failure, "completely explored state space -- no solution!", Sign::no},
});

// The console comes first, then the heading of a plan file.
constexpr auto lpg = std::to_array<LineRule>({
    {start, "numeric_threats_mode: *"},
    {text, "modality: *", Sign::no},
    {text, "analyzing planning problem:"},
    {text, "searching ('.' = every *"},
    {marker, "plan computed:"},
    {marker, "last plan computed:"},
    {marker, "time: (action) *"},
    {empty, "no action in solution."},
    {empty, "*lpg*: goal can be simplified to true*"},
    {end, "metric_value = *", Sign::no},
    {end, "solution number: *", Sign::no},
    {end, "solution found:", Sign::no},
    {end, "total time: *", Sign::no},
    {length, "actions: *", Sign::no},
    {saved, "plan file: *", Sign::no},
    {failure, "the problem is unsolvable since at the fixpoint level *"},
    {failure, "*no plan will solve it", Sign::no},
    {marker, "; version lpg*"},
    {length, "; nractions *", Sign::no},
    {failure, "no solution", Sign::no},
});

constexpr auto ff = std::to_array<LineRule>({
    {start, "ff: parsing domain file"},
    {text, "ff: search configuration is *"},
    {marker, "ff: found legal plan as follows*"},
    {aside, "step", Sign::no},
    {end, "plan cost: *", Sign::no},
    {end, "time spent: *", Sign::no},
    {empty, "ff: goal can be simplified to true*"},
    {failure, "ff: *no plan will solve it*"},
    {failure, "ff: *problem unsolvable."},
    {failure, "*search space empty! problem proven unsolvable."},
});

// The steps are in execution.details; the console of most of these planners has only the cost.
constexpr auto lapkt = std::to_array<LineRule>({
    {text, "pddl problem description loaded:"},
    {text, "nodes generated during search: *"},
    {failure, "plan found with cost: notfound"},
    {marker, "*plan found with cost: *"},
    {end, "time: *", Sign::no},
    {failure, "*;; not i-reachable ;;"},
    {failure, ";; no solution found"},
    {failure, "no plan found", Sign::no},
});

// Since 2020 most lines begin with the time and the memory, as `[t=0.1s, 9 KB]`.
constexpr auto fast_downward = std::to_array<LineRule>({
    {start, "info running translator."},
    {text, "info running search*"},
    {text, "translate exit code: *"},
    {text, "[t=*] reading input..."},
    {marker, "[t=*] solution found!"},
    {marker, "solution found!", Sign::no},
    {aside, "[t=*] actual search time: *"},
    {aside, "actual search time: *"},
    {length, "[t=*] plan length: * step(s).", Sign::no},
    {length, "plan length: * step(s).", Sign::no},
    {end, "[t=*] plan cost: *", Sign::no},
    {end, "plan cost: *", Sign::no},
    {text, "expanded * state(s)."},
    {failure, "completely explored state space -- no solution!", Sign::no},
    {failure, "[t=*] completely explored state space -- no solution!"},
    {failure, "search stopped without finding a solution."},
    {failure, "task is provably unsolvable."},
});

// Plan-Length also counts waiting and events. Older versions have no "Found Plan:".
constexpr auto enhsp = std::to_array<LineRule>({
    {start, "domain parsed"},
    {text, "grounding.."},
    {time_step, "delta time search-execution model:*"},
    {marker, "found plan:"},
    {marker, "problem solved", Sign::no},
    {aside, "(pddl* semantics) plan is valid:*"},
    {aside, "epsilon set to be:*"},
    {end, "plan-length:*"},
    {end, "metric (search):*"},
    {end, "planning time*", Sign::no},
    {failure, "problem unsolvable", Sign::no},
    {failure, "unsolvable problem", Sign::no},
    {failure, "problem detected as unsolvable*"},
});

// Its plan file has only the steps, which are known by their notation.
constexpr auto nyx = std::to_array<LineRule>({
    {start, "===== nyx planning configuration *"},
    {time_step, "* time discretisation: *"},
    {duration, "* plan duration: *", Sign::no},
    {marker, "===== plan =*"},
    {aside, "plan file: *", Sign::no},
    {end, "=================================================", Sign::no},
    {failure, "no plan found!", Sign::no},
});

// The console and the plan file have the same comments.
constexpr auto upmurphi = std::to_array<LineRule>({
    {sole_marker, "; --plan #*"},
    {time_step, "; -- discretisation: *"},
    {duration, "; --plan duration: *"},
});

constexpr auto kairos = std::to_array<LineRule>({
    {sole_marker, "; cost = *", Sign::no},
    {aside, "; makespan = *"},
});

// Without -v it prints only the steps. With -d they are mixed with the solver's variables.
constexpr auto smtplan = std::to_array<LineRule>({
    {start, "grounded: * seconds"},
    {text, "algebra: * seconds"},
    {text, "encoded *: * seconds"},
    {aside, "#*: |*", Sign::no},
    {aside, "goal at [*]"},
    {end, "solved *: * seconds"},
    {empty, "total time: * seconds", Sign::no},
    {failure, "no plan found in * happenings"},
});

// The console comes first, then the comments of a plan file, whose last line has no line end.
constexpr auto yahsp = std::to_array<LineRule>({
    {start, "parsing domain...* done : *"},
    {text, "instantiating operators...*"},
    {text, "problem : * actions, * fluents, * causals"},
    {text, "evaluated nodes/sec : *"},
    {saved, "plan found : * -- search time *"},
    {end, "makespan : *", Sign::no},
    {end, "total cost : *", Sign::no},
    {length, "length : *", Sign::no},
    {failure, "the goals are mutually exclusive...", Sign::no},
    {marker, "; time *", Sign::no},
    {marker, "; end of plan; time *"},
    {length, "; length *"},
    {end, "; end of plan"},
});

// The plan is on the console only if the plan file is `*`.
constexpr auto itsat = std::to_array<LineRule>({
    {start, "using sat solver : *"},
    {text, "trying with t=*"},
    {text, "a plan found with layers = *"},
    {text, "valid timed plan found!"},
    {text, "#*: (*) :*", Sign::no},  // An event of a schedule that it has rejected.
    {saved, "writing final plan to file: *"},
    {marker, "plan begin:"},
    {marker, "; metric time: *"},
    {end, "plan end", Sign::no},
    {failure, "search for plan aborted."},
});

// Its three programs: lcp prints bare steps, and the other two have markers.
constexpr auto aries = std::to_array<LineRule>({
    {text, "===== preprocessing ======"},
    {text, "[*s] populated"},
    {text, "[*s] solved"},
    {sole_marker, "==== plan (objective: *) ====="},
    {sole_marker, "got plan: 0 actions"},
    {marker, "got plan: * actions"},
    {aside, "=============", Sign::no},
    {failure, "no plan found", Sign::no},
    {failure, "no solution !!!!"},
});

// print(plan), print(result), repr(plan) and the `up` command, with any engine.
constexpr auto unified_planning = std::to_array<LineRule>({
    {text, "status returned by *: *"},
    {sole_marker, "*sequentialplan:"},
    {sole_marker, "*timetriggeredplan:"},
    {one_line, "*sequentialplan([*"},
    {one_line, "*timetriggeredplan([*"},
    {failure, "plan: none"},
    {failure, "no plan found!", Sign::no},
});

// Of those that a log without a plan points to, the first is named. So a planner comes before one
// from which it has taken code.
constexpr auto planners = std::to_array<Planner>({
    {.name = "unified-planning",
     .rules = unified_planning,
     .notation = Notation::calls,
     .wraps_others = true},
    {.name = "POPF, OPTIC or COLIN", .rules = popf, .lists_actions = true},
    {.name = "Temporal Fast Downward", .rules = temporal_fast_downward},
    {.name = "LPG-td", .rules = lpg, .caveat = "its plan file has finer times than its console"},
    {.name = "LAPKT", .rules = lapkt},
    {.name = "FF or Metric-FF", .rules = ff, .notation = Notation::words},
    {.name = "Fast Downward", .rules = fast_downward, .notation = Notation::costs},
    {.name = "ENHSP",
     .rules = enhsp,
     .notation = Notation::parameters,
     .same_time = SameTime::ordered,
     .conventions = Conventions::enhsp},
    {.name = "Nyx", .rules = nyx, .same_time = SameTime::ordered, .conventions = Conventions::nyx},
    {.name = "UPMurphi or DiNo",
     .rules = upmurphi,
     .same_time = SameTime::ordered,
     .conventions = Conventions::upmurphi},
    {.name = "Kairos", .rules = kairos, .same_time = SameTime::ordered},
    {.name = "SMTPlan", .rules = smtplan, .needs_marker = false},
    {.name = "YAHSP", .rules = yahsp, .needs_marker = false},
    {.name = "ITSAT", .rules = itsat},
    {.name = "Aries", .rules = aries, .needs_marker = false},
});

}  // namespace

std::span<const Planner> known_planners() { return planners; }

}  // namespace snapcheck
