#include "fuzz/generate/simulation.hpp"

#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using execution::Access;

bool clash(const Simulation::Touch& a, const Simulation::Touch& b) {
  if (a.cell != b.cell) return false;
  const bool replaces = a.access == Access::replace || b.access == Access::replace;
  if (a.event == b.event) return replaces && a.access != Access::read && b.access != Access::read;
  return replaces || a.access != b.access;
}

/// A goal must be able to state each value, and conditions to compute with it, well within the
/// limits.
bool is_huge(const Rational& number) {
  return number > std::numeric_limits<std::int64_t>::max() && number > Rational::power_of_ten(100);
}

}  // namespace

Simulation::Simulation(const Task& task, const Plan& plan)
    : evaluator_(task, plan),
      schedule_(execution::sorted_events(task, plan)),
      stepper_(plan, evaluator_) {}

bool Simulation::take(const Event& event) {
  const std::size_t first = touches().size();
  bool is_sound = stepper_.take(event);
  const std::span<const Touch> all = touches();
  for (std::size_t i = first; i < all.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) is_sound = is_sound && !clash(all[i], all[j]);
  }
  return is_sound;
}

bool Simulation::disturbs_reads(const Event& event) {
  world().read_through_rules();
  return std::ranges::any_of(touches(), [&](const Touch& touch) {
    return touch.event != &event && touch.access != Access::read &&
           contains(world().reads(), touch.cell);
  });
}

void Simulation::apply() {
  SmallVector<execution::Cell, 16> updated;
  for (const Touch& touch : touches()) {
    if (touch.access != Access::read && world().is_fluent(touch.cell))
      updated.push_back(touch.cell);
  }
  stepper_.apply();
  for (const execution::Cell cell : updated) {
    const Rational& value = world().value(cell).rational();
    if (is_huge(abs(value)) || is_huge(value.denominator()))
      throw LimitExceeded("a value has over 100 digits");
  }
  is_defined_ = stepper_.pass_interval() && is_defined_;
}

void Simulation::run_until(const std::optional<Rational>& time) {
  if (time) schedule_.stop_at(*time);
  while (next() && schedule_.time() != time) {
    for (const Event& event : now()) stepper_.take(event);
    apply();
  }
}

}  // namespace snapcheck::fuzz
