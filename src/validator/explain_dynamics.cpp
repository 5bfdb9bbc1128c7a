#include "validator/explain_dynamics.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fast {
namespace {

/// "a", "a and b", "a, b and c", or the first few and how many more.
template <typename Items, typename Name>
std::string listed(const Items& items, Name name) {
  constexpr std::size_t most = 6;
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), most); ++i) {
    text += (i == 0 ? "" : (i + 1 == items.size() ? " and " : ", ")) + name(items[i]);
  }
  return items.size() > most ? formatted("{} and {} more", text, items.size() - most) : text;
}

std::string effect_of(const Rates::Rate& rate, const Task& task, Notes& notes) {
  if (!rate.owner.is_process) notes.involve(rate.owner.number);
  return formatted("{} has the effect {}", notes.name(rate.owner),
                   shortened(print(*rate.effect, task, rate.scope.binding)));
}

std::string chatter(const Stall& stall, Sweep& sweep, Notes& notes) {
  const std::string names = listed(stall.culprits, [&](Index process) {
    return sweep.dynamics()->processes.name_of(process, sweep.world().task());
  });
  const std::string fluents = listed(stall.fluents, [&](Cell cell) { return notes.name(cell); });
  return formatted(
      "processes that start and stop without rest are not supported: from time {}, {} would{}",
      notes.number(sweep.schedule().time()), names,
      fluents.empty() ? "" : formatted(", and {} would not stand still", fluents));
}

}  // namespace

std::string message_for(const Repeat& repeat, Sweep& sweep, Notes& notes) {
  const Task& task = sweep.world().task();
  const Firing& firing = *sweep.firing(repeat.second);
  const Index steps_before = sweep.firing(repeat.first)->after;
  Scope scope{firing.arguments};
  for (const Formula& part : task.domain.events[firing.event].start.precondition) {
    notes.add_values(part, scope);
  }
  const std::string start =
      execution::describe(firing, task) + " is due for a second time at one time";
  if (firing.after > steps_before) {
    return formatted("{}: it fired before {}, and is enabled again after that", start,
                     notes.mention(firing.after - 1));
  }
  return formatted("{}: {}; that is a fault of the domain", start,
                   repeat.is_next_wave ? "it does not falsify its own precondition"
                                       : "the events that follow it enable it again");
}

std::string message_for(const Endless& endless, Sweep& sweep, Notes& notes) {
  return formatted("at time {}, {} still fires after the limit of {} rounds",
                   notes.number(sweep.schedule().time()), notes.mention(endless.last),
                   limits::event_rounds);
}

std::string message_for(const Stall& stall, Sweep& sweep, Notes& notes) {
  if (stall.reason == Stall::Reason::chatter) return chatter(stall, sweep, notes);
  if (stall.reason == Stall::Reason::undecided)
    return formatted("{}, at time {}", stall.why, notes.number(sweep.schedule().time()));
  const Task& task = sweep.world().task();
  const Rates::Rate& rate = sweep.dynamics()->rates[stall.culprits.front()];
  Scope scope = rate.scope;
  if (!sweep.world().is_set(rate.fluent)) notes.add_cell(rate.fluent);
  notes.add_values(rate.effect->rate, scope);
  const bool has_value =
      sweep.world().is_set(rate.fluent) && sweep.world().evaluate(rate.effect->rate, scope);
  return effect_of(rate, task, notes) + ", which is undefined" +
         (has_value ? " just after that" : "");
}

std::string message_for(const Untracked& untracked, Sweep& sweep, Notes& notes) {
  return formatted(
      "of the constraints, only 'always' and 'at end' are supported over a fluent that changes "
      "continuously; {} reads {}",
      shortened(print(*untracked.constraint, sweep.world().task(), untracked.binding)),
      notes.name(untracked.fluent));
}

}  // namespace snapcheck::fast
