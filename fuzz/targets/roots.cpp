// The target `roots`: polynomials that are built from their roots, and the numbers that those make.

#include "fuzz/generate/choices.hpp"
#include "fuzz/targets/targets.hpp"
#include "number/root.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

/// (x - centre)^degree = offset, with a degree of 1 to 3.
struct Factor {
  Rational centre;
  Rational offset;
  Index degree;
  Index repeats;

  Polynomial polynomial() const {
    Polynomial power(Real(1));
    for (Index i = 0; i < degree; ++i)
      power = power * (Polynomial::variable() - Polynomial(centre));
    return power - Polynomial(offset);
  }
  std::size_t real_roots() const {
    return degree != 2 ? 1 : static_cast<std::size_t>(offset.sign() + 1);
  }
};

/// Every root lies within this.
constexpr std::int64_t reach = 100;

std::vector<Factor> factors_of(Bytes input) {
  Choices choices(input);
  std::vector<Factor> factors(choices.between(1, 3));
  for (Factor& factor : factors) {
    factor.degree = choices.between(1, 3);
    factor.offset = Rational(choices.below(16), 2) - 1;
    factor.centre = Rational(choices.below(9), 2) - 2;
    factor.repeats = choices.between(1, 2);
    factor.centre += choices.one_of<Rational>({0, 0, {1, 1000}, Rational::power_of_ten(-30)});
  }
  return factors;
}

void require(bool holds, std::string_view law) {
  if (!holds) throw Violation(formatted("this fails: {}", law));
}

void check_field(const Real& a, const Real& b) {
  require((a + b) - b == a && a * b == b * a, "(a + b) - b = a");
  require(b == 0 || (a / b) * b == a, "(a / b) * b = a");
  require((a + b) * (a - b) == (a * a) - (b * b), "(a + b)(a - b) = aa - bb");
  require((a <=> b) == ((a - b).sign() <=> 0), "a < b when a - b < 0");
  require(((a + b) - b).str() == a.str() && ((a + b) - a - b).is_rational(),
          "a number has one form");
  require(a >= b || (a < between(a, b) && between(a, b) < b), "a rational lies between");
}

}  // namespace

void check_roots(Bytes input) {
  try {
    Polynomial product(Real(1));
    std::vector<Real> known;
    for (const Factor& factor : factors_of(input)) {
      const std::vector<Root> own = roots_between(factor.polynomial(), -reach, reach);
      require(own.size() == factor.real_roots(), "a factor has its number of roots");
      for (const Root& root : own) {
        require(factor.polynomial()(root.value()) == 0, "a polynomial is 0 at its root");
        if (!contains(known, root.value())) known.push_back(root.value());
      }
      for (Index i = 0; i < factor.repeats; ++i) product = product * factor.polynomial();
    }
    std::sort(known.begin(), known.end());
    const std::vector<Root> roots = roots_between(product, -reach, reach);
    require(roots.size() == known.size(), "a product has the roots of its factors");
    for (std::size_t i = 0; i < roots.size(); ++i) {
      require(roots[i] == Root(known[i]) && roots[i].sign_of(product) == 0,
              "roots compare before they are numbers");
      require(roots[i].value() == known[i], "and afterwards");
      check_field(roots[i].value(), known[(i + 1) % known.size()]);
    }
  } catch (const LimitExceeded&) {
    return;
  }
}

oracle::CaseText roots_case(Bytes input) {
  std::string product = "1";
  for (const Factor& factor : factors_of(input)) {
    product += formatted(" (^ (- (^ (- (x) {}) {}) {}) {})", factor.centre.str(), factor.degree,
                         factor.offset.str(), factor.repeats);
  }
  return {formatted(R"((define (domain roots) (:functions (x))
  (:durative-action run :duration () :condition (over all (>= (* {}) 0)) :effect (increase (x) #t))))",
                    product),
          formatted("(define (problem p) (:init (= (x) {})) (:goal (and)))", -reach),
          formatted("0: (run) [{}]", 2 * reach)};
}

}  // namespace snapcheck::fuzz
