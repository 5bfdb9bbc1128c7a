#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace snapcheck {

enum class Operator : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  negate,
  // Standard PDDL has none of the rest.
  power,
  abs,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan,
};

inline constexpr std::array<std::string_view, 13> operator_spellings{
    "+", "-", "*", "/", "-", "^", "abs", "sqrt", "exp", "log", "sin", "cos", "tan"};

inline std::string_view spelling(Operator op) {
  return operator_spellings.at(static_cast<std::size_t>(op));
}

/// A power, or one of the functions of one operand.
inline bool is_elementary(Operator op) { return op >= Operator::power; }
inline bool is_unary(Operator op) { return op == Operator::negate || op > Operator::power; }

}  // namespace snapcheck
