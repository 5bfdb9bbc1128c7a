#include "bench/mutants/subject.hpp"

// The build finds these in the mutated copy.
#include "semantics/happening_sequence.hpp"
#include "semantics/state_sequence.hpp"

namespace snapcheck::mutation {
namespace {

constexpr unsigned char grounding = 1;
constexpr unsigned char by_states = 2;
constexpr unsigned char by_happenings = 4;

}  // namespace

struct Subject::Ground {
  reference::GroundPlan plan;
};

Subject::Subject(const Task& task, const Plan& plan, const Options& options)
    : task_(&task), plan_(&plan), options_(&options) {
  switches.on = none;
  std::ranges::fill(switches.infected, 0);
  switches.stage = grounding;
  ground_ = std::make_unique<const Ground>(Ground{reference::ground(task, plan)});
  switches.stage = by_states;
  outcomes_[0] = reference::judge_by_states(ground_->plan, options);
  switches.stage = by_happenings;
  outcomes_[1] = reference::judge_by_happenings(ground_->plan, options);
  infected_ = switches.infected;
}

Subject::~Subject() = default;

std::array<Outcome, 2> Subject::outcomes_with(Number mutant) const {
  switches.on = mutant;
  const auto is_due = [&](unsigned stage) {
    return (infected_[mutant] & (grounding | stage)) != 0;
  };
  std::optional<reference::GroundPlan> own;
  if (is_due(grounding)) own = reference::ground(*task_, *plan_);
  const reference::GroundPlan& plan = own ? *own : ground_->plan;
  return {is_due(by_states) ? reference::judge_by_states(plan, *options_) : outcomes_[0],
          is_due(by_happenings) ? reference::judge_by_happenings(plan, *options_) : outcomes_[1]};
}

}  // namespace snapcheck::mutation
