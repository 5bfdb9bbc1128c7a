#include "execution/derivation.hpp"

#include "execution/fold.hpp"
#include "pddl/strata.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {

Derivation::Derivation(const Task& task)
    : rules_(task.domain.predicates.size()),
      strata_(strata_of(task.domain)),
      is_recursive_(strata_.size()),
      queries_(task, "rules") {
  for (const Rule& rule : task.domain.rules) rules_[rule.predicate].push_back({&rule});
  for (const Dependency& dependency : dependencies_of(task.domain)) {
    const Index stratum = strata_[task.domain.rules[dependency.rule].predicate];
    if (strata_[dependency.predicate] == stratum) is_recursive_[stratum] = true;
  }
}

Derivation::Node& Derivation::node(Cell cell, const World& world) {
  if (cell >= nodes_.size()) nodes_.resize(cell + 1);
  Node& found = nodes_[cell];
  if (found.rank != no_index) return found;
  if (++atoms_ > limits::rule_atoms) {
    throw LimitExceeded(
        formatted("the rules are past the limit of {} ground derived atoms", limits::rule_atoms));
  }
  found.rank = strata_[world.symbol(cell)];
  return found;
}

Kleene Derivation::truth(Cell cell, World& world) {
  if (!is_solving_) return ask(cell, world);
  const Node& known = node(cell, world);
  if (doubted_ != no_index && known.rank == nodes_[doubted_].rank) {
    return Kleene::of(known.truth.surely && known.risen_at < nodes_[doubted_].risen_at);
  }
  if (known.is_current) return known.truth;
  missing_.push_back(cell);
  return Kleene::unknown();
}

Kleene Derivation::ask(Cell cell, World& world) {
  world.catch_up();
  if (!std::exchange(node(cell, world).is_asked, true)) asked_.push_back(cell);
  if (!nodes_[cell].is_current) solve(cell, world);
  ++spent_;
  Node& answer = nodes_[cell];
  answer.is_watched = true;
  answer.credit += 2;
  return answer.truth;
}

void Derivation::solve(Cell cell, World& world) {
  if (failure_) std::rethrow_exception(failure_);
  is_solving_ = true;
  try {
    for (schedule(cell, Duty::attempt); !jobs_.empty();) do_next_job(world);
  } catch (const LimitExceeded&) {
    failure_ = std::current_exception();
    is_solving_ = false;
    forget_all(world);
    throw;
  }
  is_solving_ = false;
}

/// The latest attempt comes first, so what is missing comes before what misses it. The oldest
/// doubt does, so what may hold a node up is settled before it.
void Derivation::schedule(Cell cell, Duty duty) {
  Node& due = nodes_[cell];
  if (duty != Duty::report) due.due = duty;
  jobs_.push({due.rank, duty, duty == Duty::doubt ? ~due.risen_at : ++clock_, cell});
}

void Derivation::do_next_job(World& world) {
  const auto [rank, duty, urgency, cell] = jobs_.top();
  jobs_.pop();
  Node& due = nodes_[cell];
  if (duty == Duty::report) {
    if (std::exchange(due.before_fall, std::nullopt) != due.truth) report(cell, world);
  } else if (due.due == duty) {
    due.due = Duty::none;
    duty == Duty::doubt ? doubt(cell, world) : attempt(cell, world);
  }
}

void Derivation::attempt(Cell cell, World& world) {
  make_current(cell);
  const std::optional<Kleene> result = work_out(cell, Duty::attempt, world);
  Node& tried = nodes_[cell];
  if (!result || *result == tried.truth) return;
  tried.truth = *result;
  tried.risen_at = ++clock_;
  for (const auto [reader, version] : readings_of(cell)) {
    const Node& other = nodes_[reader];
    if (other.rank == tried.rank && other.due == Duty::none && !other.truth.surely) {
      schedule(reader, Duty::attempt);
    }
  }
  if (!tried.before_fall) report(cell, world);
}

/// Gives nothing if it has to wait for other nodes, and then schedules them and itself.
std::optional<Kleene> Derivation::work_out(Cell cell, Duty duty, World& world) {
  missing_.clear();
  const std::size_t first_read = world.reads().size();
  const std::size_t parts = queries_.parts();
  Fold fold(false, world);
  for_each_rule(cell, world, [&](const Query& body, Scope& scope) {
    return fold.is_settled_by(queries_.test(body, scope, world));
  });
  spent_ += 1 + queries_.parts() - parts;

  // The missing nodes stood as unknown, so any other result holds whatever they come to.
  if (!fold.result().is_unknown() || missing_.empty()) {
    adopt_reads(cell, first_read, world);
    return fold.result();
  }
  world.reads().resize(first_read);
  schedule(cell, duty);
  for (const Cell needed : missing_) schedule(needed, Duty::attempt);
  return std::nullopt;
}

void Derivation::make_current(Cell cell) {
  nodes_[cell].is_current = true;
  if (!std::exchange(nodes_[cell].is_listed, true)) known_.push_back(cell);
}

/// Takes them from the world, in the place of what the node has read before.
void Derivation::adopt_reads(Cell cell, std::size_t first_read, World& world) {
  const Reading reading{cell, ++nodes_[cell].version};
  if (readings_.size() < world.cells()) readings_.resize(world.cells());
  for (std::size_t i = first_read; i < world.reads().size(); ++i) {
    auto& readings = readings_[world.reads()[i]];
    if (!readings.empty() && readings.back().reader == cell) {
      readings.back() = reading;
      continue;
    }
    if (readings.size() == readings.capacity()) {
      readings.reserve(2 * readings_of(world.reads()[i]).size());
    }
    readings.push_back(reading);
  }
  world.reads().resize(first_read);
}

/// Those that count.
std::span<const Derivation::Reading> Derivation::readings_of(Cell cell) {
  if (cell >= readings_.size()) return {};
  auto& readings = readings_[cell];
  const auto is_void = [&](const Reading& reading) { return !counts(reading); };
  readings.erase(std::remove_if(readings.begin(), readings.end(), is_void), readings.end());
  return {readings.data(), readings.size()};
}

}  // namespace snapcheck::execution
