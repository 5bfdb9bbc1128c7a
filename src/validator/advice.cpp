#include "validator/advice.hpp"

#include "number/effort.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fast {
namespace {

/// Tolerances are looked for between ten to the power of this and of its negative.
constexpr int most_zeros = 20;

/// A hint may take as many runs as add up to this size, but always a few. A run's size is that of
/// its state, and the count of its time points and snap actions.
constexpr std::size_t budget = 100'000;
constexpr std::size_t fewest_runs = 2;
/// With fewer runs than this, only tolerances as small as planners' rounding are tried.
constexpr std::size_t runs_for_any_tolerance = 12;
constexpr int rounding_exponent = -2;
/// For enclosures, in all runs together.
constexpr std::uint64_t most_work = 10'000'000;

/// The first of the numbers from `low` to `high` that passes, if `high` does.
template <typename Passes>
int first_passing(int low, int high, Passes passes) {
  while (low < high) {
    const int middle = low + ((high - low) / 2);
    if (passes(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return high;
}

/// The miss itself if it is a decimal, else the next number above it with one significant digit.
Rational tolerance_for(const Real& miss) {
  if (miss.is_rational() && miss.rational().is_decimal()) return miss.rational();
  Rational unit = 1;
  while (unit > miss) unit /= 10;
  const Rational above = (approximation(miss / unit, 8).floor() + 1) * unit;
  return above < miss ? above + unit : above;
}

class Adviser {
 public:
  explicit Adviser(Sweep& failed)
      : failed_(&failed),
        task_(&failed.world().task()),
        given_(&failed.options()),
        runs_(std::max(fewest_runs, budget / (1 + failed.world().cells() + failed.time_points() +
                                              failed.events().size()))),
        most_exponent_(runs_ < runs_for_any_tolerance ? rounding_exponent : most_zeros) {}

  /// To order the steps is tried first, since a tolerance may stand in for that by chance.
  std::optional<Options> mend() {
    Options ordered = *given_;
    ordered.same_time = SameTime::ordered;
    const bool may_order = ordered != *given_ && has_simultaneous_steps();
    if (may_order && accepts(ordered)) return ordered;
    if (may_loosen() && accepts(loosened(*given_))) return tightened(loosened(*given_));
    if (may_order && loosened(ordered) != ordered && accepts(loosened(ordered)))
      return tightened(loosened(ordered));
    return std::nullopt;
  }

 private:
  /// Without a run left it accepts nothing, so a hint is then less sharp, but still true.
  bool accepts(const Options& options) try {
    if (runs_ == 0) return false;
    --runs_;
    Sweep sweep(*task_, failed_->plan(), options);
    sweep.finish();
    if (!sweep.blame()) widest_miss_ = sweep.widest_miss();
    return !sweep.blame();
  } catch (const LimitExceeded&) {
    return false;
  }

  bool has_simultaneous_steps() const {
    const auto share_time = [](const Event& a, const Event& b) {
      return a.time == b.time && (a.role == Event::Role::instant || b.role == Event::Role::instant);
    };
    return std::ranges::adjacent_find(failed_->events(), share_time) != failed_->events().end();
  }

  /// Planners round their times, which matters to comparisons only where fluents follow time.
  bool may_compare_loosely() const {
    return task_->domain.has_dynamics() || given_->numeric_tolerance > 0;
  }

  /// Whether the first failure is one that loosened() could take away.
  bool may_loosen() const {
    switch (failed_->blame().value().failure.kind) {
      case FailureKind::duration: return true;
      case FailureKind::precondition:
      case FailureKind::invariant:
      case FailureKind::goal: return may_compare_loosely();
      case FailureKind::constraint: return has_hold_after(*task_);
      default: return false;
    }
  }

  Options loosened(Options options) const {
    const Rational any = Rational::power_of_ten(most_zeros);
    if (std::ranges::any_of(task_->domain.actions, &Action::durative))
      options.duration_tolerance = any;
    if (may_compare_loosely())
      options.numeric_tolerance =
          std::max(options.numeric_tolerance, Rational::power_of_ten(most_exponent_));
    if (has_hold_after(*task_)) options.hold_after = HoldAfter::sometime;
    return options;
  }

  /// None of the three changes a state, so each can be settled by itself.
  Options tightened(Options options) {
    const auto is_needed = [&](auto Options::* member) {
      Options without = options;
      without.*member = (*given_).*member;
      if (without != options && !accepts(without)) return true;
      options = std::move(without);
      return false;
    };
    options.duration_tolerance = widest_miss_ > given_->duration_tolerance
                                     ? tolerance_for(widest_miss_)
                                     : given_->duration_tolerance;
    is_needed(&Options::hold_after);
    if (is_needed(&Options::numeric_tolerance))
      options.numeric_tolerance = least_numeric_tolerance(options);
    return options;
  }

  /// To three digits.
  Rational least_numeric_tolerance(Options options) {
    const auto will_do = [&](Rational tolerance) {
      options.numeric_tolerance = std::move(tolerance);
      return accepts(options);
    };
    const int exponent = first_passing(-most_zeros, most_exponent_, [&](int each) {
      return will_do(Rational::power_of_ten(each));
    });
    if (exponent == -most_zeros) return Rational::power_of_ten(exponent);
    const Rational unit = Rational::power_of_ten(exponent - 3);
    return unit * first_passing(101, 1000, [&](int each) { return will_do(unit * each); });
  }

  Sweep* failed_;
  const Task* task_;
  const Options* given_;
  std::size_t runs_;  ///< That are left.
  int most_exponent_;
  Real widest_miss_;  ///< In the last run that was accepted.
};

}  // namespace

std::optional<std::string> advice_on(Sweep& failed) try {
  const Allowance allowance(most_work);
  const FailureKind kind = failed.blame().value().failure.kind;
  if (kind == FailureKind::bad_step || kind == FailureKind::unsupported) return std::nullopt;
  const std::optional<Options> mended = Adviser(failed).mend();
  if (!mended) return std::nullopt;
  const Options& given = failed.options();
  std::string flags;
  if (mended->same_time != given.same_time) flags += "--same-time ordered ";
  if (mended->hold_after != given.hold_after) flags += "--hold-after sometime ";
  if (mended->duration_tolerance != given.duration_tolerance)
    flags += formatted("--duration-tolerance {} ", mended->duration_tolerance.str());
  if (mended->numeric_tolerance == Rational::power_of_ten(-most_zeros)) {
    flags = formatted("even {}--numeric-tolerance 1e-{} ", flags, most_zeros);
  } else if (mended->numeric_tolerance != given.numeric_tolerance) {
    flags += formatted("--numeric-tolerance {} ", mended->numeric_tolerance.str());
  }
  return flags + "would accept the plan";
} catch (const LimitExceeded&) {
  return std::nullopt;
}

std::optional<std::string> tolerance_that_settles(Sweep& undecided) try {
  const Allowance allowance(4 * most_work);
  Options options = undecided.options();
  options.numeric_tolerance += Rational::power_of_ten(-12);
  Sweep sweep(undecided.world().task(), undecided.plan(), options);
  sweep.finish();
  const Outcome outcome = sweep.outcome();
  if (outcome.fails_as(FailureKind::unsupported)) return std::nullopt;
  return formatted("with --numeric-tolerance {} the plan is {}", options.numeric_tolerance.str(),
                   summary_of(outcome));
} catch (const LimitExceeded&) {
  return std::nullopt;
}

}  // namespace snapcheck::fast
