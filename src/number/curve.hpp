#pragma once

#include "number/root.hpp"

namespace snapcheck {

/// A smooth function of time. It is a Polynomial where it can be, and all about it is then exact.
/// Otherwise it is a form (symbolic/form.hpp), and questions about it may throw Undecided.
class Curve {
 public:
  Curve() = default;
  explicit Curve(const Real& constant);
  explicit Curve(Polynomial polynomial);
  explicit Curve(const symbolic::Form& form);

  /// Null unless it is one.
  const Polynomial* polynomial() const { return form_ ? nullptr : &polynomial_; }
  symbolic::Form form() const;
  /// Nothing if it is written with the time.
  std::optional<Real> constant() const;

  Real operator()(const Real& time) const;
  /// The same value, but enclosed where exact arithmetic would first have to factor at length, as
  /// at the time of another object's event. It serves to show a value that nothing depends on.
  Real glimpse(const Real& time) const;
  Curve derivative() const;

  int sign_at(const Root& time) const;
  /// The sign that it has on some interval that begins there.
  int sign_after(const Root& time) const;

  /// A later time with no root strictly before it: the first root, or else a stop from which to ask
  /// again. Nothing if there is no root up to and at `until`, or if it is always 0. The time may be
  /// after `until`.
  std::optional<Root> next_stop(const Root& after, const Real& until) const;

  /// As they are written.
  bool operator==(const Curve& other) const;
  Curve operator-() const { return Curve() - *this; }
  friend Curve operator+(const Curve& a, const Curve& b);
  friend Curve operator-(const Curve& a, const Curve& b);
  friend Curve operator*(const Curve& a, const Curve& b);

 private:
  Polynomial polynomial_;
  std::shared_ptr<const symbolic::Form> form_;
};

/// The same as a Polynomial, if it can be one.
Curve simplest_curve(const symbolic::Form& form);

}  // namespace snapcheck
