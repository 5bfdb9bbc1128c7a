#include "oracle/run/limits.hpp"

#include <cmath>

#include "pddl/read/letter_case.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {

std::optional<Rational> number_from(std::string_view text) {
  try {
    return Rational::parse(text);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

Milliseconds time_from(std::string_view what, const std::string& text) {
  using Unit = std::pair<std::string_view, std::int64_t>;
  for (const auto& [unit, length] :
       {Unit{"ms", 1}, {"s", 1000}, {"m", 60'000}, {"h", 3'600'000}, {"", 1000}}) {
    if (!text.ends_with(unit)) continue;
    const std::optional<Rational> number = number_from(text.substr(0, text.size() - unit.size()));
    if (number > 0 && number < 1'000'000'000)
      return Milliseconds(std::llround(std::ceil((*number * length).to_double())));
  }
  throw std::invalid_argument(
      formatted("{} takes a time such as 90s, 10m or 2h, not '{}'", what, text));
}

std::uint64_t bytes_from(std::string_view what, const std::string& text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::string unit = lower_case(text.substr(digits));
  const std::size_t power = std::string_view("kmgt").find(unit.empty() ? 'm' : unit.front());
  const std::optional<Rational> number = number_from(text.substr(0, digits));
  if (power != std::string_view::npos &&
      (unit.size() < 2 || unit.substr(1) == "b" || unit.substr(1) == "ib") && number > 0) {
    constexpr double most = 1e18;
    return static_cast<std::uint64_t>(
        std::min(std::ldexp(number->to_double(), 10 * static_cast<int>(power + 1)), most));
  }
  throw std::invalid_argument(
      formatted("{} takes a size such as 512M or 2G, not '{}'", what, text));
}

Rational tolerance_from(std::string_view what, const std::string& text) {
  if (const std::optional<Rational> number = number_from(text); number >= 0) return *number;
  throw std::invalid_argument(formatted("{} takes a number from 0 up, not '{}'", what, text));
}

Rational time_step_from(std::string_view what, const std::string& text) {
  if (const std::optional<Rational> number = number_from(text); number > 0) return *number;
  throw std::invalid_argument(formatted("{} takes a number above 0, not '{}'", what, text));
}

}  // namespace snapcheck::oracle
