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

TEST(Pieces, KeepTheTypeOfEveryObject) {
  const auto read = [](std::string_view objects, Diagnostics& diagnostics) {
    return read_task({"d", "(define (domain d) (:requirements :typing) (:types t u))"},
                     {"p", formatted("(define (problem p) (:objects {}) (:goal ()))", objects)},
                     diagnostics);
  };
  const std::string objects =
      lines("a#") + "- t - u\n" + lines("b# - u") + lines("c#") + "- (either t u) " + lines("d#");
  Diagnostics diagnostics;
  const std::optional<Task> task = read(objects, diagnostics);
  ASSERT_TRUE(task);
  EXPECT_EQ(remarks(diagnostics), std::vector{formatted("{}: no name has this type", many + 1)});
  ASSERT_EQ(task->problem.objects.size(), 4 * many);
  const std::array<Type, 4> types{{{1}, {2}, {1, 2}, {object_type}}};
  for (std::size_t i = 0; i < 4 * many; ++i) {
    const Object expected{formatted("{}{}", "abcd"[i / many], i % many), {types.at(i / many)}};
    ASSERT_EQ(task->problem.objects[i], expected);
  }

  diagnostics.clear();
  EXPECT_FALSE(read(objects + "- - t", diagnostics));
  EXPECT_EQ(remarks(diagnostics),
            std::vector{formatted("{}: expected '(' or a name, found '-'", (4 * many) + 2)});
}

TEST(Pieces, ReadMoreShapesThanAreKept) {
  const Task task = case_of({"(:action go :parameters (?x))"}).task;
  std::string steps;
  std::string arguments;
  for (std::size_t i = 0; i < longest_skeleton + 10; ++i, arguments += " a") {
    steps += formatted("{0}: (go{1})\n{0}/2: (go{1})\n", i, arguments);
  }
  Diagnostics diagnostics;
  const std::optional<Plan> plan = PlanReader(task).read({"plan", steps + steps}, diagnostics);
  ASSERT_TRUE(plan);
  ASSERT_EQ(plan->steps.size(), 4 * (longest_skeleton + 10));
  for (Index i = 0; i < plan->steps.size(); ++i) {
    const auto number = static_cast<std::int64_t>(i / 2 % (longest_skeleton + 10));
    ASSERT_EQ(std::ssize(plan->steps[i].arguments), number);
    ASSERT_EQ(plan->steps[i].start, Rational(number, 1 + (i % 2)));
    ASSERT_EQ(plan->steps[i].line, i + 1);
  }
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
