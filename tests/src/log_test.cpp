// Logs in each planner's format, about the bakery.

#include "pddl/print.hpp"
#include "pddl/read.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

struct Result {
  std::string plan;  ///< In the standard form, or "refused".
  std::string messages;
};

Result read(std::string text) {
  static const Task task = [] {
    Diagnostics diagnostics;
    return read_task({source_path("corpus/examples/bakery/domain.pddl").string()},
                     {source_path("corpus/examples/bakery/problem.pddl").string()}, diagnostics)
        .value();
  }();
  Diagnostics diagnostics;
  const std::optional<Plan> plan = PlanReader(task).read({"log", std::move(text)}, diagnostics);
  Result result{plan ? print_plan(task, *plan) : "refused", ""};
  for (const Diagnostic& diagnostic : diagnostics) {
    result.messages += std::to_string(diagnostic.line) + ": " + diagnostic.message + "\n";
  }
  return result;
}

void expect_plan(const std::string& log, std::string_view plan, std::string_view warning) {
  const Result result = read(log);
  EXPECT_EQ(result.plan, plan) << log << result.messages;
  EXPECT_NE(result.messages.find(warning), std::string::npos) << log << result.messages;
}

void expect_refusal(const std::string& log, std::string_view error) {
  expect_plan(log, "refused", error);
}

/// Wherever the log is cut off after its first line, no part of the plan passes for all of it.
void expect_whole_log(const std::string& log, std::string_view plan, std::string_view warning) {
  expect_plan(log, plan, warning);
  for (std::size_t size = log.find('\n'); size < log.size(); ++size) {
    const std::string found = read(log.substr(0, size)).plan;
    EXPECT_TRUE(found == plan || found == "refused") << log.substr(0, size) << "\ngives " << found;
  }
}

constexpr auto timed = "0: (knead rye) [7.5]\n8: (bake rye stone) [35]\n";
constexpr auto slower = "0: (knead rye) [7.5]\n9: (bake rye stone) [35]\n";
constexpr auto sequence = "0: (knead rye)\n1: (bake rye stone)\n";
constexpr auto from_one = "1: (knead rye)\n2: (bake rye stone)\n";

TEST(Logs, PopfOpticAndColin) {
  const std::string start =
      "Number of literals: 6\nConstructing lookup tables: [10%] [20%]\n"
      "Looking for achievers for goal index 0, fact (baked rye) with fID 3\n (bake rye stone)\n";
  const std::string first =
      start + "b (2.000 | 7.500)(G)\n; Plan found with metric 44\n; Time 0.01\n" + slower;
  expect_plan(first + "\n * All goal deadlines now no later than 44\n(G)(G)b (1.000 | 2.000)",
              slower, "6: this is a log of POPF, OPTIC or COLIN; the plan is lines 8 to 9\n");
  expect_plan(first + "(G)(G);;;; Solution Found\n; Time 0.02\n" + timed, timed,
              "lines 12 to 13, the last of 2\n");
  expect_plan(
      start + ";;;; Solution Found\n" + slower + ";;;; Post-hoc optimised solution\n" + timed,
      timed, "lines 9 to 10");
  expect_plan(start + ";;;; Solution Found\n; Time 0.00\n", "", "the plan is empty");

  expect_refusal(start, "4: this log of POPF, OPTIC or COLIN holds no plan; it ends here");
  expect_refusal(start + ";; Problem unsolvable!\n; Time 0.1\n",
                 "5: this log of POPF, OPTIC or COLIN holds no plan: the planner found none");
  expect_refusal(";; Problem unsolvable!\n; Time 0.1\n", "the planner found none");
  expect_refusal(start + timed,
                 "5: this log of POPF, OPTIC or COLIN holds no plan: this step follows none");
  expect_refusal(first + ";;;; Solution Found\n; Time 0.02\n",
                 "10: no step follows this last marker");
  expect_refusal(first + "12: (heat stone)",
                 "10: this log of POPF, OPTIC or COLIN stops before the end");
  expect_refusal(first + "12 (heat stone) [10]\n", "10: expected");
}

TEST(Logs, TemporalFastDownward) {
  const std::string start = "Planner Paramters:\nAnytime Search: Enabled\n";
  const std::string end = "Solution with original makespan 44 found.\nPlan length: 2 step(s).\n";
  const std::string found = start + "Found new plan:\n" + slower;
  const std::string log = found + "Rescheduled Plan:\n" + timed + end + "Total time: 0.1 seconds\n";
  expect_whole_log(log + timed, timed, "log of Temporal Fast Downward; the plan is lines 7 to 8");
  expect_plan(log + "0.000: (KNEAD RYE) [7.50]\n8.000: (BAKE RYE STONE) [35.00]\n", timed,
              "lines 7 to 8");
  expect_plan(found + end + "Completely explored state space -- no solution!\n", slower,
              "lines 4 to 5");
  expect_plan(start + "Plan:\n" + slower + "new Plan:\n" + timed + end, timed, "lines 7 to 8");
  expect_refusal(log + slower, "13: this step is outside the plan");
  expect_refusal(start + "new Plan:\n" + end, "no step follows");
  expect_refusal(start + "Completely explored state space -- no solution!\n", "found none");
}

