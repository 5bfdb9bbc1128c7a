#include "number/curve.hpp"

#include "number/algebraic.hpp"
#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/roots.hpp"
#include "number/undecided.hpp"

namespace snapcheck {
namespace {

using symbolic::Form;

template <typename Operation>
Curve combined(const Curve& a, const Curve& b, Operation operation) {
  if (a.polynomial() != nullptr && b.polynomial() != nullptr) {
    if (auto exact = if_within_limits([&] { return operation(*a.polynomial(), *b.polynomial()); }))
      return Curve(std::move(*exact));
  }
  return Curve(operation(a.form(), b.form()));
}

std::optional<Root> first_root(const Polynomial& polynomial, const Root& after, const Real& until) {
  if (polynomial.degree() == 0) return std::nullopt;
  std::vector<Root> roots = roots_between(polynomial, after.exact_floor(), until);
  if (polynomial.sign_at(until) == 0) roots.emplace_back(until);
  const auto next = std::ranges::find_if(roots, [&](const Root& root) { return root > after; });
  return next == roots.end() ? std::nullopt : std::optional(std::move(*next));
}

}  // namespace

Curve::Curve(const Real& constant) {
  if (constant.is_exact()) {
    polynomial_ = Polynomial(constant);
  } else {
    form_ = std::make_shared<const Form>(constant.form());
  }
}

Curve::Curve(Polynomial polynomial) {
  if (polynomial.degree() <= limits::polynomial_degree) {
    polynomial_ = std::move(polynomial);
  } else {
    form_ = std::make_shared<const Form>(symbolic::form_of(polynomial));
  }
}

Curve::Curve(const Form& form) {
  if (form.varies()) {
    form_ = std::make_shared<const Form>(form);
  } else {
    *this = Curve(Real(form));
  }
}

Curve simplest_curve(const Form& form) {
  std::optional<Polynomial> polynomial = symbolic::polynomial_of(form);
  return polynomial ? Curve(std::move(*polynomial)) : Curve(form);
}

Form Curve::form() const { return form_ ? *form_ : symbolic::form_of(polynomial_); }

std::optional<Real> Curve::constant() const {
  if (form_) return form_->varies() ? std::nullopt : std::optional(Real(*form_));
  return polynomial_.degree() == 0 ? std::optional(polynomial_.leading()) : std::nullopt;
}

Real Curve::operator()(const Real& time) const {
  if (!form_ && (time.is_exact() || polynomial_.degree() == 0)) return polynomial_(time);
  return Real(value_at(form(), time));
}

Real Curve::glimpse(const Real& time) const {
  constexpr std::size_t quick_degree = 4;
  if (form_ || time.algebraic() == nullptr) return (*this)(time);
  std::vector<Real> numbers(polynomial_.coefficients().begin(), polynomial_.coefficients().end());
  numbers.push_back(time);
  std::size_t own = quick_degree;
  for (const Real& number : numbers) own = std::max(own, number.degree());
  if (algebraic::joint_degree(numbers) <= own) return polynomial_(time);
  const Real value = Real::enclosed(with_time(form(), time.form()));
  // Zero has no digits to show.
  return agree(value, 0) ? polynomial_(time) : value;
}

Curve Curve::derivative() const {
  return form_ ? Curve(symbolic::derivative(*form_)) : Curve(polynomial_.derivative());
}

int Curve::sign_at(const Root& time) const {
  if (const std::optional<Real> value = constant()) return value->sign();
  return form_ ? (*this)(time.value()).sign() : time.sign_of(polynomial_);
}

int Curve::sign_after(const Root& time) const {
  if (const int sign = sign_at(time); sign != 0 || constant()) return sign;
  return form_ ? symbolic::sign_after(*form_, time.value()) : derivative().sign_after(time);
}

std::optional<Root> Curve::next_stop(const Root& after, const Real& until) const {
  if (constant()) return std::nullopt;
  const Form simpler = form_ ? symbolic::with_same_roots(*form_) : Form();
  const std::optional<Polynomial> polynomial =
      form_ ? symbolic::polynomial_of(simpler) : polynomial_;
  if (polynomial) {
    if (auto exact = if_within_limits([&] { return first_root(*polynomial, after, until); }))
      return std::move(*exact);
  }
  if (after >= until) return std::nullopt;
  return symbolic::next_stop(form_ ? simpler : form(), after.value(), until);
}

bool Curve::operator==(const Curve& other) const {
  if (!form_ || !other.form_) return form_ == other.form_ && polynomial_ == other.polynomial_;
  return *form_ == *other.form_;
}

Curve operator+(const Curve& a, const Curve& b) { return combined(a, b, std::plus()); }
Curve operator-(const Curve& a, const Curve& b) { return combined(a, b, std::minus()); }
Curve operator*(const Curve& a, const Curve& b) { return combined(a, b, std::multiplies()); }

}  // namespace snapcheck
