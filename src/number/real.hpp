#pragma once

// Numbers for continuous change, in which an event may come at a time such as the root of 2.
//
// A Real is exact wherever it can be: a Rational, or else Algebraic (generator.hpp), a polynomial
// in an irrational root that was met earlier. Exact arithmetic keeps each number in a form that is
// 0 only if the number is. That needs polynomials to be factored (factor.hpp), and has limits.
//
// A number that is not algebraic, or is past those limits, is enclosed. It is kept as the formula
// that made it (symbolic/form.hpp), and worked out in interval arithmetic when somebody asks, as
// precisely as the question needs (validated/evaluate.hpp). Intervals can only show that two
// numbers differ. That they are equal must follow from their formulas (symbolic/identities.hpp).

#include "number/rational.hpp"

namespace snapcheck {

struct Algebraic;
struct Irrational;
namespace symbolic {
class Form;
}

/// A real number. Whatever needs the order of enclosed numbers may throw Undecided.
class Real {
 public:
  Real() = default;
  Real(Rational number) : rational_(std::move(number)) {}  // NOLINT(google-explicit-constructor)
  Real(std::int64_t whole) : rational_(whole) {}           // NOLINT(google-explicit-constructor)
  explicit Real(Algebraic number);
  /// The form must not vary. The number is exact if that takes little work.
  explicit Real(const symbolic::Form& form);
  /// The same without that work. It is exact only if the form is a rational.
  static Real enclosed(const symbolic::Form& form);

  bool is_rational() const { return !irrational_; }
  bool is_exact() const { return !irrational_ || algebraic() != nullptr; }
  /// Throws LimitExceeded if it is not rational.
  const Rational& rational() const {
    if (irrational_) refuse_irrational();
    return rational_;
  }
  /// Null unless it is exact and irrational.
  const Algebraic* algebraic() const;
  symbolic::Form form() const;

  /// -1, 0 or 1.
  int sign() const;
  /// As for a Rational, or else a decimal that is rounded to 15 significant digits. It has fewer if
  /// no more can be proved.
  std::string str() const;
  /// It serves drawings, never a verdict.
  double to_double() const;
  std::uint64_t hash() const;
  /// The size of the longest integer that it is written with. 0 if it is enclosed.
  std::size_t bits() const;
  /// The degree of the field that an exact number is written in, which is 1 for a rational. The
  /// work of its arithmetic grows steeply with it.
  std::size_t degree() const;

  Real operator-() const { return Real() - *this; }
  Real& operator+=(const Real& other) { return *this = *this + other; }
  Real& operator-=(const Real& other) { return *this = *this - other; }
  Real& operator*=(const Real& other) { return *this = *this * other; }
  friend Real operator+(const Real& a, const Real& b);
  friend Real operator-(const Real& a, const Real& b);
  friend Real operator*(const Real& a, const Real& b);
  /// Throws std::domain_error for a divisor of 0.
  friend Real operator/(const Real& a, const Real& b);

  friend bool operator==(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ == b.rational_ : are_equal(a, b);
  }
  friend std::strong_ordering operator<=>(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ <=> b.rational_ : compare(a, b) <=> 0;
  }
  /// Whether they are known to be equal without any enclosure. That is == for exact numbers.
  friend bool is_same(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ == b.rational_ : are_written_alike(a, b);
  }

 private:
  static bool are_rational(const Real& a, const Real& b) {
    return !a.irrational_ && !b.irrational_;
  }
  [[noreturn]] static void refuse_irrational();
  template <typename Exact, typename Symbolic>
  static Real combined(const Real& a, const Real& b, Exact exact, Symbolic symbolic);
  static bool are_equal(const Real& a, const Real& b);
  static bool are_written_alike(const Real& a, const Real& b);
  static int compare(const Real& a, const Real& b);
  std::pair<double, double> rough_bounds() const;

  Rational rational_;
  std::shared_ptr<const Irrational> irrational_;
};

inline Real abs(const Real& number) { return number < 0 ? -number : number; }

/// The smaller of the two, even if nothing tells which that is.
Real least(const Real& a, const Real& b);
/// Whether two results of separate calculations agree: exactly, or if one is enclosed, to about
/// 20 digits. Engines write such a number in different ways, so nothing can show more.
bool agree(const Real& a, const Real& b);

/// Some rational strictly between two numbers, of which the first is the smaller.
Rational between(const Real& low, const Real& high);
/// The number if it is rational, or else a rational below it by less than 2 to the power of -bits.
Rational approximation(const Real& number, std::size_t bits);

}  // namespace snapcheck