TEST(Logs, Lpg) {
  const std::string start =
      "NUMERIC_THREATS_MODE: 0\n; Command line: lpg -n 1\nModality: Fast Planner\n";
  const std::string end = "\nSolution number: 1\nActions:   2\n     Plan file:  plan_1.SOL\n";
  expect_whole_log(start +
                       "Plan computed:\n   Time: (ACTION) [action Duration; action Cost]\n"
                       " 0.0000: (KNEAD RYE) [D:7.50; C:0.10]\n"
                       " 8.0000: (BAKE RYE STONE) [D:35.00; C:0.10]\n" +
                       end,
                   timed, "log of LPG-td; the plan is lines 6 to 7; its plan file has finer");
  expect_plan(start + "Plan computed:\n No action in solution.\n", "", "the plan is empty");
  expect_refusal(start + end, "holds no plan; give the file that it saved");

  const std::string heading = "\n; Version LPG-td-1.4\n; Time 0.02\n";
  EXPECT_EQ(read(heading + "; NrActions 2\n\n" + timed).messages, "");
  EXPECT_EQ(read(heading + "; NrActions 0\n").plan, "");
  expect_plan(heading + "; NrActions 3\n" + timed, timed, "announce 3 steps, but the file has 2");
  expect_plan(start + end + heading + timed, timed, "lines 11 to 12\n");
  expect_plan(heading + slower + heading + timed, timed, "the last of 2");
  expect_refusal(heading + "; NrActions 0\n\nno solution",
                 "LPG-td holds no plan: the planner found none");
}

TEST(Logs, FfAndMetricFf) {
  const std::string start =
      "ff: parsing domain file\nCueing down from goal distance: 2 into depth [1]\n  1  [1]\n  0\n";
  const std::string marker = start + "ff: found legal plan as follows\n\nstep ";
  const std::string steps = marker + "   0: KNEAD RYE\n        1: BAKE RYE STONE\n";
  const std::string end = "\ntime spent: 0.00 seconds searching\n    0.00 seconds total time\n";
  expect_whole_log(steps + end, sequence, "log of FF or Metric-FF; the plan is lines 7 to 8\n");
  expect_plan(steps + "plan cost: 2.000\n" + end, sequence, "lines 7 to 8\n");
  expect_plan(steps + end + "Plan found:\n0.000: (KNEAD RYE)\n0.001: (BAKE RYE STONE)\n", sequence,
              "lines 7 to 8\n");
  expect_plan(marker + end, "", "the plan is empty");
  expect_plan("ff: goal can be simplified to TRUE. The empty plan solves it\n", "", "is empty");
  expect_refusal(start + "best first search space empty! problem proven unsolvable.\n" + end,
                 "found none");
  expect_refusal(steps + "  2 HEAT STONE\n" + end, "9: expected");
}

TEST(Logs, FastDownward) {
  const std::string start =
      "INFO     Running translator.\n3 relevant atoms\ntranslate exit code: 0\n";
  const auto solution = [](const std::string& time, const std::string& steps, char length) {
    return time + "Solution found!\n" + time + "Actual search time: 0.1s\n" + steps + time +
           "Plan length: " + length + " step(s).\n" + time + "Plan cost: 9\n";
  };
  const std::string steps = "knead rye (1)\nbake rye stone (8)\n";
  const auto check = [&](const std::string& time) {
    const std::string log = start + solution(time, steps, '2');
    expect_whole_log(log, from_one, "log of Fast Downward; the plan is lines 6 to 7\n");
    expect_plan(start + solution(time, "heat stone (9)\n", '1') + solution(time, steps, '2') +
                    time + "Completely explored state space -- no solution!\n",
                from_one, "the last of 2");
    expect_plan(start + solution(time, time + "heat stone (9)\n", '1'), "1: (heat stone)\n",
                "line 6\n");
    expect_plan(log + "(knead rye)\n(bake rye stone)\n; cost = 9\n", from_one, "lines 6 to 7");
    expect_plan(start + solution(time, "", '0'), "", "the plan is empty");
    expect_refusal(start + solution(time, "knead rye (1)\nbake rye\n", '2'), "7: expected");
  };
  check("");
  check("[t=0.002s, 9804 KB] ");
  expect_refusal(start + "Search stopped without finding a solution.\n",
                 "Fast Downward holds no plan");
}

