#include "number/real.hpp"

#include <atomic>
#include <cmath>

#include "number/algebraic.hpp"
#include "number/generator.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"
#include "number/validated/evaluate.hpp"

namespace snapcheck {

using symbolic::Form;

struct Irrational {
  template <typename Value>
  explicit Irrational(Value number) : value(std::move(number)) {}

  std::variant<Algebraic, Form> value;
  // Bounds that settle most comparisons. They are not numbers until they are first asked for.
  mutable std::atomic<double> low = NAN;
  mutable std::atomic<double> high = NAN;
};

Real::Real(Algebraic number) : irrational_(std::make_shared<const Irrational>(std::move(number))) {}

Real::Real(const Form& form) {
  std::optional<Real> exact = symbolic::exact_value(form);
  *this = exact ? std::move(*exact) : enclosed(form);
}

Real Real::enclosed(const Form& form) {
  if (const Rational* number = form.rational()) return *number;
  Real result;
  result.irrational_ = std::make_shared<const Irrational>(compact(form));
  return result;
}

void Real::refuse_irrational() { throw LimitExceeded("a number is not rational"); }

const Algebraic* Real::algebraic() const {
  return irrational_ ? std::get_if<Algebraic>(&irrational_->value) : nullptr;
}

Form Real::form() const {
  return is_exact() ? symbolic::constant(*this) : std::get<Form>(irrational_->value);
}

template <typename Exact, typename Symbolic>
Real Real::combined(const Real& a, const Real& b, Exact exact, Symbolic symbolic) {
  if (!a.is_exact() || !b.is_exact()) return Real(symbolic(a.form(), b.form()));
  try {
    return exact();
  } catch (const LimitExceeded&) {
    return enclosed(symbolic(a.form(), b.form()));
  }
}

Real operator+(const Real& a, const Real& b) {
  const auto exact = [&] {
    return Real::are_rational(a, b) ? a.rational_ + b.rational_ : algebraic::sum(a, b, 1);
  };
  return Real::combined(a, b, exact, symbolic::short_sum);
}

Real operator-(const Real& a, const Real& b) {
  const auto exact = [&] {
    return Real::are_rational(a, b) ? a.rational_ - b.rational_ : algebraic::sum(a, b, -1);
  };
  return Real::combined(a, b, exact, [](const Form& x, const Form& y) { return short_sum(x, -y); });
}

Real operator*(const Real& a, const Real& b) {
  const auto exact = [&] {
    return Real::are_rational(a, b) ? a.rational_ * b.rational_ : algebraic::product(a, b);
  };
  return Real::combined(a, b, exact, std::multiplies());
}

Real operator/(const Real& a, const Real& b) {
  if (b == 0) throw std::domain_error("division by zero");
  const auto exact = [&]() -> Real {
    if (Real::are_rational(a, b)) return a.rational_ / b.rational_;
    return a * (b.is_rational() ? 1 / b.rational_ : algebraic::inverse(b));
  };
  return Real::combined(a, b, exact, [](const Form& x, const Form& y) { return x * power(y, -1); });
}

std::pair<double, double> Real::rough_bounds() const {
  if (!irrational_) {
    const double near = rational_.to_double();
    return {std::nextafter(near, -HUGE_VAL), std::nextafter(near, HUGE_VAL)};
  }
  if (std::isnan(irrational_->high)) {
    const auto [low, high] = validated::enclose(*this, first_bits).rough_bounds();
    irrational_->low = low;
    irrational_->high = high;
  }
  return {irrational_->low, irrational_->high};
}

int Real::sign() const {
  if (!irrational_) return rational_.sign();
  if (!is_exact()) return validated::sign_of(form());
  // It is not 0, so the sign shows in the end.
  for (Bits bits = first_bits;; bits *= 2) {
    if (const int sign = algebraic::enclose(*this, bits).sign(); sign != 0) return sign;
  }
}

int Real::compare(const Real& a, const Real& b) {
  if (a.irrational_ == b.irrational_) return 0;
  const Allowance allowance(limits::enclosure_work);
  const auto [a_low, a_high] = a.rough_bounds();
  const auto [b_low, b_high] = b.rough_bounds();
  if (a_high < b_low || b_high < a_low) return a_high < b_low ? -1 : 1;
  if (!a.is_exact() || !b.is_exact()) return validated::sign_of(short_sum(a.form(), -b.form()));
  // Numbers that lie apart are never combined, which takes factoring.
  const Bits bits = 4 * first_bits;
  const int order = (algebraic::enclose(a, bits) - algebraic::enclose(b, bits)).sign();
  return order != 0 ? order : (a - b).sign();
}

bool Real::are_equal(const Real& a, const Real& b) {
  if (a.is_exact() && b.is_exact() && a.is_rational() != b.is_rational()) return false;
  return compare(a, b) == 0;
}

bool Real::are_written_alike(const Real& a, const Real& b) {
  if (a.is_exact() != b.is_exact()) return false;
  return a.is_exact() ? a == b : a.form() == b.form();
}

std::uint64_t Real::hash() const { return irrational_ ? mix_text(0, str()) : rational_.hash(); }

std::size_t Real::bits() const {
  if (!irrational_) return rational_.bits();
  std::size_t most = 0;
  if (const Algebraic* form = algebraic()) {
    for (const Real& part : form->polynomial.coefficients()) most = std::max(most, part.bits());
  }
  return most;
}

std::size_t Real::degree() const {
  return algebraic() == nullptr ? 1 : degree_of(algebraic()->basis);
}

Real least(const Real& a, const Real& b) {
  if (is_same(a, b)) return a;
  if (a.is_exact() && b.is_exact()) return std::min(a, b);
  const int order = validated::quick_sign(a.form() - b.form());
  return order == 0 ? Real(symbolic::least(a.form(), b.form())) : (order < 0 ? a : b);
}

bool agree(const Real& a, const Real& b) {
  if (a.is_exact() && b.is_exact()) return a == b;
  return validated::quick_sign(a.form() - b.form()) == 0;
}

}  // namespace snapcheck
