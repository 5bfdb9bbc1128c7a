// Files that are large enough to be parsed a piece at a time read as small ones do.

#include "pddl/read/pieces.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

constexpr std::size_t many = long_list / 3;

/// One line for each number, with that in the place of `#`.
std::string lines(std::string_view pattern) {
  const std::size_t mark = pattern.find('#');
  std::string text;
  for (std::size_t i = 0; i < many; ++i) {
    text += formatted("{}{}{}\n", pattern.substr(0, mark), i, pattern.substr(mark + 1));
  }
  return text;
}

/// Each diagnostic as "line: message".
std::vector<std::string> remarks(const Diagnostics& diagnostics) {
  std::vector<std::string> found;
  for (const Diagnostic& diagnostic : diagnostics) {
    found.push_back(formatted("{}: {}", diagnostic.line, diagnostic.message));
  }
  return found;
}

std::optional<Task> task_of(std::string_view actions, std::string_view problem,
                            Diagnostics& diagnostics) {
  return read_task(
      {"d", formatted("(define (domain d) (:requirements :adl) {} (:predicates (p ?x)))", actions)},
      {"p", formatted("(define (problem p) {} (:objects {}))", problem, lines("o#"))}, diagnostics);
}

TEST(Pieces, KeepEveryActionFactAndGoalInOrder) {
  const std::string atoms = lines("(p o#)");
  Diagnostics diagnostics;
  const std::optional<Task> task = task_of(
      lines("(:action a# :parameters (?x) :effect (p ?x))"),
      formatted("(:init {0}) (:goal (and (not (or {0})) (and {0}) (p o0)))", atoms), diagnostics);
  ASSERT_TRUE(task);
  EXPECT_TRUE(diagnostics.empty());
  const Condition& goal = task->problem.goal;
  ASSERT_EQ(task->domain.actions.size(), many);
  ASSERT_EQ(task->problem.initial.atoms.size(), many);
  ASSERT_EQ(goal.size(), many + 2);
  const Formula& disjunction = std::get<Compound>(goal.front().node).operands.front();
  for (Index i = 0; i < many; ++i) {
    const Atom atom{0, {Term::object(i)}};
    ASSERT_EQ(task->domain.actions[i].name, formatted("a{}", i));
    ASSERT_EQ(task->problem.initial.atoms[i], atom);
    ASSERT_EQ(goal[i + 1], Formula{atom});
    ASSERT_EQ(std::get<Compound>(disjunction.node).operands.at(i), Formula{atom});
  }
}

TEST(Pieces, HaveTheirErrorsReportedInPlace) {
  const std::string atoms = lines("(p o#)");
  Diagnostics diagnostics;
  EXPECT_FALSE(task_of(lines("(:action a# :effect ())") + "(:action b :effect (not))",
                       formatted("(:init {0} (p 1) {0} (p (o1))) (:goal (and {0} (q)))", atoms),
                       diagnostics));
  EXPECT_EQ(
      remarks(diagnostics),
      (std::vector<std::string>{
          formatted("{}: undeclared predicate 'not'; the keyword is written (not (...))", many + 1),
          formatted("{}: expected ')' or a name, found '1'", many + 1),
          formatted("{}: expected ')' or a name, found '('", (2 * many) + 1),
          formatted("{}: undeclared predicate 'q'; did you mean 'p'?", (3 * many) + 1)}));
}

TEST(Pieces, OfAPlanKeepEveryStepWithItsLine) {
  const Task task = case_of({"(:action go :parameters (?x))"}).task;
  const std::string steps = lines("#: (go a)");
  Diagnostics diagnostics;
  const std::optional<Plan> plan = PlanReader(task).read({"plan", steps}, diagnostics);
  ASSERT_TRUE(plan);
  EXPECT_EQ(print_plan(task, *plan), steps);
  EXPECT_EQ(plan->steps.back().line, many);

  EXPECT_FALSE(PlanReader(task).read({"plan", steps + "1: ()\n" + steps + "2: ()"}, diagnostics));
  EXPECT_EQ(
      remarks(diagnostics),
      (std::vector<std::string>{formatted("{}: expected a name, found ')'", many + 1),
                                formatted("{}: expected a name, found ')'", (2 * many) + 2)}));
}

}  // namespace
}  // namespace snapcheck