TEST(Logs, Lapkt) {
  const std::string start = "PDDL problem description loaded:\n{1/1/0}:IW(1) -> [2][3]";
  const std::string steps =
      "Plan found with cost: 2\n1. (KNEAD RYE)\n2. (BAKE RYE STONE)\nTime: 0.01\n";
  expect_plan(steps, from_one, "1: this is a log of LAPKT; the plan is lines 2 to 3\n");
  expect_plan("Plan found with cost: 9\n1. (HEAT STONE)\nTime: 0\n" + steps, from_one,
              "the last of 2");
  expect_plan("Plan found with cost: 0\nTime: 0\n", "", "the plan is empty");
  const std::string console = start + "Plan found with cost: 2\nTotal time: 0.1\n";
  expect_plan(console + "(KNEAD RYE)\n(BAKE RYE STONE)\n", from_one, "lines 4 to 5");
  expect_refusal(console, "is it in a file of its own");
  expect_refusal(start + ";; NOT I-REACHABLE ;;\n", "LAPKT holds no plan: the planner found none");
  expect_refusal(";; No solution found\n", "found none");
}

TEST(Logs, Enhsp) {
  const std::string start =
      "Domain parsed\nGrounding..\n(Pre Simplification) - |A|+|P|+|E|: 5\nh(I):2.0\n";
  const std::string solved = start + "Problem Solved\n";
  const std::string end = "\nPlan-Length:2\nMetric (Search):2.0\n";
  for (const char* steps :
       {"\nFound Plan:\n0.0: (knead rye)\n1.0: (bake rye stone)\n",
        "Found Plan:\n0: (knead rye)\n0: -----waiting---- [1.0]\n1.0: (bake rye stone)\n",
        "(Pddl2.1 semantics) Plan is valid:true\n0.0: (knead rye )\n1.0: (bake rye stone )\n",
        "Epsilon set to be:0.0\n(0.00000) knead Parameters: rye  - loaf "
        "\n(0.00000,1.00000)------>waiting\n"
        "(1.00000) bake Parameters: rye  - loaf  stone  - oven \n\nResolution for "
        "validation:1.0\n"}) {
    const std::string log = std::string(solved).append(steps).append(end);
    expect_whole_log(log, sequence, "this is a log of ENHSP");
    expect_plan(log + "h(I):2.0\nProblem unsolvable\n", sequence, "ENHSP");
  }
  expect_plan(solved + "\nFound Plan:\n\nPlan-Length:0\n", "", "the plan is empty");
  expect_plan(std::string("Found Plan:\n") + sequence, sequence, "so it may be cut off");
  expect_refusal(solved + "first knead, then bake\n" + end, "5: no step follows");
  expect_refusal(solved + "0: (knead rye)\nlow memory\n1: bake rye)\n" + end, "8: expected");
  expect_refusal(start + "Problem unsolvable\n", "5: this log of ENHSP holds no plan");
}

TEST(Logs, SmtPlan) {
  const std::string start =
      "Grounded:\t0.01 seconds\nEncoded 1:\t0.01 seconds\nSolved 1:\t0.01 seconds\n";
  const std::string end = "Total time:\t0.1 seconds\n";
  expect_whole_log(
      start +
          "Encoded 2:\t0.01 seconds\n0.0:\t(knead rye) [7.5]\n0.0:\t|(knead rye)0_run|\t(running)\n"
          "8.0:\t(bake rye stone) [35.0]\nGoal at [43.0]\nSolved 2:\t0.01 seconds\n" +
          end,
      timed, "log of SMTPlan; the plan is lines 5 to 7\n");
  expect_plan(start + end, "", "the plan is empty");
  expect_refusal(start + "No plan found in 1 happenings\n" + end, "SMTPlan holds no plan");
}

TEST(Logs, Yahsp) {
  const std::string start =
      "Parsing domain.................... done : 0.00\nProblem : 5 actions, 6 fluents, 9 "
      "causals\n\n";
  expect_whole_log(start + timed + "\nMakespan : 43\nLength : 2\n", timed,
                   "log of YAHSP; the plan is lines 4 to 5\n");
  expect_plan(start + "Makespan : 0\nLength : 0\n", "", "the plan is empty");
  expect_refusal(start + "plan found : makespan 43 -- search time 0.1 -- total time 0.1\n",
                 "file that it saved");
  const auto file = [](const std::string& steps) {
    return "; Time 0.01\n; Length 2\n; Makespan 43\n" + steps + "; END OF PLAN";
  };
  EXPECT_EQ(read(file(timed)).messages, "");
  expect_plan(file(slower) + file(timed), timed, "the last of 2");
  expect_plan(file("0: (knead rye) [7.5]\n"), "0: (knead rye) [7.5]\n", "announce 2 steps");
}

