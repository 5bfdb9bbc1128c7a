#include "number/symbolic/roots.hpp"

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/identities.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"
#include "number/validated/search.hpp"

namespace snapcheck::symbolic {
namespace {

using Kind = Kernel::Kind;

constexpr std::size_t most_derivatives = 40;
constexpr std::size_t most_monomials = 500;

/// If all monomials have the time since one origin as a factor, the form without that.
std::optional<Form> without_time_factor(const Form& curve) {
  const std::vector<const Kernel*> times = varying_kernels(curve, Kind::since);
  const auto has_it = [&](const Monomial& monomial) {
    return std::ranges::any_of(monomial.factors, [&](const Factor& each) {
      return each.kernel.get() == times.front() && each.power > 0;
    });
  };
  if (times.size() != 1 || !std::ranges::all_of(curve.monomials(), has_it)) return std::nullopt;
  return multiplied_out(curve, power(form_of(*times.front()), -1));
}

/// For a + c f(x), where f is monotonic, a form with the same sign that has x in the place of f(x).
std::optional<Form> without_outer_function(const Form& curve) {
  const Form varying = curve.varying_part();
  if (varying.size() != 1) return std::nullopt;
  const Monomial function = varying.monomials().front().varying_part();
  if (function.factors.size() != 1) return std::nullopt;
  const auto& [kernel, exponent] = function.factors.front();
  if (kernel->kind != Kind::exponential && kernel->kind != Kind::radical &&
      (kernel->kind != Kind::logarithm || exponent != 1)) {
    return std::nullopt;
  }
  const Form factor(varying.monomials().front().fixed_part());
  const int side = validated::sign_of(factor);
  if (side == 0) return curve.fixed_part();
  const Form& inner = kernel->operands[0];
  const Real target(-curve.fixed_part() * power(factor, -1));
  if (kernel->kind == Kind::logarithm) return (inner - exp(target.form())) * side;
  const int target_side = target.sign();
  const bool reaches_zero = kernel->kind == Kind::radical && exponent > 0;
  if (target_side < 0 || (target_side == 0 && !reaches_zero)) return side;
  if (target_side == 0) return inner * side;
  if (kernel->kind == Kind::exponential) return (inner - log(target.form())) * side;
  // The root of an enclosed square is not written as the number itself.
  if (!target.is_exact()) return std::nullopt;
  return (inner - power(target.form(), Rational(kernel->index, exponent))) *
         (exponent > 0 ? side : -side);
}

Form with_same_sign(Form curve) {
  for (;;) {
    std::optional<Form> simpler = without_time_factor(curve);
    if (!simpler) simpler = without_outer_function(curve);
    if (!simpler) return curve;
    curve = std::move(*simpler);
  }
}

/// The first derivative that is not 0 at a time. If all are, its sign is 0.
struct Departure {
  std::size_t order = 0;
  int sign = 0;
};

Departure departure_of(Form curve, const Real& time) try {
  for (std::size_t order = 0; order <= most_derivatives && curve.size() <= most_monomials;
       ++order) {
    if (const int sign = Real(value_at(curve, time)).sign(); sign != 0) return {order, sign};
    if (curve.is_zero() || (order > 0 && is_always_zero(curve))) return {order, 0};
    curve = derivative(curve);
  }
  leave_open();
} catch (const Undecided& undecided) {
  if (undecided.topic != Undecided::Topic::course) throw;
  throw Undecided(Undecided::Topic::comparison,
                  "cannot be followed from a point where it is not smooth");
}

/// Of a linear form, if the form is then written as 0 there.
std::optional<Real> linear_root(const Form& curve) {
  const Form slope = derivative(curve);
  if (slope.varies() || validated::quick_sign(slope) == 0) return std::nullopt;
  const Real origin = origins_of(curve).front();
  Real root = origin + Real(-value_at(curve, origin) * power(slope, -1));
  return value_at(curve, root).is_zero() ? std::optional(std::move(root)) : std::nullopt;
}

}  // namespace

Form with_same_roots(const Form& curve) {
  Form simpler = with_same_sign(curve);
  if (simpler.size() != 1) return simpler;
  const Monomial varying = simpler.monomials().front().varying_part();
  if (varying.factors.size() != 1 || varying.factors.front().power < 2) return simpler;
  if (validated::sign_of(Form(simpler.monomials().front().fixed_part())) == 0) return 0;
  const Kernel& base = *varying.factors.front().kernel;
  return with_same_roots(base.kind == Kind::group ? base.operands[0] : form_of(base));
}

int sign_after(const Form& curve, const Real& time) {
  return departure_of(with_same_sign(curve), time).sign;
}

std::optional<Real> next_stop(const Form& curve, const Real& after, const Real& until) {
  if (!curve.varies()) return std::nullopt;
  if (std::optional<Real> root = linear_root(curve)) return *root > after ? root : std::nullopt;
  const Departure departure = departure_of(curve, after);
  if (departure.sign == 0) return std::nullopt;
  return validated::search(curve, after, until, departure.order);
}

}  // namespace snapcheck::symbolic
