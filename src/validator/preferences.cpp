// The Sweep's part for the preferences of steps, and for counting violations.

#include "pddl/print.hpp"
#include "validator/sweep.hpp"

namespace snapcheck::fast {

/// An instance is counted when its step ends. Returns whether the event has a part of any.
bool Sweep::check_preferences(const Action& action, const Event& event) {
  Extras& extras = extras_of(event.source);
  const bool is_end = event.role == Event::Role::end;
  if (event.role == Event::Role::start) extras.first_wish = count_of(wishes_);
  Index next_wish = extras.first_wish;
  bool has_part = false;
  for (const Preference& preference : action.preferences) {
    const Condition& part = is_end ? preference.at_end : preference.at_start;
    world_.ranges().for_each(preference.variables, scope_.binding, [&] {
      has_part = has_part || !part.empty();
      bool holds = demand(part, Unmet::Role::preference).possibly;
      if (event.role == Event::Role::start) return wishes_.push_back({holds});
      if (is_end) holds = wishes_[next_wish++].has_held && holds;
      if (holds) return;
      ++violations_[preference.name];
      if (lapses_ == nullptr) return;
      lapses_->push_back({preference.name,
                          execution::describe_step(event.source, world_.task(), *plan_),
                          event.time});
    });
  }
  if (event.role == Event::Role::start) extras.wishes = count_of(wishes_) - extras.first_wish;
  return has_part;
}

void Sweep::watch_preferences(const Action& action, const Extras& extras) {
  Index next_wish = extras.first_wish;
  for (const Preference& preference : action.preferences) {
    world_.ranges().for_each(preference.variables, scope_.binding, [&] {
      Memory& wish = wishes_[next_wish++];
      if (preference.over_all.empty()) return;
      wish.watch = held_.emplace_back(
          watches_.acquire(preference.over_all, scope_, Unmet::Role::preference, world_));
    });
  }
}

void Sweep::note_broken(const Broken& broken) {
  if (broken.preference != nullptr) ++violations_[*broken.preference];
  if (lapses_ == nullptr) return;
  lapses_->push_back(
      {broken.preference == nullptr ? std::nullopt : std::optional(*broken.preference),
       print(*broken.constraint, world_.task(), broken.binding), broken.breach.when});
}

}  // namespace snapcheck::fast
