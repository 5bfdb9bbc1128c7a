#include "number/sturm.hpp"

namespace snapcheck {

int sign_beside(const Polynomial& polynomial, const Real& x, Side side) {
  const int sign = polynomial.sign_at(x);
  if (sign != 0 || polynomial.is_zero()) return sign;
  return static_cast<int>(side) * sign_beside(polynomial.derivative(), x, side);
}

Real mean_of_roots(const Polynomial& polynomial) {
  const std::size_t degree = polynomial.degree();
  return -polynomial.coefficient(degree - 1) /
         (polynomial.leading() * static_cast<std::int64_t>(degree));
}

SturmChain::SturmChain(Polynomial first, Polynomial second) {
  chain_.push_back(std::move(first));
  while (!second.is_zero()) {
    if (second.degree() == 0) {
      chain_.emplace_back(Real(second.leading().sign()));
      break;
    }
    // A positive factor changes no sign, and this one keeps the numbers short.
    chain_.push_back(second * (1 / abs(second.leading())));
    second = -(chain_[chain_.size() - 2] % chain_.back());
  }
}

int SturmChain::sign_changes(const Real& x, Side side) const {
  int changes = 0;
  int previous = 0;
  for (const Polynomial& each : chain_) {
    const int sign = sign_beside(each, x, side);
    if (sign * previous < 0) ++changes;
    previous = sign;
  }
  return changes;
}

int SturmChain::count(const Real& low, const Real& high) const {
  return sign_changes(low, Side::after) - sign_changes(high, Side::before);
}

std::vector<SturmChain::Interval> SturmChain::isolate(const Real& low, const Real& high) const {
  const Polynomial& polynomial = chain_.front();
  std::vector<Interval> found;
  for (std::vector<Interval> pending{{low, high}}; !pending.empty();) {
    const Interval next = std::move(pending.back());
    pending.pop_back();
    const int roots = next.low == next.high ? 1 : count(next.low, next.high);
    if (roots == 1) found.push_back(next);
    if (roots <= 1) continue;
    const Real cut =
        polynomial.degree() == 2 ? mean_of_roots(polynomial) : between(next.low, next.high);
    pending.push_back({cut, next.high});
    if (polynomial.sign_at(cut) == 0) pending.push_back({cut, cut});
    pending.push_back({next.low, cut});
  }
  return found;
}

}  // namespace snapcheck
