#include "api/judge.hpp"

#include "validator/explain.hpp"

namespace snapcheck {

Outcome judge(const Task& task, const Plan& plan, const Options& options) {
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  return sweep.outcome();
}

Outcome judge_with_state(const Task& task, const Plan& plan, const Options& options) {
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  Outcome outcome = sweep.outcome();
  outcome.last_state = sweep.world().state();
  return outcome;
}

Explanation explain(const Task& task, const Plan& plan, const Options& options) {
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  return sweep.blame() ? fast::explain(sweep) : Explanation{};
}

void follow(const Task& task, const Plan& plan, const Options& options,
            const execution::Observer& observer) {
  for (fast::Sweep sweep(task, plan, options); sweep.advance();) {
    observer(time_point_of(sweep.schedule(), sweep.changed(), sweep.world()), sweep.world());
  }
}

}  // namespace snapcheck
