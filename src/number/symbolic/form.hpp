#pragma once

// Formulas for numbers and curves that are not exact. A Form is a sum of monomials: rational
// multiples of products of kernels (kernel.hpp). Forms that differ only in the order of their sums
// and products are written alike, so much cancels without any arithmetic.
//
// A form is fixed if it stands for a number, and varies if it has the time or an unknown in it.

#include <span>
#include <vector>

#include "number/rational.hpp"
#include "support/basics.hpp"

namespace snapcheck::symbolic {

struct Kernel;
using KernelPointer = std::shared_ptr<const Kernel>;

struct Factor {
  KernelPointer kernel;
  int power = 1;  ///< It is negative only if the kernel is not 0.

  bool operator==(const Factor&) const = default;
};

struct Monomial {
  Rational coefficient;
  SmallVector<Factor, 2> factors{};  ///< The deepest kernel comes first.

  bool varies() const;
  /// The two whose product it is. The fixed one has the coefficient.
  Monomial fixed_part() const;
  Monomial varying_part() const;
  bool operator==(const Monomial&) const = default;
};

/// Arithmetic throws LimitExceeded where that of Rational does. compact() keeps clear of that.
class Form {
 public:
  Form() = default;
  Form(Rational number) : Form(Monomial{std::move(number)}) {}  // NOLINT(*-explicit-constructor)
  Form(std::int64_t whole) : Form(Rational(whole)) {}           // NOLINT(*-explicit-constructor)
  explicit Form(KernelPointer kernel) : Form(Monomial{1, {{std::move(kernel)}}}) {}
  explicit Form(Monomial monomial);
  /// Their sum. They may be in any order.
  explicit Form(std::vector<Monomial> monomials);

  /// The one with the deepest kernel comes first, and a rational last. 0 has none.
  std::span<const Monomial> monomials() const { return monomials_; }
  std::size_t size() const { return monomials_.size(); }
  bool is_zero() const { return monomials_.empty(); }
  /// Null unless it is one.
  const Rational* rational() const;
  /// Null unless it is just one.
  const Kernel* kernel() const;

  bool varies() const;
  /// The two whose sum it is.
  Form fixed_part() const;
  Form varying_part() const;
  std::uint64_t hash() const;

  bool operator==(const Form&) const = default;
  Form operator-() const { return *this * -1; }
  friend Form operator+(const Form& a, const Form& b);
  friend Form operator-(const Form& a, const Form& b) { return a + -b; }
  /// Sums of fixed forms, and long ones, are not multiplied out. They become groups.
  friend Form operator*(const Form& a, const Form& b);

 private:
  std::vector<Monomial> monomials_;
};

Form multiplied_out(const Form& a, const Form& b);
/// Throws Undecided for a negative power of 0.
Form power(const Form& base, int exponent);

/// The same as one monomial.
Form grouped(const Form& form);
/// The same, and in one kernel if it has grown long.
Form compact(const Form& form);
/// a + b, with a group taken apart if that makes it shorter. So (a + b) - a is b, also if the
/// first sum was made compact.
Form short_sum(const Form& a, const Form& b);
/// The same, with one monomial for each varying part.
Form collected(const Form& form);
/// A multiple of it whose first coefficient is 1. It must not be 0.
Form monic(const Form& form);

}  // namespace snapcheck::symbolic
