#include "number/validated/evaluate.hpp"

#include <cmath>

#include "number/algebraic.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/identities.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/sampler.hpp"

namespace snapcheck::validated {
namespace {

using symbolic::Form;
using symbolic::Kernel;
using symbolic::Monomial;
using Kind = Kernel::Kind;

/// These two need the kernels to have been worked out.
Enclosure value_of(const Monomial& monomial, Bits bits) {
  Enclosure product(monomial.coefficient, bits);
  for (const auto& [kernel, exponent] : monomial.factors)
    product = product * power(kernel->enclosure->rounded(bits), exponent);
  return product;
}

Enclosure value_of(const Form& form, Bits bits) {
  Enclosure sum(0, bits);
  for (const Monomial& monomial : form.monomials()) sum += value_of(monomial, bits);
  return sum;
}

Enclosure value_of(const Kernel& kernel, Bits bits) {
  const auto operand = [&](std::size_t i) { return value_of(kernel.operands[i], bits); };
  switch (kernel.kind) {
    case Kind::exact: return algebraic::enclose(kernel.number, bits);
    case Kind::radical: return radical(operand(0), kernel.index);
    case Kind::exponential: return exp(operand(0));
    case Kind::logarithm: return log(operand(0));
    case Kind::sine: return sin(operand(0));
    case Kind::cosine: return cos(operand(0));
    case Kind::minimum: return least(operand(0), operand(1));
    case Kind::solution:
      return trajectory_of(symbolic::flow_in(kernel), bits)
          .at(static_cast<std::size_t>(kernel.index), operand(1));
    case Kind::root:
      if (kernel.enclosure && kernel.enclosure->bits() >= bits) return *kernel.enclosure;
      return Sampler(kernel.operands[0], bits)
          .root_in(
              kernel.enclosure ? kernel.enclosure->rounded(bits) : hull(operand(1), operand(2)),
              {*kernel.operands[1].rational(), *kernel.operands[2].rational()}, kernel.index);
    default: return operand(0);
  }
}

/// Works out all fixed kernels in it, each after those below it. A plan's history is too deep for
/// recursion.
void work_out(const Form& form, Bits bits) {
  struct Visit {
    const Kernel* kernel;
    bool is_ready;
  };
  std::vector<Visit> pending;
  const auto add = [&](const Kernel& kernel) {
    if (kernel.bits < bits) pending.push_back({&kernel, false});
  };
  for_each_kernel(form, add);
  while (!pending.empty()) {
    const Kernel& kernel = *pending.back().kernel;
    if (kernel.bits < bits && !std::exchange(pending.back().is_ready, true)) {
      for (const Form& operand : kernel.operands) for_each_kernel(operand, add);
      continue;
    }
    pending.pop_back();
    if (kernel.bits >= bits) continue;
    if (!kernel.varies && kernel.kind != Kind::flow) {
      const Enclosure value = value_of(kernel, bits);
      kernel.enclosure = kernel.enclosure ? common_part(*kernel.enclosure, value) : value;
    }
    kernel.bits = bits;
  }
}

/// For how many bits an enclosure of a form is 0, beside 1 and the form's greatest monomial.
double vanishing_bits(const Enclosure& value, const Form& form) {
  double scale = 0;
  for (const Monomial& each : form.monomials())
    scale = std::max(scale, enclose(Form(each), first_bits).scale());
  return value.is_bounded() ? scale - value.scale() : 0;
}

}  // namespace

Enclosure enclose(const Form& fixed, Bits bits) {
  const auto lock = symbolic::lock_kernels();
  work_out(fixed, bits);
  return value_of(fixed, bits);
}

Enclosure enclose(const Real& number, Bits bits) {
  return number.is_exact() ? algebraic::enclose(number, bits) : enclose(number.form(), bits);
}

int sign_of(const Form& fixed) {
  if (const Rational* number = fixed.rational()) return number->sign();
  bool has_tried_algebra = false;
  return with_rising_precision([&](Bits bits) -> std::optional<int> {
    const Enclosure value = enclose(fixed, bits);
    if (value.sign() != 0) return value.sign();
    const double vanishing = vanishing_bits(value, fixed);
    if (vanishing > first_bits / 2.0 && !std::exchange(has_tried_algebra, true) &&
        symbolic::is_provably_zero(fixed)) {
      return 0;
    }
    if (bits >= finest_bits && vanishing > finest_bits) leave_open();
    return std::nullopt;
  });
}

int quick_sign(const Form& fixed) {
  if (const Rational* number = fixed.rational()) return number->sign();
  return with_rising_precision([&](Bits bits) -> std::optional<int> {
    const Enclosure value = enclose(fixed, bits);
    const bool is_done = value.sign() != 0 || vanishing_bits(value, fixed) > first_bits;
    return is_done ? std::optional(value.sign()) : std::nullopt;
  });
}

}  // namespace snapcheck::validated
