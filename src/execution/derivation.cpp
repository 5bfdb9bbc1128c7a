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
      queries_(task, "rules", Queries::Order::written) {
  for (const Rule& rule : task.domain.rules) rules_[rule.predicate].push_back({&rule});
  for (const Dependency& dependency : dependencies_of(task.domain)) {
    const Index stratum = strata_[task.domain.rules[dependency.rule].predicate];
    if (strata_[dependency.predicate] == stratum) is_recursive_[stratum] = true;
  }
}

Derivation::Node& Derivation::node(Cell cell, const World& world) {
  if (cell >= nodes_.size()) nodes_.resize(cell + 1);
  Node& found = nodes_[cell];
  if (found.rank != Rank{}) return found;
  if (slices_.contains(cell)) {
    found.rank = slices_.rank_of(cell);
    return found;
  }
  if (++atoms_ > limits::rule_atoms) {
    throw LimitExceeded(
        formatted("the rules are past the limit of {} ground derived atoms", limits::rule_atoms));
  }
  const Index stratum = strata_[world.symbol(cell)];
  found.rank.strata = stratum + 1;
  found.is_recursive = is_recursive_[stratum];
  return found;
}

Kleene Derivation::truth(Cell cell, World& world) {
  if (!is_solving_) return ask(cell, world);
  const Node& known = node(cell, world);
  if (doubted_ != no_index && known.rank == nodes_[doubted_].rank) {
    return Kleene::of(known.truth.surely && known.risen_at < nodes_[doubted_].risen_at);
  }
  if (!is_in_rule_) note_asked(cell);
  if (known.is_current) return known.truth;
  if (slices_.contains(cell)) return work_out_on_the_spot(cell, world);
  missing_.push_back(cell);
  return Kleene::unknown();
}

Kleene Derivation::ask(Cell cell, World& world) {
  world.catch_up();
  const bool is_current = node(cell, world).is_current;
  note_asked(cell);
  if (!is_current && slices_.contains(cell)) {
    work_out_on_the_spot(cell, world);
  } else if (!is_current) {
    solve(cell, world);
  }
  ++spent_;
  Node& answer = nodes_[cell];
  answer.is_watched = true;
  answer.credit += 2;
  const bool is_later = explained_ != no_index && answer.rank == nodes_[explained_].rank &&
                        answer.is_recursive && answer.risen_at >= nodes_[explained_].risen_at;
  return is_later ? Kleene::of(false) : answer.truth;
}

void Derivation::note_asked(Cell cell) {
  if (!slices_.contains(cell) && !std::exchange(nodes_[cell].is_asked, true))
    asked_.push_back(cell);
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
  is_in_rule_ = !slices_.contains(cell) || &slices_.queries_of(cell) == &queries_;
  const Kleene result = evaluate(cell, world);
  // The missing nodes stood as unknown, so any other result holds whatever they come to.
  if (!result.is_unknown() || missing_.empty()) {
    adopt_reads(cell, first_read, world);
    return result;
  }
  world.reads().resize(first_read);
  schedule(cell, duty);
  for (const Cell needed : missing_) schedule(needed, Duty::attempt);
  return std::nullopt;
}

/// Unlike a job, this leaves the slices after a deciding one alone.
Kleene Derivation::work_out_on_the_spot(Cell slice, World& world) {
  const std::size_t first_read = world.reads().size();
  const std::size_t missed = missing_.size();
  const Kleene result = evaluate(slice, world);
  if (is_solving_ && result.is_unknown() && missing_.size() > missed) return result;
  make_current(slice);
  nodes_[slice].truth = result;
  adopt_reads(slice, first_read, world);
  return result;
}

/// Adds to the world's reads what decided it.
Kleene Derivation::evaluate(Cell cell, World& world) {
  const bool is_slice = slices_.contains(cell);
  const Queries& queries = is_slice ? slices_.queries_of(cell) : queries_;
  const std::size_t parts = queries.parts();
  const std::size_t spent = spent_;
  Fold fold(false, world);
  if (is_slice) {
    fold.is_settled_by(slices_.work_out(cell, world));
  } else {
    for_each_rule(cell, world, [&](const Query& body, Scope& scope) {
      return fold.is_settled_by(queries_.test(body, scope, world));
    });
  }
  // The parts of a slice in it are counted once.
  spent_ = 1 + std::max(spent_, spent + queries.parts() - parts);
  return fold.result();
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