TEST(Logs, Itsat) {
  const std::string start = "Using SAT Solver : precosat\nTrying with T=2... \n";
  const std::string cycle = "NEGATIVE cycle detected:\n1: (heat_S stone) :-10\n";
  const std::string saved = "Writing final plan to file: *.1 , makespan = 43\n";
  expect_whole_log(
      start + cycle + saved + "PLAN BEGIN:\n; Metric time: 43\n" + timed + "PLAN END\n", timed,
      "log of ITSAT; the plan is lines 8 to 9\n");
  expect_plan(start + "PLAN BEGIN:\n" + timed + "PLAN END\n" + cycle, timed, "lines 4 to 5\n");
  expect_refusal(start + cycle, "ITSAT holds no plan; it ends here");
  expect_refusal(start + saved, "give the file that it saved");
}

TEST(Logs, Aries) {
  const std::string start = "1 Solving with depth 1\n  [0.002s] Populated\n";
  expect_plan(start + "\n" + slower + "\n\n" + timed + "\n  [0.01s] Solved\n", timed,
              "log of Aries; the plan is lines 8 to 9, the last of 2\n");
  const std::string marker = "==== Plan (objective: 43) =====\n";
  expect_plan(marker + slower + "\n> Found optimal solution:\n\n" + marker + timed, timed,
              "the last of 2\n");
  expect_plan("Got plan: 2 actions\n=============\n(knead rye)\n(bake rye stone)\n", from_one,
              "lines 3 to 4\n");
  expect_refusal(start + "\nNo plan found\n", "Aries holds no plan");
}

TEST(Logs, UnifiedPlanning) {
  const std::string calls = "SequentialPlan:\n    knead(rye)\n    bake(rye, stone)\n";
  expect_plan(calls + "Done\n", from_one, "log of unified-planning; the plan is lines 2 to 3\n");
  expect_plan("status: SOLVED_SATISFICING\nengine: Tamer\nplan: " + calls, from_one,
              "lines 4 to 5");
  expect_plan("SequentialPlan:\n    rest", "1: (rest)\n", "line 2\n");
  expect_plan("TimeTriggeredPlan:\n    0.0: knead(rye) [7.5]\n    8.0: bake(rye, stone) [35.0]",
              timed, "lines 2 to 3");
  expect_plan("SequentialPlan([knead(rye), bake(rye, stone)])", from_one, "line 1\n");
  expect_plan(
      "TimeTriggeredPlan([(Fraction(0, 1), knead(rye), Fraction(15, 2)), (Fraction(1, 3), rest, "
      "None)])",
      "0: (knead rye) [7.5]\n1/3: (rest)\n", "line 1\n");
  expect_plan("SequentialPlan:\n", "", "the plan is empty");
  expect_plan("SequentialPlan([])\n", "", "line 1");
  expect_plan("Domain parsed\nFound Plan:\n0: (knead_0 rye)\nPlan-Length:1\n" + calls, from_one,
              "unified-planning");
  expect_refusal("status: UNSOLVABLE_PROVEN\nengine: Aries\nplan: None\n",
                 "3: this log of unified-planning holds no plan");
  for (const char* damaged :
       {"SequentialPlan([knead(rye), bake(", "SequentialPlan:\n    knead(rye,\n",
        "SequentialPlan:\nknead(rye)\nrest\n"}) {
    EXPECT_EQ(read(damaged).plan, "refused") << damaged;
  }
}

TEST(Logs, TextAmongTheStepsDropsNone) {
  const std::string start =
      "Number of literals: 6\n;;;; Solution Found\n0: (knead rye) [7.5]\nlow memory\n";
  expect_plan(start + "8: (bake rye stone) [35]\n", timed, "lines 3 to 5");
  expect_refusal(start + "0: (heat stone) [50]\n", "5: this step is outside the plan");
  expect_refusal(start + "5: heat stone) [50]\n8: (bake rye stone) [35]\n", "5: expected");
}

TEST(Logs, SeveralRuns) {
  const std::string start = "Domain parsed\n";
  const std::string run = start + "Found Plan:\n" + sequence + "Plan-Length:2\n";
  expect_plan(start + "Problem unsolvable\n" + run, sequence, "lines 5 to 6");
  expect_refusal(run + start + "Problem unsolvable\n",
                 "the last run in this log of ENHSP holds no plan");
  expect_refusal(run + "Number of literals: 6\n;;;; Solution Found\n" + timed, "keep only one");
}

TEST(Logs, APlanWithOnlyTheStatisticsAfterIt) {
  expect_plan(std::string(sequence) + "Plan-Length:2\nExpanded Nodes:3\n", sequence,
              "skipped 2 lines");
}

}  // namespace
}  // namespace snapcheck
