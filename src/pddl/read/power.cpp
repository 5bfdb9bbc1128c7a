#include "pddl/read/power.hpp"

#include <charconv>

#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

/// The value of an expression of numbers alone, unless it divides by zero.
std::optional<Rational> constant_value(const Expression& expression) {
  if (const auto* number = std::get_if<Rational>(&expression.node)) return *number;
  const auto* arithmetic = std::get_if<Arithmetic>(&expression.node);
  if (arithmetic == nullptr || is_elementary(arithmetic->op)) return std::nullopt;
  std::optional<Rational> result;
  for (const Expression& operand : arithmetic->operands) {
    const std::optional<Rational> next = constant_value(operand);
    if (!next || (result && arithmetic->op == Operator::divide && *next == 0)) return std::nullopt;
    if (!result) {
      result = arithmetic->op == Operator::negate ? -*next : *next;
      continue;
    }
    switch (arithmetic->op) {
      case Operator::add: *result += *next; break;
      case Operator::multiply: *result *= *next; break;
      case Operator::divide: *result /= *next; break;
      default: *result -= *next;
    }
  }
  return result;
}

/// The size of a whole number, capped just past the limit.
std::optional<std::size_t> whole_size(const Rational& number) {
  const std::string digits = abs(number).str();
  if (digits.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  std::size_t size = limits::power_parts + 1;
  std::from_chars(digits.data(), digits.data() + digits.size(), size);
  return std::min(size, limits::power_parts + 1);
}

Expression combined(Operator op, Expression left, Expression right) {
  Arithmetic arithmetic{op, {}};
  arithmetic.operands.push_back(std::move(left));
  arithmetic.operands.push_back(std::move(right));
  return {std::move(arithmetic)};
}

Expression product(Expression base, std::size_t factors) {
  if (factors == 1) return base;
  if (factors > 1) return {Arithmetic{Operator::multiply, std::vector(factors, base)}};
  // The base is still read, and if it is unknown, so is the power.
  return combined(Operator::add, {Rational(1)},
                  combined(Operator::multiply, {Rational(0)}, std::move(base)));
}

}  // namespace

Expression power_of(Expression base, Expression exponent, std::string_view place,
                    std::size_t& parts, Source& source) {
  try {
    const std::optional<Rational> value = constant_value(exponent);
    if (const std::optional<std::size_t> factors = value ? whole_size(*value) : std::nullopt) {
      if (*factors > 1) for_each<Expression>(base, [&](const Expression&) { parts += *factors; });
      if (parts > limits::power_parts) {
        throw LimitExceeded(formatted("the powers, multiplied out, are past the limit of {} parts",
                                      limits::power_parts));
      }
      source.warn(place, "standard PDDL has no '^'; the power is read as a product");
      Expression power = product(std::move(base), *factors);
      return *value < 0 ? combined(Operator::divide, {Rational(1)}, std::move(power)) : power;
    }
    source.warn(place, "standard PDDL has no '^'");
    return combined(Operator::power, std::move(base), std::move(exponent));
  } catch (const LimitExceeded& limit) {
    source.unsupported(place, limit.what());
  }
  throw StopReading{};
}

}  // namespace snapcheck
