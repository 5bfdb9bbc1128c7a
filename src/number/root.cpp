#include "number/root.hpp"

#include "number/generator.hpp"
#include "number/sturm.hpp"
#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/undecided.hpp"
#include "number/validated/search.hpp"

namespace snapcheck {

Root::Root(Polynomial polynomial, Real low, Real high) : value_(std::nullopt) {
  const int first_sign = sign_beside(polynomial, low, Side::after);
  isolation_ = std::make_shared<const Isolation>(
      Isolation{std::move(polynomial), std::move(low), std::move(high), first_sign});
}

const Real& Root::value() const {
  if (value_) return *value_;
  value_ = if_within_limits(
      [&] { return root_of(isolation_->polynomial, isolation_->low, isolation_->high); });
  if (!value_ || !value_->is_exact()) value_ = enclosed();
  return *value_;
}

Real Root::enclosed() const {
  auto [polynomial, low, high, first_sign] = *isolation_;
  // A kernel needs bounds that are rational, and no roots themselves.
  for (bool has_low = false, has_high = false; !has_low || !has_high;) {
    const Rational middle = between(low, high);
    const int side = polynomial.sign_at(middle) * first_sign;
    if (side == 0) return middle;
    (side > 0 ? low : high) = middle;
    (side > 0 ? has_low : has_high) = true;
  }
  return validated::root_between(symbolic::form_of(polynomial), low.rational(), high.rational(),
                                 first_sign);
}

Real Root::exact_floor() const {
  if (!is_at_hand()) return isolation_->low;
  return value_->is_exact() ? *value_ : approximation(*value_, 0);
}

int Root::sign_of(const Polynomial& other) const {
  if (other.degree() == 0) return other.leading().sign();
  if (!is_at_hand()) {
    const std::optional<int> sign = if_within_limits([&] {
      const auto& [polynomial, low, high, first_sign] = *isolation_;
      const Polynomial rest = other % polynomial;
      if (rest.degree() == 0) return rest.leading().sign();
      return SturmChain(polynomial, polynomial.derivative() * rest).count(low, high);
    });
    if (sign) return *sign;
  }
  if (value().is_exact()) return other.sign_at(*value_);
  return Real(value_at(symbolic::form_of(other), *value_)).sign();
}

std::strong_ordering Root::compare(const Real& number) const {
  if (is_at_hand()) return *value_ <=> number;
  const auto& [polynomial, low, high, first_sign] = *isolation_;
  if (number <= low) return std::strong_ordering::greater;
  if (number >= high) return std::strong_ordering::less;
  return Root(number).sign_of(polynomial) * first_sign <=> 0;
}

std::strong_ordering operator<=>(const Root& a, const Root& b) {
  if (a.isolation_ && a.isolation_ == b.isolation_) return std::strong_ordering::equal;
  if (b.is_at_hand()) return a.compare(*b.value_);
  if (a.is_at_hand()) return 0 <=> b.compare(*a.value_);
  const auto& [polynomial, low, high, first_sign] = *b.isolation_;
  if (a.compare(low) <= 0) return std::strong_ordering::less;
  if (a.compare(high) >= 0) return std::strong_ordering::greater;
  return 0 <=> a.sign_of(polynomial) * first_sign;
}

std::vector<Root> roots_between(const Polynomial& polynomial, const Real& low, const Real& high) {
  if (polynomial.degree() == 0 || low >= high) return {};
  const auto if_inside = [&](Real root) {
    return low < root && root < high ? std::vector<Root>{std::move(root)} : std::vector<Root>{};
  };
  if (polynomial.degree() == 1) return if_inside(mean_of_roots(polynomial));
  // So a ball that has just bounced lands again without any search.
  if (polynomial.degree() == 2 && polynomial.sign_at(low) == 0) {
    return if_inside((2 * mean_of_roots(polynomial)) - low);
  }
  const SturmChain chain(polynomial, polynomial.derivative());
  if (chain.last().degree() > 0) return roots_between(polynomial / chain.last(), low, high);
  std::vector<Root> roots;
  for (auto& [from, to] : chain.isolate(low, high)) {
    roots.push_back(from == to ? Root(from) : Root(polynomial, from, to));
  }
  return roots;
}

}  // namespace snapcheck
