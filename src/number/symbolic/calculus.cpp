#include "number/symbolic/calculus.hpp"

#include <map>

#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"

namespace snapcheck::symbolic {
namespace {

using Kind = Kernel::Kind;

/// Uses the equation of a root to write a fixed form more simply, if it can.
Form snapped(const Form& form) {
  const Kernel* root = deepest_root(form);
  if (root == nullptr) return form;
  const Form residue = residue_of(*root);
  if (residue.is_zero()) return form;
  const Monomial& first = residue.monomials().front();
  const auto match = std::ranges::find(form.monomials(), first.factors, &Monomial::factors);
  if (match == form.monomials().end()) return form;
  Form rest = form - (residue * (match->coefficient / first.coefficient));
  return deepest_root(rest) != root || rest.size() <= form.size() ? rest : form;
}

class Substitution {
 public:
  /// One that evaluates snaps what it makes, and looks for poles.
  Substitution(const Image& image, std::size_t floor, bool evaluates)
      : image_(&image), floor_(floor), evaluates_(evaluates) {}

  Form operator()(const Form& form) {
    std::vector<Monomial> all;
    for (const auto& [coefficient, factors] : form.monomials()) {
      Monomial kept{coefficient};
      Form product = 1;
      for (const Factor& factor : factors) {
        const std::optional<Form>& image = image_of(*factor.kernel);
        if (!image) kept.factors.push_back(factor);
        if (image)
          product = product * power(factor.power < 0 ? checked(*image) : *image, factor.power);
      }
      append(all, (Form(std::move(kept)) * product).monomials());
    }
    Form result(std::move(all));
    return evaluates_ ? snapped(result) : result;
  }

 private:
  const std::optional<Form>& image_of(const Kernel& kernel) {
    if (const auto known = images_.find(&kernel); known != images_.end()) return known->second;
    std::optional<Form> image = (*image_)(kernel);
    if (!image && (kernel.varies || kernel.depth > floor_)) image = rebuilt(kernel);
    return images_[&kernel] = std::move(image);
  }

  std::optional<Form> rebuilt(const Kernel& kernel) {
    const auto operand = [&] { return (*this)(kernel.operands.back()); };
    switch (kernel.kind) {
      case Kind::group: return operand();
      case Kind::radical: return radical(checked(operand(), true), kernel.index);
      case Kind::exponential: return exp(operand());
      case Kind::logarithm: return log(checked(operand(), true));
      case Kind::sine: return sin(operand());
      case Kind::cosine: return cos(operand());
      case Kind::solution:
        return solution(flow_in(kernel), static_cast<std::size_t>(kernel.index), operand());
      default: return std::nullopt;
    }
  }

  /// Writes it as 0 if it is, so that a pole is not missed.
  Form checked(const Form& form, bool is_never_negative = false) const {
    if (!evaluates_ || form.varies()) return form;
    const int sign = Real(form).sign();
    if (sign < 0 && is_never_negative) run_away();
    return sign == 0 ? 0 : form;
  }

  const Image* image_;
  std::size_t floor_;
  bool evaluates_;
  std::map<const Kernel*, std::optional<Form>> images_;
};

Form at_time(const Form& curve, const Real& time, bool evaluates) {
  const Image image = [&](const Kernel& kernel) {
    return kernel.kind == Kind::since ? std::optional((time - kernel.number).form()) : std::nullopt;
  };
  return Substitution(image, std::numeric_limits<std::size_t>::max(), evaluates)(curve);
}

/// By the chain rule. `is_variable` tells the kernels whose derivative is 1.
Form derivative(const Form& form, const std::function<bool(const Kernel&)>& is_variable) {
  const auto of_kernel = [&](const Kernel& kernel) -> Form {
    if (kernel.kind == Kind::since || kernel.kind == Kind::unknown)
      return is_variable(kernel) ? 1 : 0;
    const Form& operand = kernel.operands.back();
    Form inner = derivative(operand, is_variable);
    if (inner.is_zero()) return 0;
    switch (kernel.kind) {
      case Kind::radical:
        return inner * power(form_of(kernel), 1 - kernel.index) * Rational(1, kernel.index);
      case Kind::exponential: return inner * form_of(kernel);
      case Kind::logarithm: return inner * power(operand, -1);
      case Kind::sine: return inner * cos(operand);
      case Kind::cosine: return -inner * sin(operand);
      case Kind::solution:
        return inner *
               rates_along(flow_in(kernel), operand)[static_cast<std::size_t>(kernel.index)];
      default: return inner;
    }
  };
  std::vector<Monomial> all;
  for (const Monomial& monomial : form.monomials()) {
    for (std::size_t i = 0; i < monomial.factors.size(); ++i) {
      const auto& [kernel, exponent] = monomial.factors[i];
      if (!kernel->varies) continue;
      Monomial others{monomial.coefficient * exponent, monomial.factors};
      others.factors.erase(others.factors.nth(i));
      const Form outer = Form(std::move(others)) * power(Form(kernel), exponent - 1);
      append(all, (outer * of_kernel(*kernel)).monomials());
    }
  }
  return Form(std::move(all));
}

}  // namespace

Form substituted(const Form& form, const Image& image, std::size_t floor) {
  return Substitution(image, floor, false)(form);
}

Form with_unknowns(const Form& form, std::span<const Form> values) {
  return substituted(form, [&](const Kernel& kernel) -> std::optional<Form> {
    if (kernel.kind == Kind::unknown) return values[static_cast<std::size_t>(kernel.index)];
    return kernel.has_unknown ? std::nullopt : std::optional(form_of(kernel));
  });
}

Form with_time(const Form& form, const Form& time) {
  return substituted(form, [&](const Kernel& kernel) {
    return kernel.kind == Kind::since ? std::optional(short_sum(time, -kernel.operands[0]))
                                      : std::nullopt;
  });
}

Form value_at(const Form& curve, const Real& time) { return at_time(curve, time, true); }

Form residue_of(const Kernel& root) {
  return at_time(root.operands[0], Real(form_of(root)), false);
}

Form derivative(const Form& form) {
  return derivative(form, [](const Kernel& kernel) { return kernel.kind == Kind::since; });
}

Form partial_derivative(const Form& form, std::size_t unknown) {
  return derivative(form, [&](const Kernel& kernel) {
    return kernel.kind == Kind::unknown && static_cast<std::size_t>(kernel.index) == unknown;
  });
}

std::vector<Form> rates_along(const Kernel& flow, const Form& time) {
  std::vector<Form> rates = equations_of(flow).rates;
  std::vector<Form> values;
  values.reserve(rates.size());
  for (std::size_t i = 0; i < rates.size(); ++i) values.push_back(solution(flow, i, time));
  for (Form& rate : rates) rate = with_unknowns(with_time(rate, time), values);
  return rates;
}

std::vector<Real> origins_of(const Form& form) {
  std::vector<Real> origins;
  for (const Kernel* kernel : varying_kernels(form, Kind::since)) origins.push_back(kernel->number);
  return origins;
}

}  // namespace snapcheck::symbolic
