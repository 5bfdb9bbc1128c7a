#include "fuzz/generate/chart.hpp"

#include <map>

#include "api/judge.hpp"
#include "fuzz/generate/author.hpp"
#include "number/effort.hpp"
#include "number/root.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::size_t most_added_points = 24;
constexpr std::size_t most_irrational_points = 4;
constexpr std::size_t most_bits = 400;
constexpr std::size_t most_irrational_bits = 100;
constexpr std::size_t most_degree = 4;
constexpr std::uint64_t most_work = 300'000;
constexpr std::size_t most_turns = 60;

/// Whether the times at which a curve reaches a value would take long to work out.
bool has_hard_curve(execution::World& world) {
  for (execution::Cell cell = 0; cell < world.cells(); ++cell) {
    if (!world.is_fluent(cell) || !world.is_set(cell)) continue;
    const Curve curve = world.curve(cell);
    const Polynomial* polynomial = curve.polynomial();
    if (polynomial == nullptr) continue;
    for (const Real& part : polynomial->coefficients()) {
      if (part.is_rational()) continue;
      if (part.degree() * polynomial->degree() > most_degree || part.bits() > most_irrational_bits)
        return true;
    }
  }
  return false;
}

template <typename Visit>
bool follow_briskly(const Task& task, const Plan& plan, Visit visit) {
  std::size_t left =
      (2 * plan.steps.size()) + task.problem.timed_literals.size() + most_added_points;
  std::size_t irrational = 0;
  const Allowance allowance(most_work);
  return follow_states(task, plan, [&](const Real& time, execution::World& world) {
    if (!time.is_rational()) ++irrational;
    if (left-- == 0 || irrational > most_irrational_points || time.bits() > most_bits ||
        time.degree() > most_degree || (irrational > 0 && has_hard_curve(world))) {
      throw LimitExceeded("events and processes make too much work");
    }
    visit(time, world);
  });
}

Rational rounded_down(const Rational& number) {
  const Rational scale = Rational::power_of_ten(6);
  return (number * scale).floor() / scale;
}

Turn turn_of_update(const Rational& time, const ReachedValue& update,
                    const std::optional<Real>& before) {
  using enum Comparator;
  const Comparator op = !before ? equal : (update.value > *before ? at_least : at_most);
  return {time,
          {Comparison{op, {update.fluent}, literal_for(rational_near(update.value))}},
          before ? std::optional(rational_near(*before)) : std::nullopt};
}

}  // namespace

Chart::Chart(const Case& example, const Expression& expression) {
  std::optional<Piece> open;
  follow_briskly(example.task, example.plan, [&](const Real& time, execution::World& world) {
    if (open) pieces_.push_back({open->from, time, open->value});
    open.reset();
    if (auto curve = world.polynomial(expression, {})) open = {time, time, std::move(*curve)};
  });
}

std::vector<Chart::Landmark> Chart::landmarks(const Rational& from, const Rational& until) const {
  std::vector<Landmark> marks;
  for (const Piece& piece : pieces_) {
    const auto mark = [&](const Real& time) { marks.push_back({time, piece.value(time)}); };
    const Real first = std::max<Real>(piece.from, from);
    const Real last = std::min<Real>(piece.until, until);
    if (first >= last) continue;
    mark(first);
    for (const Root& turn : roots_between(piece.value.derivative(), first, last))
      mark(turn.value());
    mark(last);
  }
  return marks;
}

std::vector<Chart::Landmark> Chart::landmarks() const {
  return landmarks(0, pieces_.empty() ? 0 : rational_near(pieces_.back().until).floor() + 1);
}

std::optional<Real> Chart::before(const Rational& time) const {
  const auto piece = std::ranges::find_if(
      pieces_, [&](const Piece& each) { return each.from < time && time <= each.until; });
  return piece == pieces_.end() ? std::nullopt : std::optional(piece->value(time));
}

History history_of(const Task& task, const Plan& plan) {
  if (task.domain.is_autonomous()) check_pace(task, plan);
  History history;
  std::map<Fluent, Real> values;
  for (const auto& [fluent, value] : task.problem.initial.values) values.emplace(fluent, value);
  follow(task, plan, {}, [&](const execution::TimePoint& point, execution::World&) {
    std::vector<Turn>& turns = history.turns;
    if (turns.size() >= most_turns) return;
    const Rational time = rational_near(point.time);
    if (time > 0) history.times.push_back(time);
    for (const Atom& atom : point.added) turns.push_back({time, {atom}});
    for (const Atom& atom : point.deleted) turns.push_back({time, negated({atom})});
    for (const auto& [atom, truth] : point.derived) {
      // Fewer derived atoms change than basic ones.
      if (!truth.is_unknown())
        turns.insert(turns.end(), 3, {time, truth.surely ? Formula{atom} : negated({atom})});
    }
    for (const auto& [fluent, value] : point.reached) values[fluent] = value;
    for (const ReachedValue& update : point.updated) {
      const auto old = values.find(update.fluent);
      turns.push_back(turn_of_update(
          time, update, old == values.end() ? std::nullopt : std::optional(old->second)));
      values[update.fluent] = update.value;
    }
    for (const auto& [fluent, curve] : point.moving) {
      const std::size_t degree = curve.polynomial() == nullptr ? 0 : curve.polynomial()->degree();
      history.moving.insert(history.moving.end(), degree * degree, fluent);
    }
  });
  return history;
}

void follow_until(const Case& example, const Rational& until,
                  const std::function<void(execution::World&)>& visit) {
  execution::World initial(example.task);
  visit(initial);
  follow_briskly(example.task, example.plan, [&](const Real& time, execution::World& world) {
    if (time < until) visit(world);
  });
}

bool check_pace(const Task& task, const Plan& plan) {
  return follow_briskly(task, plan, [](const Real&, execution::World&) {});
}

Rational rational_near(const Real& number) {
  return number.is_rational() ? number.rational() : rounded_down(approximation(number, 32));
}

Rational decimal_near(const Real& number) {
  const Rational near = rational_near(number);
  return near.is_decimal() ? near : rounded_down(near);
}

}  // namespace snapcheck::fuzz
