// Zassenhaus's method: factor modulo a small prime, lift those factors to a large power of it, and
// find which of them multiply to factors over the integers.

#include "number/factor.hpp"
#include "number/modular.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using modular::Coefficients;
using modular::Ring;

/// Sets of modular factors that are looked at, which takes about a second.
constexpr std::size_t most_combinations = 200'000'000;

Coefficients without_denominators(const Polynomial& polynomial) {
  Integer common = 1;
  for (const Real& each : polynomial.coefficients()) {
    common = lcm(common, Fraction::of(each.rational()).denominator);
  }
  Coefficients result;
  for (const Real& each : polynomial.coefficients()) {
    const auto [numerator, denominator] = Fraction::of(each.rational());
    result.push_back(numerator * (common / denominator));
  }
  return result;
}

std::vector<Polynomial> factors_of_quadratic(const Polynomial& polynomial, const Coefficients& f,
                                             const Integer& discriminant) {
  const Integer root = sqrt(abs(discriminant));
  if (root * root != discriminant) return {polynomial};
  const auto factor = [&](const Integer& offset) {
    return Polynomial(std::vector<Real>{Fraction{f[1] + offset, 2 * f[2]}.value(), 1});
  };
  return {factor(root), factor(-root)};
}

unsigned prime_after(unsigned number) {
  for (unsigned candidate = number + 1;; ++candidate) {
    unsigned divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor != 0) ++divisor;
    if (divisor * divisor > candidate) return candidate;
  }
}

struct Splitting {
  Ring field;
  std::vector<Coefficients> factors;
};

/// Of a few primes that keep the roots apart, the one with the fewest factors.
std::optional<Splitting> best_splitting(const Coefficients& f, std::size_t patience) {
  std::optional<Splitting> best;
  auto prime = static_cast<unsigned>(8 * f.size());
  for (std::size_t wanted = 3; wanted > 0 && patience > 0 && (!best || best->factors.size() > 1);) {
    prime = prime_after(prime);
    const Ring field{prime};
    const Coefficients reduced = field.reduced(f);
    if (reduced.size() < f.size() ||
        field.gcd(reduced, field.reduced(modular::derivative_of(reduced))).size() > 1) {
      --patience;
      continue;
    }
    --wanted;
    std::vector<Coefficients> factors = modular::factors_of(field.monic(reduced), field);
    if (!best || factors.size() < best->factors.size()) best = {field, std::move(factors)};
  }
  return best;
}

/// Finds the sets of lifted factors whose products are true factors, the smallest first.
class Recombination {
 public:
  Recombination(const Polynomial& polynomial, const Coefficients& f, const Splitting& splitting)
      : rest_(polynomial), leading_(f.back()), ring_(splitting.field) {
    // Mignotte's bound on a factor, with room for its value at 3.
    for (const Integer& coefficient : f) bound_ = std::max(bound_, bits_of(coefficient));
    bound_ += 4 * f.size();
    std::size_t squarings = 0;
    for (; bits_of(ring_.modulus) <= bound_ + 66; ++squarings) ring_.modulus *= ring_.modulus;
    for (const Coefficients& factor : splitting.factors) {
      Coefficients lifted = modular::lifted(factor, f, splitting.field, squarings);
      const std::uint64_t weight = weight_of(lifted, f);
      pieces_.push_back({std::move(lifted), weight});
    }
  }

  std::vector<Polynomial> run() && {
    for (std::size_t size = 1; 2 * size <= pieces_.size();) {
      chosen_.assign(size, 0);
      if (!choose(size, pieces_.size(), 0)) ++size;
    }
    found_.push_back(std::move(rest_));
    return std::move(found_);
  }

 private:
  struct Piece {
    Coefficients factor;
    std::uint64_t weight;
  };

  /// The value of f g' / g at 3, as a fraction of the modulus. That adds up over the factors of g,
  /// and is next to 0 for a true factor. So most sets are ruled out by adding machine words.
  std::uint64_t weight_of(const Coefficients& g, const Coefficients& f) const {
    const Coefficients product =
        ring_.product(ring_.divide(f, g).quotient, modular::derivative_of(g));
    Integer value;
    for (std::size_t power = product.size(); power-- > 0;) value = (3 * value) + product[power];
    return static_cast<std::uint64_t>((ring_.reduced(value) << 64U) / ring_.modulus);
  }

  /// Chooses `left` more pieces among the first `count`. Returns whether that split off a factor.
  bool choose(std::size_t left, std::size_t count, std::uint64_t weight) {
    if (left == 0) return weight + chosen_.size() + 1 <= chosen_.size() + 2 && try_chosen();
    combinations_ += count + 1 - left;
    if (combinations_ > most_combinations) {
      throw LimitExceeded(formatted("an irrational number is at or past the degree limit of {}",
                                    limits::algebraic_degree));
    }
    for (std::size_t i = left - 1; i < count; ++i) {
      chosen_[chosen_.size() - left] = i;
      if (choose(left - 1, i, weight + pieces_[i].weight)) return true;
    }
    return false;
  }

  bool try_chosen() {
    Coefficients product{leading_};
    for (const std::size_t i : chosen_) product = ring_.product(product, pieces_[i].factor);
    std::vector<Real> coefficients;
    for (Integer& each : product) {
      if (2 * each > ring_.modulus) each -= ring_.modulus;
      if (bits_of(each) > bound_) return false;
      coefficients.emplace_back(Fraction{each, leading_}.value());
    }
    Polynomial factor(std::move(coefficients));
    if (!(rest_ % factor).is_zero()) return false;
    rest_ = rest_ / factor;
    found_.push_back(std::move(factor));
    for (const std::size_t i : chosen_) {
      pieces_.erase(pieces_.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return true;
  }

  Polynomial rest_;
  Integer leading_;
  Ring ring_;
  std::size_t bound_ = 0;  ///< In bits.
  std::vector<Piece> pieces_;
  std::vector<std::size_t> chosen_;  ///< Into pieces_, falling.
  std::size_t combinations_ = 0;
  std::vector<Polynomial> found_;
};

}  // namespace

std::optional<std::vector<Polynomial>> rational_factors_of(const Polynomial& polynomial,
                                                           std::size_t patience) {
  const Coefficients f = without_denominators(polynomial);
  if (polynomial.degree() == 2) {
    const Integer discriminant = (f[1] * f[1]) - (4 * f[0] * f[2]);
    if (discriminant == 0) return std::nullopt;
    return factors_of_quadratic(polynomial, f, discriminant);
  }
  const std::optional<Splitting> splitting = best_splitting(f, patience);
  if (!splitting) return std::nullopt;
  if (splitting->factors.size() == 1) return std::vector{polynomial};
  return Recombination(polynomial, f, *splitting).run();
}

}  // namespace snapcheck
