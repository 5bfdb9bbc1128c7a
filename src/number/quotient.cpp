#include "number/quotient.hpp"

namespace snapcheck {

Quotient::Quotient(Polynomial numerator, Polynomial denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  check_degree(numerator_);
  check_degree(denominator_);
  if (denominator_.is_zero()) {
    numerator_ = {};
  } else if (denominator_.degree() == 0 && denominator_.leading() != 1) {
    numerator_ = numerator_ / denominator_;
    denominator_ = Polynomial(Real(1));
  }
}

Quotient operator+(const Quotient& a, const Quotient& b) {
  if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
  return {(a.numerator_ * b.denominator_) + (b.numerator_ * a.denominator_),
          a.denominator_ * b.denominator_};
}

Quotient operator*(const Quotient& a, const Quotient& b) {
  return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

Quotient operator/(const Quotient& a, const Quotient& b) {
  // Both parts get the divisor's denominator once more, so that its roots are not lost.
  return {a.numerator_ * b.denominator_ * b.denominator_,
          a.denominator_ * b.numerator_ * b.denominator_};
}

}  // namespace snapcheck
