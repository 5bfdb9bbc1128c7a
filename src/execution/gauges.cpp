#include "execution/gauges.hpp"

#include "execution/words.hpp"
#include "pddl/walk.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {
namespace {

/// A fluent that fewer comparisons have read is not worth a gauge.
constexpr std::size_t often = 8;
/// The changes that a gauge follows for each time that it is asked.
constexpr std::size_t patience = 4;

}  // namespace

/// Where a gauge stands now, and where it is going.
class Gauges::Position {
 public:
  /// Nothing if it is unknown or not exact, or may become so while time passes.
  static std::optional<Position> of(const Gauge& gauge, World& world) {
    const std::size_t reads = world.reads().size();
    Position position(world);
    const auto moves = [&](Cell fluent) { return world.moves(fluent); };
    if (const auto found = std::ranges::find_if(gauge.fluents, moves);
        found != gauge.fluents.end()) {
      position.moving_ = *found;
    }
    const bool is_known = std::ranges::all_of(
        gauge.summands, [&](const Summand& summand) { return position.add(summand, gauge.scope); });
    world.reads().resize(reads);
    return is_known ? std::optional(std::move(position)) : std::nullopt;
  }

  /// If it moves, it is woken before that changes.
  bool is_above(const Cut& cut) const {
    const std::strong_ordering side =
        moving_ == no_index
            ? value_ <=> cut.number
            : world_->motion()->sign_of(Curve(course_ - Polynomial(cut.number)), moving_) <=> 0;
    return cut.is_above ? side > 0 : side >= 0;
  }

 private:
  explicit Position(World& world) : world_(&world) {}

  bool add(const Summand& summand, const Scope& scope) {
    if (moving_ == no_index) {
      const std::optional<Real> value = world_->evaluate(*summand.expression, scope);
      if (!value || !value->is_exact() || (summand.divides && *value == 0)) return false;
      value_ += summand.divides ? summand.factor / *value : summand.factor * *value;
      return true;
    }
    if (summand.divides) return false;
    const std::optional<Polynomial> curve = world_->polynomial(*summand.expression, scope);
    if (curve) course_ = course_ + (*curve * summand.factor);
    return curve.has_value();
  }

  World* world_;
  Cell moving_ = no_index;  ///< One of its fluents that do.
  Real value_;
  Polynomial course_;
};

void Gauges::narrow_reads(const Comparison& comparison, const Scope& scope, std::size_t first_read,
                          World& world) {
  auto& reads = world.reads();
  const std::size_t last_read = reads.size();
  const auto shared = shared_among({reads.data() + first_read, last_read - first_read}, world);
  if (shared.empty()) return;
  try {
    const std::optional<Sum> sum =
        difference_of(comparison, {shared.data(), shared.size()}, scope, world);
    const Index number = sum ? gauge_of(*sum, scope, world) : no_index;
    const auto position = sum ? Position::of(gauges_[number], world) : std::nullopt;
    if (!position) return reads.resize(last_read);

    Gauge& gauge = gauges_[number];
    gauge.credit += patience;
    for (const Cell fluent : gauge.fluents) readers_.add(fluent, number);
    const Rational scale = abs(sum->summands.front().factor);
    const auto read_cut = [&](const Rational& difference, bool is_above) {
      world.read(
          signal_of({(difference - sum->constant) / scale, is_above}, gauge, *position, world));
    };
    const Rational slack = scope.signed_slack();
    const Comparator op = comparison.op;
    if (op <= Comparator::equal) read_cut(slack, op != Comparator::less);
    if (op >= Comparator::equal) read_cut(-slack, op == Comparator::greater);
    reads.erase(reads.nth(first_read), reads.nth(last_read));
  } catch (const LimitExceeded&) {
    // The comparison itself was within the limits, and so it goes without a gauge.
    reads.resize(last_read);
  }
}

