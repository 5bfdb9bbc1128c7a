#pragma once

#include <map>

#include "execution/readers.hpp"
#include "execution/sum.hpp"

namespace snapcheck::execution {

/// Spares the many who compare one changing quantity with bounds of their own.
///
/// A comparison such as `(>= (- (level) (reserve)) (need ?s))` is taken apart into a gauge, here
/// the left side, and a cut, the value at which its truth turns. A gauge keeps its cuts in order,
/// each with a signal. Whoever tested the comparison reads the signal in the place of the gauge's
/// fluents, and it is outdated when the gauge crosses the cut. No truth is ever decided here.
class Gauges {
 public:
  /// The comparison has just been tested, is known, and has read the fluents from `first_read` on.
  /// Replaces the much-compared ones among those with signals.
  void narrow_reads(const Comparison& comparison, const Scope& scope, std::size_t first_read,
                    World& world);

  /// Notes that a fluent has changed, or that its comparisons may have.
  void wake(Cell fluent);
  /// For each quantity that has changed, marks the signals of the bounds that it has passed as
  /// changed. A quantity that moves continuously also gets alarms for its next bounds.
  void catch_up(World& world);

 private:
  /// Just below a number, or just above it.
  struct Cut {
    Rational number;
    bool is_above;

    auto operator<=>(const Cut&) const = default;
  };
  using Cuts = std::map<Cut, Cell>;

  struct Gauge {
    std::vector<Summand> summands;
    Scope scope;
    SmallVector<Cell, 2> fluents;
    Cuts floors{};
    Cuts ceilings{};
    /// How many more changes it follows. Those who rely on it must then ask again, so a gauge that
    /// nobody needs any more costs only a little longer.
    std::size_t credit = 0;
    bool is_awake = false;
  };

  class Position;

  SmallVector<Cell, 2> shared_among(std::span<const Cell> fluents, const World& world);
  Index gauge_of(const Sum& sum, const Scope& scope, World& world);
  Cell signal_of(Cut cut, Gauge& gauge, const Position& position, World& world);
  void follow(Gauge& gauge, World& world);
  void outdate(Cuts& cuts, Cuts::iterator cut, World& world);
  void outdate_all(Gauge& gauge, World& world);

  std::vector<std::size_t> comparisons_;  ///< By fluent, how many have read it.
  Interner keys_;
  std::vector<Gauge> gauges_;  ///< By key.
  Readers readers_;
  std::vector<Index> awake_;
  std::vector<Cell> spare_signals_;
};

}  // namespace snapcheck::execution
