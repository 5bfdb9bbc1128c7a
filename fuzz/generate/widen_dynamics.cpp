#include "fuzz/generate/padding.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

/// Pairs of rates on one fluent that cancel.
std::vector<ContinuousEffect> idle_rates(const Padding& padding) {
  std::vector<Signature>& functions = padding.domain().functions;
  const Fluent fluent{count_of(functions)};
  functions.push_back({"still"});
  padding.problem().initial.values.push_back({fluent, 0});
  std::vector<ContinuousEffect> rates;
  while (rates.size() < padding.policy.width) {
    for (const Assignment op : {Assignment::increase, Assignment::decrease}) {
      rates.push_back({.op = op, .fluent = fluent, .rate = {Rational(1)}});
    }
  }
  return rates;
}

}  // namespace

void pad_rates(const Padding& padding) {
  if (!padding.domain().has_dynamics()) return;
  const std::vector<ContinuousEffect> idle = idle_rates(padding);
  for_each<Action>(padding.domain(), [&](Action& action) {
    if (!action.continuous_effects.empty()) padding.pad(action.continuous_effects, idle);
  });
}

/// They are all active, and together change nothing.
void pad_processes(const Padding& padding) {
  if (padding.domain().processes.empty()) return;
  const Formula truth{padding.problem().initial.atoms.emplace_back(padding.new_atom())};
  std::vector<Action> idle;
  for (const ContinuousEffect& rate : idle_rates(padding)) {
    Action& process = idle.emplace_back();
    process.name = "drift" + std::to_string(idle.size());
    process.start.precondition.push_back(truth);
    process.continuous_effects.push_back(rate);
  }
  padding.pad(padding.domain().processes, idle);
}

/// Puts a chain of events between one event and an atom that it adds.
void pad_cascade(const Padding& padding) {
  std::vector<Action>& events = padding.domain().events;
  if (events.empty()) return;
  std::vector<Atom>& adds = padding.choices.among(events).start.effects.adds;
  if (adds.empty() || !adds.front().arguments.empty()) return;
  // An event that waits for the atom, or stops at it, would see it too late.
  const auto is_awaited = [&](const Action& event) {
    return has<Atom>(event.start.precondition,
                     [&](const Atom& atom) { return atom == adds.front(); });
  };
  if (std::ranges::any_of(events, is_awaited)) return;
  std::vector<Atom> links = padding.new_atoms(false);
  links.push_back(std::exchange(adds.front(), links.front()));
  std::vector<Action> chain(links.size() - 1);
  for (std::size_t i = 0; i < chain.size(); ++i) {
    chain[i].name = "relay" + std::to_string(i);
    chain[i].start.precondition.push_back({links[i]});
    chain[i].start.effects = {.adds = {links[i + 1]}, .deletes = {links[i]}};
  }
  padding.pad(events, chain);
}

}  // namespace snapcheck::fuzz
