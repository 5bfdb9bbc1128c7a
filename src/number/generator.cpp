#include "number/generator.hpp"

#include <atomic>
#include <deque>

#include "number/factor.hpp"
#include "number/integer.hpp"
#include "number/sturm.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using GeneratorPointer = std::shared_ptr<const Generator>;

std::uint64_t next_rank() {
  static std::atomic<std::uint64_t> made = 0;
  return ++made;
}

bool by_rank(const GeneratorPointer& a, const GeneratorPointer& b) { return a->rank < b->rank; }

bool includes(const Basis& all, const Basis& some) {
  return std::includes(all.begin(), all.end(), some.begin(), some.end(), by_rank);
}

Real value_of(const GeneratorPointer& generator) {
  return value_at(generator, Polynomial::variable());
}

void check_algebraic_degree(std::size_t degree, std::size_t most) {
  if (degree <= most) return;
  throw LimitExceeded(
      formatted("an irrational number is past the degree limit of {}", limits::algebraic_degree));
}

/// No root of a monic polynomial is as far from 0.
Rational bound_on_roots(const Polynomial& polynomial) {
  Rational bound = 2;
  for (const Real& coefficient : polynomial.coefficients()) {
    bound = std::max(bound, abs(approximation(coefficient, 0)).floor() + 3);
  }
  return bound;
}

/// The first root above `low` of a monic irreducible polynomial.
Real adjoin(const Polynomial& polynomial, const Real& low) {
  Real mean = mean_of_roots(polynomial);
  if (polynomial.degree() == 1) return mean;
  // With its roots centred, the polynomial of t plus the root of 3 does not mention t.
  Polynomial centred = polynomial(Polynomial::variable() + Polynomial(mean));
  const Rational bound = bound_on_roots(centred);
  const SturmChain chain(centred, centred.derivative());
  const auto all = chain.isolate(-bound, bound);
  const int above = chain.count(low - mean, bound);
  const auto& [from, to] = all.at(all.size() - static_cast<std::size_t>(above));
  return mean + value_of(std::make_shared<const Generator>(std::move(centred),
                                                           Bounds{from.rational(), to.rational()}));
}

/// How far the roots of a monic quadratic are from their mean, squared, if that is rational.
std::optional<Rational> square_of_spread(const Polynomial& polynomial) {
  if (polynomial.degree() != 2) return std::nullopt;
  const Real mean = mean_of_roots(polynomial);
  const Real square = (mean * mean) - polynomial.coefficient(0);
  return square.is_rational() ? std::optional(square.rational()) : std::nullopt;
}

/// As factors_of(), if the polynomial and the generators are all about square roots of rationals.
/// Those are independent unless some have a rational product, which is far quicker to tell.
std::optional<std::vector<Polynomial>> factors_by_squares(const Polynomial& polynomial,
                                                          const Basis& basis) {
  const std::optional<Rational> square = square_of_spread(polynomial);
  if (!square) return std::nullopt;
  std::vector<std::pair<Real, Rational>> products{{1, 1}};  // Of generators, each with its square.
  for (const GeneratorPointer& generator : basis) {
    const std::optional<Rational> factor = square_of_spread(generator->polynomial);
    if (!factor) return std::nullopt;
    for (const auto& [product, its_square] : std::vector(products))
      products.emplace_back(value_at(generator, Polynomial::variable() * product),
                            its_square * *factor);
  }
  for (const auto& [product, its_square] : products) {
    const auto [numerator, denominator] = Fraction::of(*square / its_square);
    const Fraction root{sqrt(numerator), sqrt(denominator)};
    if (root.numerator * root.numerator != numerator ||
        root.denominator * root.denominator != denominator)
      continue;
    const Polynomial centred = Polynomial::variable() - Polynomial(mean_of_roots(polynomial));
    const Polynomial spread(product * root.value());
    return std::vector{centred - spread, centred + spread};
  }
  return std::vector{polynomial};
}

/// Of the factors over the basis, the one with the polynomial's only root between the two.
Polynomial factor_with_root(const Polynomial& polynomial, const Basis& basis, const Real& low,
                            const Real& high) {
  // Past this, factoring would take long, and is unlikely to come back within the limit.
  check_algebraic_degree(degree_of(basis) * polynomial.degree(), 4 * limits::algebraic_degree);
  std::optional<std::vector<Polynomial>> quick = factors_by_squares(polynomial, basis);
  const std::vector<Polynomial> factors = quick ? std::move(*quick) : factors_of(polynomial, basis);
  const auto found = std::find_if(factors.begin(), factors.end() - 1, [&](const Polynomial& each) {
    return sign_beside(each, low, Side::after) != sign_beside(each, high, Side::before);
  });
  check_algebraic_degree(degree_of(basis) * found->degree(), limits::algebraic_degree);
  return *found;
}

/// How some generators are made independent: those that go, each with what takes its place.
struct Rewriting {
  Basis generators;
  std::vector<std::pair<const Generator*, Real>> images{};
  bool has_failed = false;  ///< They are past the limits together.

  const Real* image_of(const Generator* generator) const {
    const auto found = std::ranges::find(images, generator, [](const auto& e) { return e.first; });
    return found == images.end() ? nullptr : &found->second;
  }

  Polynomial operator()(const Polynomial& polynomial) const {
    std::vector<Real> coefficients;
    for (const Real& each : polynomial.coefficients()) coefficients.push_back((*this)(each));
    return Polynomial(std::move(coefficients));
  }

