#include "execution/sum.hpp"

namespace snapcheck::execution {
namespace {

std::optional<Sum> scaled(Sum sum, const Rational& factor) {
  if (factor == 0 && !sum.summands.empty()) return std::nullopt;
  sum.constant *= factor;
  for (Summand& summand : sum.summands) summand.factor *= factor;
  return sum;
}

Sum added(Sum sum, const Sum& other, int sign) {
  sum.constant += sign > 0 ? other.constant : -other.constant;
  for (const auto& [factor, expression, divides] : other.summands) {
    sum.summands.push_back({sign > 0 ? factor : -factor, expression, divides});
  }
  return sum;
}

struct Expander {
  std::span<const Cell> varying;
  const Scope* scope;
  World* world;

  std::optional<Sum> sum_of(const Expression& expression) const {
    if (const auto* arithmetic = std::get_if<Arithmetic>(&expression.node)) {
      return sum_of(*arithmetic, expression);
    }
    const auto* fluent = std::get_if<Fluent>(&expression.node);
    if (fluent != nullptr && contains(varying, world->cell(*fluent, scope->binding))) {
      return Sum{0, {{1, &expression}}};
    }
    const std::optional<Real> value = world->evaluate(expression, *scope);
    return value && value->is_rational() ? std::optional(Sum{value->rational()}) : std::nullopt;
  }

  std::optional<Sum> sum_of(const Arithmetic& arithmetic, const Expression& whole) const {
    const Operator op = arithmetic.op;
    if (is_elementary(op)) return std::nullopt;
    std::optional<Sum> result = sum_of(arithmetic.operands.front());
    if (result && op == Operator::negate) return scaled(*result, -1);
    for (const Expression& operand : std::span(arithmetic.operands).subspan(1)) {
      const std::optional<Sum> next = sum_of(operand);
      if (!result || !next) return std::nullopt;
      if (op == Operator::add || op == Operator::subtract) {
        result = added(std::move(*result), *next, op == Operator::add ? 1 : -1);
      } else if (next->summands.empty()) {
        if (next->constant == 0 && op == Operator::divide) return std::nullopt;
        result = scaled(*result, op == Operator::divide ? 1 / next->constant : next->constant);
      } else if (result->summands.empty()) {
        const Sum inverse{0, {{1, &operand, true}}};
        result = scaled(op == Operator::multiply ? *next : inverse, result->constant);
      } else {
        return Sum{0, {{1, &whole}}};
      }
    }
    return result;
  }
};

}  // namespace

std::optional<Sum> difference_of(const Comparison& comparison, std::span<const Cell> varying,
                                 const Scope& scope, World& world) {
  const Expander expander{varying, &scope, &world};
  std::optional<Sum> left = expander.sum_of(comparison.left);
  const std::optional<Sum> right = expander.sum_of(comparison.right);
  return left && right ? std::optional(added(std::move(*left), *right, -1)) : std::nullopt;
}

}  // namespace snapcheck::execution
