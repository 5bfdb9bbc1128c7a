#include "oracle/run/answer.hpp"

#include <charconv>

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

/// The power of ten that the last digit of a decimal stands for, if it has at least `least_digits`.
int last_place_of(std::string_view text, int least_digits) {
  const std::string_view mantissa = text.substr(0, text.find('e'));
  std::string_view exponent_text = text.substr(std::min(mantissa.size() + 1, text.size()));
  if (exponent_text.starts_with('+')) exponent_text.remove_prefix(1);
  int place = 0;
  std::from_chars(exponent_text.data(), exponent_text.data() + exponent_text.size(), place);
  int digits = 0;
  bool is_past_point = false;
  for (const char c : mantissa) {
    if (is_past_point) --place;
    is_past_point = is_past_point || c == '.';
    if ((c >= '1' && c <= '9') || (c == '0' && digits > 0)) ++digits;
  }
  return place - std::max(least_digits - digits, 0);
}

}  // namespace

bool PrintedNumber::matches(const Real& value) const {
  try {
    std::string lower = text.substr(text.starts_with('+') ? 1 : 0);
    std::ranges::replace(lower, 'E', 'e');
    const std::optional<Rational> printed = Rational::parse(lower);
    if (!printed || contains(lower, '/') || (digits > 0 && *printed == 0))
      return printed && *printed == value;
    return 2 * abs(*printed - value) <= Rational::power_of_ten(last_place_of(lower, digits));
  } catch (const LimitExceeded&) {
    return false;
  }
}

std::string describe(const Answer& answer) {
  return formatted("{}{}{}", enum_name(answer.reply),
                   answer.detail.empty() ? "" : " (" + answer.detail + ")",
                   answer.metric ? ", metric " + answer.metric->text : "");
}

}  // namespace snapcheck::oracle
