#include "validator/advice.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fast {
namespace {

/// Tolerances are looked for between ten to the power of this and of its negative.
constexpr int most_zeros = 20;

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

/// The condition of a step, or the goal, if it is false and that is what is to blame.
const Unmet* false_condition(const std::optional<Blame>& blame) {
  if (!blame || blame->failure.kind == FailureKind::undefined) return nullptr;
  const auto* unmet = std::get_if<Unmet>(&blame->cause);
  return unmet != nullptr && std::holds_alternative<Unmet::Conditions>(unmet->part) ? unmet
                                                                                    : nullptr;
}

/// A tolerance changes no state, and a larger one accepts no less. So the least that will do is
/// found by running the plan again, to three digits.
std::optional<std::string> tolerance_for(const Unmet& unmet, Sweep& failed) {
  enum class Effect : std::uint8_t { none, other_failure, valid };
  const auto effect_of = [&](Rational tolerance) {
    Options options = failed.options();
    options.numeric_tolerance = std::move(tolerance);
    Sweep sweep(failed.world().task(), failed.plan(), options);
    try {
      sweep.finish();
    } catch (const LimitExceeded&) {
      return Effect::none;
    }
    if (!sweep.blame()) return Effect::valid;
    const Unmet* again = false_condition(sweep.blame());
    const bool is_same = again != nullptr && again->event == unmet.event &&
                         sweep.blame()->failure.kind == failed.blame()->failure.kind;
    return is_same ? Effect::none : Effect::other_failure;
  };
  const Effect best = effect_of(Rational::power_of_ten(most_zeros));
  if (best == Effect::none) return std::nullopt;
  const std::string_view what = best == Effect::valid ? "the plan" : "this, but not the whole plan";
  const int exponent = first_passing(-most_zeros, most_zeros, [&](int each) {
    return effect_of(Rational::power_of_ten(each)) == best;
  });
  if (exponent == -most_zeros) {
    return formatted("even --numeric-tolerance 1e-{} would accept {}", most_zeros, what);
  }
  const Rational unit = Rational::power_of_ten(exponent - 3);
  const int digits =
      first_passing(101, 1000, [&](int each) { return effect_of(unit * each) == best; });
  return formatted("--numeric-tolerance {} would accept {}", (unit * digits).str(), what);
}

bool fails_among_steps(Sweep& sweep) {
  const FailureKind kind = sweep.blame()->failure.kind;
  const bool is_of_snap_action = kind == FailureKind::precondition ||
                                 kind == FailureKind::interference || kind == FailureKind::event ||
                                 kind == FailureKind::undefined;
  return is_of_snap_action && sweep.options().same_time == SameTime::together &&
         std::ranges::count(sweep.schedule().now(), Event::Role::instant, &Event::role) > 1;
}

}  // namespace

std::vector<std::string> advice_on(Sweep& sweep) {
  std::vector<std::string> notes;
  const Unmet* unmet = false_condition(sweep.blame());
  // Planners round their times, which matters to comparisons only where fluents follow time.
  if (unmet != nullptr && (sweep.dynamics() != nullptr || sweep.options().numeric_tolerance > 0)) {
    if (std::optional<std::string> note = tolerance_for(*unmet, sweep)) notes.push_back(*note);
  }
  if (fails_among_steps(sweep)) {
    notes.emplace_back(
        "if the instantaneous steps at this time are meant to follow each other, give --same-time "
        "ordered");
  }
  return notes;
}

}  // namespace snapcheck::fast
