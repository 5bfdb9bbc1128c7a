#include "fuzz/generate/chart.hpp"

#include "api/judge.hpp"
#include "number/root.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::size_t most_added_points = 24;
constexpr std::size_t most_irrational_points = 4;
constexpr std::size_t most_bits = 400;

template <typename Visit>
bool follow_briskly(const Task& task, const Plan& plan, Visit visit) {
  std::size_t left =
      (2 * plan.steps.size()) + task.problem.timed_literals.size() + most_added_points;
  std::size_t irrational = 0;
  return follow_states(task, plan, [&](const Real& time, execution::World& world) {
    if (!time.is_rational()) ++irrational;
    if (left-- == 0 || irrational > most_irrational_points || time.bits() > most_bits) {
      throw LimitExceeded("events and processes make too much work");
    }
    visit(time, world);
  });
}

}  // namespace

Chart::Chart(const Case& example, const Expression& expression, const execution::Scope& scope) {
  std::optional<Piece> open;
  follow_briskly(example.task, example.plan, [&](const Real& time, execution::World& world) {
    if (open) pieces_.push_back({open->from, time, open->value});
    const Quotient curve = world.curve(expression, scope);
    open.reset();
    if (curve.denominator() == Polynomial(Real(1))) open = {time, time, curve.numerator()};
  });
}

std::vector<Real> Chart::landmarks(const Rational& from, const Rational& until) const {
  std::vector<Real> values;
  for (const Piece& piece : pieces_) {
    const Real first = std::max<Real>(piece.from, from);
    const Real last = std::min<Real>(piece.until, until);
    if (first >= last) continue;
    values.push_back(piece.value(first));
    for (const Root& turn : roots_between(piece.value.derivative(), first, last)) {
      values.push_back(piece.value(turn.value()));
    }
    values.push_back(piece.value(last));
  }
  return values;
}

std::vector<Real> Chart::landmarks() const {
  return landmarks(0, pieces_.empty() ? 0 : rational_near(pieces_.back().until).floor() + 1);
}

std::optional<Real> Chart::before(const Rational& time) const {
  const auto piece = std::ranges::find(pieces_, Real(time), &Piece::until);
  return piece == pieces_.end() ? std::nullopt : std::optional(piece->value(time));
}

bool check_pace(const Task& task, const Plan& plan) {
  return follow_briskly(task, plan, [](const Real&, execution::World&) {});
}

Rational rational_near(const Real& number) {
  if (number.is_rational()) return number.rational();
  const Rational scale = Rational::power_of_ten(6);
  return (approximation(number, 32) * scale).floor() / scale;
}

}  // namespace snapcheck::fuzz
