// Most kernels satisfy an equation in themselves and kernels that are less deep. The form is
// divided by those, from its deepest kernel down. If nothing is left, it is 0.

#include "number/symbolic/identities.hpp"

#include <map>

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"

namespace snapcheck::symbolic {
namespace {

using Kind = Kernel::Kind;

constexpr std::size_t most_kernels = 400;
constexpr std::size_t most_monomials = 1'000;
constexpr int most_degree = 64;
/// How often a proof may rest on another.
constexpr int most_nesting = 2;

/// A form as a polynomial in one kernel, times a power of that so that none is negative.
std::map<int, Form> by_powers(const Form& form, const Kernel& kernel) {
  std::map<int, std::vector<Monomial>> parts;
  for (Monomial monomial : form.monomials()) {
    const auto factor = std::ranges::find(monomial.factors, &kernel,
                                          [](const Factor& each) { return each.kernel.get(); });
    const int power = factor == monomial.factors.end() ? 0 : factor->power;
    if (power != 0) monomial.factors.erase(factor);
    parts[power].push_back(std::move(monomial));
  }
  std::map<int, Form> result;
  const int lowest = parts.empty() ? 0 : std::min(parts.begin()->first, 0);
  for (auto& [power, part] : parts) result.emplace(power - lowest, std::move(part));
  return result;
}

Form raw_power(const Kernel& kernel, int power) {
  if (power == 0) return Form(1);
  return Form(Monomial{1, {{kernel.shared_from_this(), power}}});
}

/// The remainder by a form that is 0, times a number that is not 0. If that would be long, it is
/// the form as it is.
Form remainder(const Form& form, const Form& zero, const Kernel& kernel) {
  std::map<int, Form> divisor = by_powers(zero, kernel);
  std::map<int, Form> rest = by_powers(form, kernel);
  if (divisor.empty() || rest.empty() || rest.rbegin()->first > most_degree) return form;
  const auto [degree, leading] = *divisor.rbegin();
  if (degree == 0 || leading.varies() || validated::quick_sign(leading) == 0) return form;
  divisor.erase(degree);
  while (!rest.empty() && rest.rbegin()->first >= degree) {
    const auto [top, factor] = *rest.rbegin();
    if (factor.size() * zero.size() > most_monomials) return form;
    rest.erase(top);
    for (auto& [power, part] : rest) part = multiplied_out(part, leading);
    for (const auto& [power, part] : divisor) {
      Form& target = rest[power + top - degree];
      target = target - multiplied_out(factor, part);
    }
  }
  Form result;
  for (const auto& [power, part] : rest)
    result = result + multiplied_out(part, raw_power(kernel, power));
  return result;
}

/// What is 0 by the definition of a kernel, or else 0 itself.
Form definition_of(const Kernel& kernel) {
  switch (kernel.kind) {
    case Kind::group: return form_of(kernel) - kernel.operands[0];
    case Kind::radical: return raw_power(kernel, kernel.index) - kernel.operands[0];
    case Kind::cosine: return raw_power(kernel, 2) + power(sin(kernel.operands[0]), 2) - 1;
    default: return 0;
  }
}

/// The deepest that comes after `last`. Null if there is none.
KernelPointer next_kernel(const Form& form, const Kernel* last) {
  const Kernel* next = nullptr;
  for_each_kernel(form, [&](const Kernel& each) {
    if (last != nullptr && !is_deeper(*last, each)) return;
    if (next == nullptr || is_deeper(each, *next)) next = &each;
  });
  return next == nullptr ? nullptr : next->shared_from_this();
}

/// Divides by what is 0 since the kernel rests on a root. That is for the deepest kernel in it to
/// do, unless another leaves nothing at once.
Form without_root_equation(const Form& form, const Kernel& kernel) {
  if (kernel.varies || kernel.deepest_root == nullptr || kernel.kind == Kind::group) return form;
  Form zero = residue_of(*kernel.deepest_root);
  for (KernelPointer each = next_kernel(zero, nullptr);
       each && each->deepest_root == kernel.deepest_root; each = next_kernel(zero, each.get())) {
    if (each->kind == Kind::group) zero = remainder(zero, definition_of(*each), *each);
  }
  const Form rest = remainder(form, zero, kernel);
  return next_kernel(zero, nullptr).get() == &kernel || rest.is_zero() ? rest : form;
}

/// Whether exact arithmetic shows that the exact kernels cancel, for each product of the others.
bool cancels_exactly(const Form& form) {
  std::vector<std::pair<Monomial, std::vector<Monomial>>> parts;
  for (const auto& [coefficient, factors] : form.monomials()) {
    Monomial exact{coefficient};
    Monomial others{1};
    for (const Factor& each : factors)
      (each.kernel->kind == Kind::exact ? exact : others).factors.push_back(each);
    auto part = std::ranges::find(parts, others, [](const auto& known) { return known.first; });
    if (part == parts.end()) part = parts.insert(part, {others, {}});
    part->second.push_back(std::move(exact));
  }
  const auto may_cancel = [](const auto& part) {
    return part.second.size() > 1 && validated::quick_sign(Form(part.second)) == 0;
  };
  const auto cancels = [](const auto& part) {
    Real sum;
    for (const auto& [coefficient, factors] : part.second) {
      Real product = coefficient;
      for (const auto& [kernel, power] : factors) {
        if (std::abs(power) > most_degree) return false;
        for (int i = 0; i < std::abs(power); ++i)
          product = power > 0 ? product * kernel->number : product / kernel->number;
      }
      sum += product;
    }
    return is_same(sum, 0);
  };
  return std::ranges::all_of(parts, may_cancel) && std::ranges::all_of(parts, cancels);
}

bool vanishes(Form form, int nesting);

/// Whether the form is a multiple of the root less some other way to write that root.
bool names_root_twice(const Form& form, const Kernel& root, int nesting) {
  std::map<int, Form> parts = by_powers(form, root);
  const Rational* factor = parts[1].rational();
  if (parts.rbegin()->first != 1 || factor == nullptr || *factor == 0 || parts[0].varies())
    return false;
  const Form other = parts[0] * (-1 / *factor);
  return validated::quick_sign(other - root.operands[1]) > 0 &&
         validated::quick_sign(other - root.operands[2]) < 0 &&
         vanishes(value_at(root.operands[0], Real(other)), nesting + 1);
}

/// Whether it has no pole, and no edge of a domain, at which a constant could become another.
bool is_entire(const Form& curve) {
  const auto is_harmless = [](const Factor& factor) {
    const Kernel& kernel = *factor.kernel;
    if (!kernel.varies) return true;
    return factor.power > 0 && kernel.kind != Kind::radical && kernel.kind != Kind::logarithm &&
           is_entire(kernel.operands.back());
  };
  return std::ranges::all_of(curve.monomials(), [&](const Monomial& monomial) {
    return std::ranges::all_of(monomial.factors, is_harmless);
  });
}

/// If the form is conserved while the time of a solution passes, its value when that began.
Form where_flow_began(const Form& form, const Kernel& kernel, int nesting) {
  if (form.varies()) return form;
  const Form& time = kernel.operands[1];
  const Image free_time = [&](const Kernel& each) -> std::optional<Form> {
    if (each.kind != Kind::solution) return std::nullopt;
    if (each.operands[1] != time) return form_of(each);
    return solution(flow_in(each), static_cast<std::size_t>(each.index), elapsed());
  };
  const Form curve = substituted(form, free_time, kernel.depth - 1);
  if (!is_entire(curve)) return form;
  return vanishes(derivative(curve), nesting + 1) ? value_at(curve, 0) : form;
}

bool vanishes(Form form, int nesting) {
  if (nesting > most_nesting) return form.is_zero();
  if (cancels_exactly(form)) return true;
  KernelPointer kernel;
  for (std::size_t count = 0; count < most_kernels && form.size() <= most_monomials; ++count) {
    kernel = next_kernel(form, kernel.get());
    if (!kernel) break;
    if (kernel->kind == Kind::root && names_root_twice(form, *kernel, nesting)) return true;
    if (kernel->kind == Kind::solution) form = where_flow_began(form, *kernel, nesting);
    form = without_root_equation(form, *kernel);
    form = remainder(form, definition_of(*kernel), *kernel);
  }
  return cancels_exactly(form);
}

}  // namespace

bool is_provably_zero(const Form& form) try {
  return vanishes(form, 0);
} catch (const LimitExceeded&) {
  return false;
}

bool is_always_zero(const Form& curve) {
  return is_provably_zero(origins_of(curve).size() > 1 ? with_time(curve, elapsed()) : curve);
}

}  // namespace snapcheck::symbolic
