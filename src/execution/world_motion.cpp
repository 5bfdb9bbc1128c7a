// The World's part for fluents that move.

#include "execution/world.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::execution {

void World::set_course(Cell fluent, Polynomial course) {
  if (course.degree() == 0) {
    if (!moves(fluent)) return;
    values_[contents_[fluent].value] = course.leading();
    course = {};
  } else if (moves(fluent) && motion_->course(fluent) == course) {
    return;
  }
  motion_->set_course(fluent, std::move(course));
  outdate(fluent);
}

void World::move_to(Root instant) {
  for (const Cell fluent : motion_->move_to(std::move(instant))) outdate(fluent);
}

void World::turn(Phase phase) {
  for (const Cell fluent : motion_->turn(phase)) outdate(fluent);
}

Quotient World::curve(const Expression& expression, const Scope& scope) {
  if (const auto* arithmetic = std::get_if<Arithmetic>(&expression.node)) {
    Quotient result = curve(arithmetic->operands.front(), scope);
    for (const Expression& operand : std::span(arithmetic->operands).subspan(1)) {
      result = applied(arithmetic->op, result, curve(operand, scope));
    }
    return arithmetic->op == Operator::negate ? -result : result;
  }
  if (const auto* fluent = std::get_if<Fluent>(&expression.node)) {
    const Cell source = cell(*fluent, scope.binding);
    if (moves(source)) return Quotient(motion_->course(read(source)));
  }
  std::optional<Real> constant = evaluate(expression, scope);
  return constant ? Quotient(Polynomial(std::move(*constant))) : Quotient::undefined();
}

Cell World::moving_fluent_in(const Comparison& comparison, const Scope& scope) {
  Cell found = no_index;
  for_each<Fluent>(comparison, [&](const Fluent& fluent) {
    if (const Cell source = cell(fluent, scope.binding); moves(source)) found = source;
  });
  return found;
}

Kleene World::test_in_motion(const Comparison& comparison, Cell moving, const Scope& scope) {
  const Quotient left = curve(comparison.left, scope);
  const Quotient difference = left - curve(comparison.right, scope);
  const int side = motion_->sign_of(difference.denominator(), moving);
  if (side == 0) return Kleene::unknown();
  return Kleene::of(holds(comparison.op, scope, [&](const Rational& offset) {
    const Polynomial excess = difference.numerator() - (difference.denominator() * offset);
    return side * motion_->sign_of(excess, moving);
  }));
}

}  // namespace snapcheck::execution
