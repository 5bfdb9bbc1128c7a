#include "execution/derivation.hpp"

#include "pddl/strata.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {

Derivation::Derivation(const Task& task)
    : rules_(task.domain.predicates.size()),
      strata_(strata_of(task.domain)),
      queries_(task, "rules") {
  for (const Rule& rule : task.domain.rules) rules_[rule.predicate].push_back({&rule});
}

Derivation::Entry& Derivation::entry(Cell atom) {
  if (atom >= entries_.size()) entries_.resize(atom + 1);
  if (!std::exchange(entries_[atom].is_counted, true) && ++atoms_ > limits::rule_atoms) {
    throw LimitExceeded(
        formatted("the rules are past the limit of {} ground derived atoms", limits::rule_atoms));
  }
  return entries_[atom];
}

Kleene Derivation::truth(Cell atom, World& world) {
  Entry& known = entry(atom);
  if (is_solving_) {
    if (known.is_current) return known.truth;
    missing_.push_back(atom);
    return Kleene::unknown();
  }
  if (!std::exchange(known.is_asked, true)) asked_.push_back(atom);
  if (!known.is_current) solve(atom, world);
  return entries_[atom].truth;
}

void Derivation::schedule(Cell atom, const World& world) {
  entries_[atom].is_due = true;
  jobs_.push({strata_[world.symbol(atom)], ++jobs_made_, atom});
}

void Derivation::solve(Cell atom, World& world) {
  if (failure_) std::rethrow_exception(failure_);
  is_solving_ = true;
  try {
    for (schedule(atom, world); !jobs_.empty();) {
      const Cell next = jobs_.top().atom;
      jobs_.pop();
      if (std::exchange(entries_[next].is_due, false)) try_rules(next, world);
    }
  } catch (const LimitExceeded&) {
    failure_ = std::current_exception();
    is_solving_ = false;
    throw;
  }
  is_solving_ = false;
}

void Derivation::try_rules(Cell atom, World& world) {
  entries_[atom].is_current = true;
  missing_.clear();
  const std::size_t first_read = world.reads().size();
  Kleene result = Kleene::of(false);
  for_each_rule(atom, world, [&](const Query& body, Scope& scope) {
    result = result | queries_.test(body, scope, world);
    return result.surely;
  });
  for (std::size_t i = first_read; i < world.reads().size(); ++i) {
    readers_.add(world.reads()[i], atom);
  }
  world.reads().resize(first_read);

  // The missing atoms stood as unknown, so any other result holds whatever they come to.
  if (result.is_unknown() && !missing_.empty()) {
    schedule(atom, world);
    for (const Cell needed : missing_) schedule(needed, world);
    return;
  }
  Kleene& truth = entries_[atom].truth;
  if ((truth | result) == truth) return;
  truth = result;
  for (const Cell reader : readers_.of(atom)) {
    const Entry& other = entries_[reader];
    if (other.is_current && !other.is_due && !other.truth.surely) schedule(reader, world);
  }
}

void Derivation::invalidate(Cell cell, std::vector<Cell>& outdated) {
  queries_.begin_state();
  const auto forget_readers = [&](Cell changed) {
    for (const Cell reader : readers_.of(changed)) {
      if (!std::exchange(entries_[reader].is_current, false)) continue;
      entries_[reader].truth = Kleene::of(false);
      outdated.push_back(reader);
    }
    readers_.clear(changed);
  };
  std::size_t next = outdated.size();
  for (forget_readers(cell); next < outdated.size(); ++next) forget_readers(outdated[next]);
}

}  // namespace snapcheck::execution
