#include "fuzz/certify/numbers.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>

#include "number/quotient.hpp"
#include "number/root.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

namespace mp = boost::multiprecision;
using Whole = mp::number<mp::cpp_int_backend<>, mp::et_off>;
using Exact = mp::number<mp::cpp_rational_backend, mp::et_off>;
using Float = mp::number<mp::cpp_bin_float<100>, mp::et_off>;

/// A number as snapcheck has it, and as the library does.
template <typename Ours, typename Theirs>
struct Both {
  Ours ours;
  Theirs theirs;
  std::string text;
};

struct Miscalculation : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& what, const std::string& ours) {
  if (!holds) throw Miscalculation{formatted("{} gives {}", what, ours)};
}

/// Reads what Rational::str() writes.
Exact exact_of(const Rational& number) {
  std::string text = number.str();
  if (contains(text, '/')) return Exact(text);
  const std::size_t point = text.find('.');
  const auto decimals =
      static_cast<unsigned>(point == std::string::npos ? 0 : text.size() - point - 1);
  Whole digits = 0;
  for (const char c : text) {
    if (c >= '0') digits = (digits * 10) + (c - '0');
  }
  return {text.starts_with('-') ? -digits : digits, pow(Whole(10), decimals)};
}

/// Most are near a power of two at which machine integers overflow.
Whole some_whole(Choices& choices) {
  const Whole power = Whole(1) << choices.one_of<unsigned>({0, 3, 31, 32, 62, 63, 64, 127, 200});
  const Whole odd = choices.one_of<Index>({1, 1, 1, 3, 10, 99'991});
  return abs((power * odd) + choices.below(5) - 2);
}

Both<Rational, Exact> some_rational(Choices& choices) {
  const Whole numerator = some_whole(choices);
  const Whole denominator = choices.chance(50) ? some_whole(choices) + 1 : Whole(1);
  const Index exponent = choices.chance(25) ? choices.below(25) : 0;
  const bool is_negative = choices.chance(40);
  const std::string text = formatted("{}{}e-{}/{}", is_negative ? "-" : "", numerator.str(),
                                     exponent, denominator.str());
  return {Rational::parse(text).value(),
          Exact(is_negative ? -numerator : numerator, denominator * pow(Whole(10), exponent)),
          text};
}

std::string try_rationals(Choices& choices) {
  const auto a = some_rational(choices);
  const auto b = some_rational(choices);
  const auto check = [&](std::string_view op, const Rational& ours, const Exact& theirs) {
    require(exact_of(ours) == theirs, formatted("({} {} {})", op, a.text, b.text), ours.str());
  };
  check("+", a.ours + b.ours, a.theirs + b.theirs);
  check("-", a.ours - b.ours, a.theirs - b.theirs);
  check("*", a.ours * b.ours, a.theirs * b.theirs);
  if (b.theirs != 0) check("/", a.ours / b.ours, a.theirs / b.theirs);
  check("<", a.ours < b.ours ? 1 : 0, a.theirs < b.theirs ? 1 : 0);
  check("=", a.ours == b.ours ? 1 : 0, a.theirs == b.theirs ? 1 : 0);
  const Exact floor = exact_of(a.ours.floor());
  require(denominator(floor) == 1 && floor <= a.theirs && a.theirs < floor + 1,
          "the floor of " + a.text, a.ours.floor().str());
  return (a.ours * b.ours).str();
}

/// Floating point cannot tell on which side of a bound a number is, if it is nearer than this.
Float blur() { return {1e-40}; }
/// A calculation is dropped if the library's digits would not do for it.
struct TooClose : std::exception {};

Float float_of(const Real& number) { return Float(exact_of(approximation(number, 200))); }

void require_close(const Both<Real, Float>& number) {
  require(abs(float_of(number.ours) - number.theirs) <= blur() * (1 + abs(number.theirs)),
          number.text, number.ours.str());
}

/// Nothing where it has no real value.
std::optional<Float> their_result(Operator op, const Float& a, const Float& b) {
  using enum Operator;
  switch (op) {
    case add: return a + b;
    case subtract: return a - b;
    case multiply: return a * b;
    case divide: return a / b;
    case negate: return -a;
    case power: return a < 0 && trunc(b) != b ? std::nullopt : std::optional(pow(a, b));
    case abs: return mp::abs(a);
    case sqrt: return a < 0 ? std::nullopt : std::optional(mp::sqrt(a));
    case exp: return mp::exp(a);
    case log: return a < 0 ? std::nullopt : std::optional(mp::log(a));
    case sin: return mp::sin(a);
    case cos: return mp::cos(a);
    case tan: return mp::tan(a);
  }
  return std::nullopt;
}

Both<Real, Float> some_real(Choices& choices, Index depth) {
  if (depth == 0 || choices.chance(15)) {
    const Index numerator = choices.between(1, 12);
    const Rational number(numerator, choices.one_of({1, 1, 2, 3, 10}));
    return {number, Float(exact_of(number)), number.str()};
  }
  const auto op = static_cast<Operator>(choices.below(operator_spellings.size()));
  auto a = some_real(choices, depth - 1);
  const auto b = is_unary(op) ? a : some_real(choices, op == Operator::power ? 0 : depth - 1);
  for (const Float& operand : {a.theirs, b.theirs}) {
    if (abs(operand) < 1e-10 || abs(operand) > 100) throw TooClose{};
  }
  const std::string text =
      formatted("({} {}{})", spelling(op), a.text, is_unary(op) ? "" : " " + b.text);
  const std::optional<Real> ours = applied(op, a.ours, b.ours);
  const std::optional<Float> theirs = their_result(op, a.theirs, b.theirs);
  require(ours.has_value() == theirs.has_value(), text, ours ? ours->str() : "no value");
  if (!ours || !theirs) return a;
  Both<Real, Float> result{*ours, *theirs, text};
  require_close(result);
  return result;
}

std::string try_reals(Choices& choices) {
  const auto a = some_real(choices, 3);
  const auto b = some_real(choices, 2);
  if (abs(a.theirs - b.theirs) > blur())
    require((a.ours < b.ours) == (a.theirs < b.theirs), formatted("(< {} {})", a.text, b.text),
            "the opposite");
  return a.ours.str();
}

/// Each root that is found is one, and each change of sign on a grid has one.
std::string try_roots(Choices& choices) {
  std::vector<Real> coefficients;
  std::string text = "the roots of the polynomial with the coefficients";
  for (Index count = choices.between(3, 6); count > 0; --count) {
    coefficients.emplace_back(std::int64_t{choices.below(19)} - 9);
    text += " " + coefficients.back().str();
  }
  const auto at = [&](const Float& x) {
    Float value = 0;
    for (std::size_t i = coefficients.size(); i-- > 0;)
      value = (value * x) + coefficients[i].to_double();
    return value;
  };
  constexpr int reach = 11;
  std::vector<Float> roots;
  std::string result = "roots";
  for (const Root& root : roots_between(Polynomial(coefficients), -reach, reach)) {
    roots.push_back(float_of(root.value()));
    result += " " + root.value().str();
    require(abs(at(roots.back())) < blur(), text, result);
  }
  for (int quarter = -4 * reach; quarter < 4 * reach; ++quarter) {
    const Float low = Float(quarter) / 4;
    const Float high = Float(quarter + 1) / 4;
    const auto is_inside = [&](const Float& root) { return low < root && root < high; };
    require(at(low) * at(high) >= 0 || std::ranges::any_of(roots, is_inside), text, result);
  }
  return result;
}

}  // namespace

Calculation try_calculation(Choices& choices) try {
  return {choices.one_of({try_rationals, try_rationals, try_reals, try_roots})(choices)};
} catch (const Miscalculation& mistake) {
  return {.mistake = mistake.what()};
} catch (const TooClose&) {
  return {};
} catch (const LimitExceeded&) {
  return {};
}

}  // namespace snapcheck::fuzz
