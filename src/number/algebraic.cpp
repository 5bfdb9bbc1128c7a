#include "number/algebraic.hpp"

#include "number/generator.hpp"
#include "support/limits.hpp"

namespace snapcheck::algebraic {
namespace {

/// Two numbers as polynomials in the later of their generators.
struct Operands {
  Operands(Real a, Real b) {
    make_independent({&a, &b});
    for (const Real* number : {&a, &b}) {
      const Algebraic* each = number->algebraic();
      if (each != nullptr && (!generator || each->generator->rank > generator->rank)) {
        generator = each->generator;
      }
    }
    first = in_terms_of(a, generator.get());
    second = in_terms_of(b, generator.get());
  }

  std::shared_ptr<const Generator> generator;
  Polynomial first;
  Polynomial second;
};

Enclosure enclose(const Generator& generator, Bits bits) {
  const std::scoped_lock lock(generator.mutex);
  std::optional<Enclosure>& known = generator.narrowest;
  if (known && known->bits() >= bits) return known->rounded(bits);
  const Polynomial& polynomial = generator.polynomial;
  const auto& [low, high] = generator.bounds;
  const Polynomial slope = polynomial.derivative();
  const Differentiable function{
      [&](const Enclosure& x) { return algebraic::enclose(polynomial, x); },
      [&](const Enclosure& x) { return algebraic::enclose(slope, x); }};
  const Enclosure range =
      known ? known->rounded(bits) : hull(Enclosure(low, bits), Enclosure(high, bits));
  known = narrowed(range, function, generator.bounds, generator.first_sign);
  return *known;
}

bool are_alike(const Polynomial& a, const Polynomial& b) {
  return std::ranges::equal(a.coefficients(), b.coefficients(), [](const Real& x, const Real& y) {
    return algebraic::are_alike(x, y);
  });
}

/// An irrational number times a rational that is not 0.
Real scaled(const Real& number, const Real& factor) {
  if (factor == 1) return number;
  const auto& [generator, polynomial, basis] = *number.algebraic();
  return Real(Algebraic{generator, polynomial * factor, basis});
}

}  // namespace

Real sum(const Real& a, const Real& b, int factor) {
  if (b == 0) return a;
  const Operands both(a, b);
  return value_at(both.generator, factor > 0 ? both.first + both.second : both.first - both.second);
}

Real product(const Real& a, const Real& b) {
  if (a == 0 || b == 0) return 0;
  if (a.is_rational() != b.is_rational()) return a.is_rational() ? scaled(b, a) : scaled(a, b);
  const Operands both(a, b);
  Polynomial result = both.first * both.second;
  if (both.generator) result = result % both.generator->polynomial;
  return value_at(both.generator, std::move(result));
}

Real inverse(const Real& number) {
  const auto& [generator, polynomial, basis] = *number.algebraic();
  return value_at(generator, inverse_modulo(polynomial, generator->polynomial));
}

Enclosure enclose(const Real& number, Bits bits) {
  const Algebraic* form = number.algebraic();
  if (form == nullptr) return {number.rational(), bits};
  return enclose(form->polynomial, enclose(*form->generator, bits));
}

Enclosure enclose(const Polynomial& polynomial, const Enclosure& x) {
  Enclosure value;
  for (std::size_t i = polynomial.coefficients().size(); i-- > 0;)
    value = (value * x) + enclose(polynomial.coefficients()[i], x.bits());
  return value;
}

bool are_alike(const Real& a, const Real& b) {
  const Algebraic* x = a.algebraic();
  const Algebraic* y = b.algebraic();
  if (x == nullptr || y == nullptr) return x == y && a.rational() == b.rational();
  const Generator& g = *x->generator;
  const Generator& h = *y->generator;
  return are_alike(x->polynomial, y->polynomial) &&
         (&g == &h || (g.bounds.low == h.bounds.low && g.bounds.high == h.bounds.high &&
                       are_alike(g.polynomial, h.polynomial)));
}

std::uint64_t hash_of(const Real& number) {
  const Algebraic* form = number.algebraic();
  if (form == nullptr) return number.rational().hash();
  std::uint64_t hash = hash_of(form->generator->polynomial.coefficient(0));
  for (const Real& part : form->polynomial.coefficients()) hash = mix(hash, hash_of(part));
  return hash;
}

std::size_t joint_degree(std::span<const Real> numbers) {
  Basis all;
  for (const Real& number : numbers) add_generators(all, number);
  // Each generator at least doubles it, and a long product would overflow.
  return all.size() > 8 ? std::numeric_limits<std::uint32_t>::max() : degree_of(all);
}

}  // namespace snapcheck::algebraic
