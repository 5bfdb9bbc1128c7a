#include "api/judge.hpp"
#include "execution/stepper.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::execution {
namespace {

TEST(Schedule, TakesTimePointsThatAreFoundOnTheWay) {
  const auto [task, plan] = case_of({durative("go", "", ""), "(at 3 (p))", "1: (go) [2]"});
  Schedule schedule(sorted_events(task, plan));
  std::string seen;
  while (schedule.advance()) {
    seen += schedule.time().str() + ":" + std::to_string(schedule.now().size()) + " ";
    if (schedule.time() != 1) continue;
    for (const char* time : {"7", "3", "1.5"}) schedule.stop_at(number(time));
  }
  EXPECT_EQ(seen, "1:1 1.5:0 3:2 7:0 ");
}

TEST(Schedule, KeepsTheOrderOfThePlanAtOneTime) {
  const auto [task, plan] = case_of({durative("go", "", "") + action("act", "", ""), "(at 2 (p))",
                                     "2: (act)\n2: (go) [0]\n0: (go) [2]\n1: (act)"});
  const auto order = [&](SameTime same_time) {
    std::string seen;
    for (const Event& event : sorted_events(task, plan, same_time)) {
      seen += "seit"[static_cast<int>(event.role)] + std::to_string(event.source) + " ";
    }
    return seen;
  };
  EXPECT_EQ(order(SameTime::together), "s2 i3 i0 s1 e1 e2 t0 ");
  EXPECT_EQ(order(SameTime::ordered), "s2 i3 s1 e1 e2 t0 i0 ");
}

TEST(Stepper, EndsInTheLastStateOfAValidPlan) {
  check_cases([](const Case& example, fuzz::Choices&) {
    const auto& [task, plan] = example;
    const Outcome outcome = judge_with_state(task, plan);
    if (!outcome.valid() || task.domain.has_dynamics()) return true;
    ExactEvaluator evaluator(task, plan);
    Stepper stepper(plan, evaluator);
    bool is_known = true;
    for (Schedule schedule(sorted_events(task, plan)); schedule.advance();) {
      for (const Event& event : schedule.now()) is_known = stepper.take(event) && is_known;
      stepper.apply();
      is_known = stepper.pass_interval() && is_known;
    }
    return is_known && evaluator.world().state() == outcome.last_state;
  });
}

TEST(Trajectory, AnObserverSeesEachTimePointUpToTheOneThatFails) {
  const auto [task, plan] = case_of({action("use", "(p)", "(not (p)) (increase (f) 2)"),
                                     "(p) (= (f) 1)", "1: (use)\n2: (use)\n3: (use)"});
  std::vector<std::size_t> changes;
  follow(task, plan, {}, [&](const TimePoint& point, World& world) {
    changes.push_back(point.added.size() + point.deleted.size() + point.updated.size());
    EXPECT_EQ(world.state().values.at(0).value, 3);
  });
  EXPECT_EQ(changes, (std::vector<std::size_t>{2, 0}));
}

}  // namespace
}  // namespace snapcheck::execution
