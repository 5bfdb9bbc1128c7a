#pragma once

#include "execution/readers.hpp"
#include "validator/terms.hpp"

namespace snapcheck::fast {

/// Why the fluents have no courses from some time point on.
struct Stall {
  enum class Reason : std::uint8_t {
    no_value,   ///< Of a rate, or of its fluent.
    undecided,  ///< How a fluent goes on.
    chatter,    ///< Processes start and stop each other without rest.
  };

  Reason reason;
  std::vector<Index> culprits;  ///< One rate, or the processes.
  std::vector<Cell> fluents{};  ///< Those that keep the processes going.
  std::string why{};            ///< It is undecided.
};

/// The ground continuous effects, and the courses that the active ones give their fluents. A
/// course is worked out anew only if one of its rates has come or gone, or reads what has changed.
class Rates {
 public:
  struct Owner {
    bool is_process;
    Index number;  ///< Of the step, or among the ground processes.
  };

  struct Rate {
    const ContinuousEffect* effect;
    Scope scope;
    Owner owner;
    Cell fluent;
    bool is_active = false;
    bool is_stale = false;
    bool is_summed = false;
    Curve share{};  ///< Of its fluent's slope, when it was last active.
    SmallVector<Cell, 2> reads{};
    std::optional<Real> since{};  ///< The time point from which it has been active, as committed.
    std::optional<Real> until{};  ///< The one at which it last ceased to be.
  };

  /// It is not active yet.
  Index add(const ContinuousEffect& effect, const Scope& scope, Owner owner, World& world);
  void set_active(Index rate, bool is_active);
  /// Notes that an effect has changed a cell, or that its course has ended.
  void wake(Cell cell);

  /// Sets the world's courses, from its current instant on.
  std::optional<Stall> update(World& world);
  /// What a rate has come to in a stride, for explanations.
  void note_share(Index rate, const Real& share) { rates_[rate].share = Curve(share); }
  /// Time is going to pass under the rates that are active.
  void commit(const Real& time);

  /// Whether time has passed while it had a rate.
  bool was_driven(Cell cell) const { return cell < targets_.size() && targets_[cell].was_driven; }
  /// All that were ever added for a fluent.
  std::span<const Index> of(Cell cell) const;
  const Rate& operator[](Index rate) const { return rates_[rate]; }
  Index size() const { return count_of(rates_); }

 private:
  struct Target {
    std::vector<Index> rates;
    Index active = 0;
    /// The sum of the shares that are polynomials whatever the fluent does. Those of the other
    /// active rates are worked out anew each time.
    Curve slope;
    Index summed = 0;
    SmallVector<Index, 2> others;
    bool was_driven = false;
    // During an update.
    bool is_dirty = false;
    SmallVector<Index, 2> stale;
    SmallVector<Cell, 2> dependents;  ///< Whose stale rates read it, once for each reading.
    Index waits_for = 0;
  };

  bool is_dirty(Cell cell) const { return cell < targets_.size() && targets_[cell].is_dirty; }
  bool is_changing(Cell cell) const { return cell < targets_.size() && targets_[cell].active > 0; }
  void make_stale(Index rate);
  void make_dirty(Cell fluent);
  void make_readers_stale(Cell cell);
  std::optional<Stall> examine(World& world);
  std::vector<Cell> in_order_of_reading();
  void take_out_stale(Target& target);
  std::optional<Stall> integrate(std::span<const Cell> fluents, World& world);
  std::optional<Quotient> slope_of(Target& target, const SignOf& sign_of,
                                   const World::StandIn& stand_in, World& world);

  std::vector<Rate> rates_;
  std::vector<Target> targets_;  ///< By cell.
  execution::Readers readers_;
  std::vector<Cell> dirty_;
  Index undefined_ = no_index;   ///< The rate for which slope_of() last had no result.
  std::vector<Index> switched_;  ///< Since the last commit().
};

}  // namespace snapcheck::fast
