// The World's part for fluents that move.

#include "execution/world.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::execution {

void World::set_course(Cell fluent, Course course) {
  if (std::optional<Real> constant = course.value.constant())
    values_[contents_[fluent].value] = std::move(*constant);
  if (motion_->set_course(fluent, std::move(course))) outdate(fluent);
}

void World::move_to(Root instant) {
  for (const Cell fluent : motion_->move_to(std::move(instant))) outdate(fluent);
}

void World::turn(Phase phase) {
  for (const Cell fluent : motion_->turn(phase)) outdate(fluent);
}

std::optional<Quotient> World::curve(const Expression& expression, const Scope& scope,
                                     const SignOf& sign_of, const StandIn& stand_in) {
  if (const auto* arithmetic = std::get_if<Arithmetic>(&expression.node)) {
    return folded(
        *arithmetic,
        [&](const Expression& operand) { return curve(operand, scope, sign_of, stand_in); },
        [&](const Quotient& a, const Quotient& b) {
          return applied(arithmetic->op, a, b, sign_of);
        });
  }
  if (const auto* fluent = std::get_if<Fluent>(&expression.node)) {
    const Cell source = cell(*fluent, scope.binding);
    if (std::optional<Curve> other = stand_in ? stand_in(source) : std::nullopt)
      return Quotient{std::move(*other)};
    if (moves(source)) return Quotient{motion_->curve(read(source))};
  }
  const std::optional<Real> constant = evaluate(expression, scope);
  return constant ? std::optional(Quotient{Curve(*constant)}) : std::nullopt;
}

std::optional<Polynomial> World::polynomial(const Expression& expression, const Scope& scope) {
  bool has_pieces = false;
  const std::optional<Quotient> value = curve(expression, scope, [&](const Curve&) {
    has_pieces = true;
    return 0;
  });
  if (!value || has_pieces || value->numerator.polynomial() == nullptr) return std::nullopt;
  return *value->numerator.polynomial();
}

Cell World::moving_fluent_in(const Comparison& comparison, const Scope& scope) {
  Cell found = no_index;
  for_each<Fluent>(comparison, [&](const Fluent& fluent) {
    if (const Cell source = cell(fluent, scope.binding); moves(source)) found = source;
  });
  return found;
}

Kleene World::test_in_motion(const Comparison& comparison, Cell moving, const Scope& scope) {
  const SignOf sign_of = [this, moving](const Curve& curve) {
    return motion_->sign_of(curve, moving);
  };
  const std::optional<Quotient> left = curve(comparison.left, scope, sign_of);
  const std::optional<Quotient> right = curve(comparison.right, scope, sign_of);
  if (!left || !right) return Kleene::unknown();
  const Quotient difference = applied(Operator::subtract, *left, *right, sign_of).value();
  return Kleene::of(holds(comparison.op, scope, [&](const Rational& offset) {
    const auto& [numerator, denominator] = difference;
    return sign_of(offset == 0 ? numerator : numerator - (denominator * Curve(Real(offset))));
  }));
}

}  // namespace snapcheck::execution