/// Counts a comparison of these fluents, and returns the ones that belong in its gauge. A bound
/// that is somebody's own has been read far less often than what all compare with theirs.
SmallVector<Cell, 2> Gauges::shared_among(std::span<const Cell> fluents, const World& world) {
  if (comparisons_.size() < world.cells()) comparisons_.resize(world.cells());
  std::size_t most = 0;
  for (const Cell fluent : fluents) most = std::max(most, ++comparisons_[fluent]);
  SmallVector<Cell, 2> shared;
  if (most < often) return shared;
  std::ranges::copy_if(fluents, std::back_inserter(shared), [&](Cell fluent) {
    return world.moves(fluent) || comparisons_[fluent] * often > most;
  });
  return shared;
}

/// The gauge is the summands, scaled so that the first factor is 1 or -1.
Index Gauges::gauge_of(const Sum& sum, const Scope& scope, World& world) {
  Gauge gauge{{sum.summands.begin(), sum.summands.end()}, {scope.binding, scope.time}, {}};
  Words key;
  for (auto& [factor, expression, divides] : gauge.summands) {
    factor /= abs(sum.summands.front().factor);
    add_number(key, factor);
    key.push_back(divides ? 1 : 0);
    add_address(key, std::holds_alternative<Fluent>(expression->node) ? nullptr : expression);
    for_each<Duration>(*expression, [&](const Duration&) { add_number(key, *scope.time); });
    for_each<Fluent>(*expression, [&](const Fluent& fluent) {
      key.push_back(gauge.fluents.emplace_back(world.cell(fluent, scope.binding)));
    });
  }
  const Index number = keys_.intern({key.data(), key.size()});
  if (number == gauges_.size()) gauges_.push_back(std::move(gauge));
  return number;
}

Cell Gauges::signal_of(Cut cut, Gauge& gauge, const Position& position, World& world) {
  Cuts& cuts = position.is_above(cut) ? gauge.floors : gauge.ceilings;
  const auto [entry, is_new] = cuts.try_emplace(std::move(cut));
  if (is_new) {
    if (spare_signals_.empty()) spare_signals_.push_back(world.add_signal());
    entry->second = spare_signals_.back();
    spare_signals_.pop_back();
  }
  return entry->second;
}

void Gauges::wake(Cell fluent) {
  for (const Index reader : readers_.of(fluent)) {
    if (!std::exchange(gauges_[reader].is_awake, true)) awake_.push_back(reader);
  }
  readers_.clear(fluent);
}

void Gauges::catch_up(World& world) {
  const std::size_t reads = world.reads().size();
  for (; !awake_.empty(); awake_.pop_back()) {
    const Index number = awake_.back();
    Gauge& gauge = gauges_[number];
    gauge.is_awake = false;
    try {
      follow(gauge, world);
    } catch (const LimitExceeded&) {
      // Whoever still needs the gauge will meet the limit again.
      world.reads().resize(reads);
      outdate_all(gauge, world);
    }
    if (gauge.floors.empty() && gauge.ceilings.empty()) continue;
    for (const Cell fluent : gauge.fluents) readers_.add(fluent, number);
  }
}

void Gauges::follow(Gauge& gauge, World& world) {
  const auto position = gauge.credit > 0 ? Position::of(gauge, world) : std::nullopt;
  if (!position) return outdate_all(gauge, world);
  --gauge.credit;
  while (!gauge.floors.empty() && !position->is_above(gauge.floors.rbegin()->first)) {
    outdate(gauge.floors, std::prev(gauge.floors.end()), world);
  }
  while (!gauge.ceilings.empty() && position->is_above(gauge.ceilings.begin()->first)) {
    outdate(gauge.ceilings, gauge.ceilings.begin(), world);
  }
}

/// Its signal may serve another cut at once. At worst that wakes somebody for nothing.
void Gauges::outdate(Cuts& cuts, Cuts::iterator cut, World& world) {
  world.outdate(spare_signals_.emplace_back(cut->second));
  cuts.erase(cut);
}

void Gauges::outdate_all(Gauge& gauge, World& world) {
  for (Cuts* cuts : {&gauge.floors, &gauge.ceilings}) {
    while (!cuts->empty()) outdate(*cuts, cuts->begin(), world);
  }
}

}  // namespace snapcheck::execution