  Real operator()(const Real& number) const {
    const Algebraic* form = number.algebraic();
    const auto goes = [&](const GeneratorPointer& each) { return image_of(each.get()) != nullptr; };
    if (form == nullptr || std::ranges::none_of(form->basis, goes)) return number;
    const Real* image = image_of(form->generator.get());
    return (*this)(form->polynomial)(image == nullptr ? value_of(form->generator) : *image);
  }
};

/// The latest rewritings of this thread. They save work, and change no result.
class Recent {
 public:
  static const Rewriting* find(const Basis& generators) {
    const auto found = std::ranges::find_if(all(), [&](const Rewriting& each) {
      return each.images.empty() && !each.has_failed ? includes(each.generators, generators)
                                                     : each.generators == generators;
    });
    return found == all().end() ? nullptr : &*found;
  }

  static void add(Rewriting rewriting) {
    constexpr std::size_t most = 256;
    if (all().size() == most) all().pop_back();
    all().push_front(std::move(rewriting));
  }

 private:
  static std::deque<Rewriting>& all() {
    thread_local std::deque<Rewriting> rewritings;
    return rewritings;
  }
};

/// A generator of the basis that is the same root of the same polynomial, if there is one.
std::optional<Real> twin_in(const Basis& basis, const Polynomial& polynomial,
                            const Bounds& bounds) {
  for (const GeneratorPointer& other : basis) {
    if (other->polynomial != polynomial) continue;
    if (Real twin = value_of(other); bounds.low < twin && twin < bounds.high) return twin;
  }
  return std::nullopt;
}

/// What must take a generator's place beside a basis, if it cannot just join it.
std::optional<Real> image_beside(const Basis& basis, const Generator& generator,
                                 const Rewriting& so_far) {
  const Basis own = basis_of(generator.polynomial);
  const bool is_intact = includes(basis, own);
  if (is_intact && basis.size() == own.size()) return std::nullopt;
  const Polynomial polynomial = so_far(generator.polynomial);
  if (std::optional<Real> twin = twin_in(basis, polynomial, generator.bounds)) return twin;
  const auto& [low, high] = generator.bounds;
  const Polynomial factor = factor_with_root(polynomial, basis, low, high);
  if (is_intact && factor.degree() == polynomial.degree()) return std::nullopt;
  return adjoin(factor, low);
}

Rewriting new_rewriting(const Basis& generators) {
  Rewriting rewriting{generators};
  Basis basis;
  for (const GeneratorPointer& generator : generators) {
    const std::optional<Real> image = image_beside(basis, *generator, rewriting);
    if (image) rewriting.images.emplace_back(generator.get(), *image);
    add_generators(basis, image ? *image : value_of(generator));
    if (basis.size() > 1 && Recent::find(basis) == nullptr) Recent::add({basis});
  }
  if (!rewriting.images.empty()) Recent::add(rewriting);
  return rewriting;
}

Rewriting rewriting_for(const Basis& generators) {
  if (const Rewriting* known = Recent::find(generators)) {
    if (known->has_failed)
      throw LimitExceeded("some irrational numbers are past the limits together");
    return *known;
  }
  try {
    return new_rewriting(generators);
  } catch (const LimitExceeded&) {
    Recent::add({generators, {}, true});
    throw;
  }
}

}  // namespace

Generator::Generator(Polynomial irreducible, Bounds isolating)
    : rank(next_rank()),
      polynomial(std::move(irreducible)),
      bounds(std::move(isolating)),
      first_sign(polynomial.sign_at(bounds.low)) {}

void add_generators(Basis& basis, const Real& number) {
  if (number.is_rational()) return;
  for (const GeneratorPointer& generator : number.algebraic()->basis) {
    const auto place = std::lower_bound(basis.begin(), basis.end(), generator, by_rank);
    if (place == basis.end() || *place != generator) basis.insert(place, generator);
  }
}

Basis basis_of(const Polynomial& polynomial) {
  Basis basis;
  for (const Real& coefficient : polynomial.coefficients()) add_generators(basis, coefficient);
  return basis;
}

std::size_t degree_of(const Basis& basis) {
  std::size_t degree = 1;
  for (const GeneratorPointer& generator : basis) degree *= generator->polynomial.degree();
  return degree;
}

Real value_at(const GeneratorPointer& generator, Polynomial polynomial) {
  if (polynomial.degree() == 0) return polynomial.leading();
  Basis basis = basis_of(polynomial);
  for (const Real& each : generator->polynomial.coefficients()) add_generators(basis, each);
  basis.push_back(generator);
  return Real(Algebraic{generator, std::move(polynomial), std::move(basis)});
}

Polynomial in_terms_of(const Real& number, const Generator* generator) {
  const Algebraic* form = number.algebraic();
  return form != nullptr && form->generator.get() == generator ? form->polynomial
                                                               : Polynomial(number);
}

void make_independent(const SmallVector<Real*, 2>& numbers) {
  Basis all;
  std::size_t most = 0;
  for (const Real* number : numbers) {
    add_generators(all, *number);
    if (!number->is_rational()) most = std::max(most, number->algebraic()->basis.size());
  }
  if (all.size() == most) return;
  const Rewriting rewriting = rewriting_for(all);
  for (Real* number : numbers) *number = rewriting(*number);
}

Real root_of(const Polynomial& polynomial, const Real& low, const Real& high) {
  const Polynomial monic = polynomial.monic();
  std::vector<Real> coefficients(monic.coefficients().begin(), monic.coefficients().end());
  SmallVector<Real*, 2> all;
  for (Real& coefficient : coefficients) all.push_back(&coefficient);
  make_independent(all);
  const Polynomial independent(std::move(coefficients));
  return adjoin(factor_with_root(independent, basis_of(independent), low, high), low);
}

}  // namespace snapcheck
