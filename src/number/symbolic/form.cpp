#include "number/symbolic/form.hpp"

#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"

namespace snapcheck::symbolic {
namespace {

using enum Kernel::Kind;

// Past these, a form is long.
constexpr std::size_t most_monomials = 24;
constexpr std::size_t most_factors = 8;
constexpr int most_power = 1 << 16;
/// Of a form that varies, and so is never made compact. Twice this must fit an int.
constexpr int highest_power = 1 << 28;
/// Monomials that a product of varying forms is multiplied out to.
constexpr std::size_t most_in_product = 64;

bool comes_before(const Factor& a, const Factor& b) {
  return a.kernel == b.kernel ? a.power > b.power : is_deeper(*a.kernel, *b.kernel);
}

bool comes_before(const Monomial& a, const Monomial& b) {
  const auto [x, y] = std::ranges::mismatch(a.factors, b.factors);
  if (x == a.factors.end()) return false;
  return y == b.factors.end() || comes_before(*x, *y);
}

bool varies(const Factor& factor) { return factor.kernel->varies; }

/// What the monomial is a multiple of, if that is a group.
const Form* group_in(const Monomial& monomial) {
  if (monomial.factors.size() != 1) return nullptr;
  const auto& [kernel, power] = monomial.factors.front();
  return power == 1 && kernel->kind == group ? &kernel->operands.front() : nullptr;
}

/// Joins exponentials, cancels a radical against its power, and opens a group that stands alone.
Form simplified(Monomial monomial) {
  if (const Form* sum = group_in(monomial)) return *sum * monomial.coefficient;
  auto& factors = monomial.factors;
  for (auto first = factors.begin(); first != factors.end(); ++first) {
    const auto [kernel, exponent] = *first;
    if (kernel->kind == radical && exponent % kernel->index == 0) {
      factors.erase(first);
      return simplified(std::move(monomial)) * power(kernel->operands[0], exponent / kernel->index);
    }
    if (kernel->kind != exponential) continue;
    const auto second = std::find_if(first + 1, factors.end(), [&](const Factor& each) {
      return each.kernel->kind == exponential && varies(each) == varies(*first);
    });
    if (second == factors.end() && exponent == 1) continue;
    Form argument = kernel->operands[0] * exponent;
    if (second != factors.end()) {
      argument = short_sum(argument, second->kernel->operands[0] * second->power);
      factors.erase(second);
    }
    factors.erase(first);
    return simplified(std::move(monomial)) * exp(argument);
  }
  return Form(std::move(monomial));
}

Form product(const Monomial& a, const Monomial& b) {
  Monomial result{a.coefficient * b.coefficient, a.factors};
  for (const Factor& factor : b.factors) {
    const auto place = std::ranges::find_if(result.factors, [&](const Factor& each) {
      return !is_deeper(*each.kernel, *factor.kernel);
    });
    if (place == result.factors.end() || place->kernel != factor.kernel) {
      result.factors.insert(place, factor);
      continue;
    }
    place->power += factor.power;
    if (std::abs(place->power) > highest_power)
      throw LimitExceeded("a power is past the limit on exponents");
    if (place->power == 0) result.factors.erase(place);
  }
  return simplified(std::move(result));
}

Form as_operand(const Form& form) {
  return form.varies() ? form.varying_part() + grouped(form.fixed_part()) : grouped(form);
}

Form sealed(const Form& form) { return Form(intern(group, {form})); }

bool is_long(const Monomial& monomial) {
  return monomial.coefficient.bits() > most_coefficient_bits ||
         monomial.factors.size() > most_factors ||
         std::ranges::any_of(monomial.factors,
                             [](const Factor& each) { return std::abs(each.power) > most_power; });
}

}  // namespace

bool Monomial::varies() const { return std::ranges::any_of(factors, symbolic::varies); }

Monomial Monomial::fixed_part() const {
  Monomial part{coefficient};
  std::ranges::remove_copy_if(factors, std::back_inserter(part.factors), symbolic::varies);
  return part;
}

Monomial Monomial::varying_part() const {
  Monomial part{1};
  std::ranges::copy_if(factors, std::back_inserter(part.factors), symbolic::varies);
  return part;
}

Form::Form(Monomial monomial) {
  if (monomial.coefficient != 0) monomials_.push_back(std::move(monomial));
}

Form::Form(std::vector<Monomial> monomials) {
  std::sort(monomials.begin(), monomials.end(),
            [](const Monomial& a, const Monomial& b) { return comes_before(a, b); });
  monomials_.reserve(monomials.size());
  for (Monomial& next : monomials) {
    if (!monomials_.empty() && monomials_.back().factors == next.factors) {
      monomials_.back().coefficient += next.coefficient;
    } else {
      monomials_.push_back(std::move(next));
    }
    if (monomials_.back().coefficient == 0) monomials_.pop_back();
  }
}

const Rational* Form::rational() const {
  static const Rational zero;
  if (is_zero()) return &zero;
  return monomials_.front().factors.empty() ? &monomials_.front().coefficient : nullptr;
}

const Kernel* Form::kernel() const {
  if (size() != 1) return nullptr;
  const auto& [coefficient, factors] = monomials_.front();
  const bool is_alone = coefficient == 1 && factors.size() == 1 && factors.front().power == 1;
  return is_alone ? factors.front().kernel.get() : nullptr;
}

bool Form::varies() const { return std::ranges::any_of(monomials_, &Monomial::varies); }

Form Form::fixed_part() const {
  Form part;
  std::ranges::remove_copy_if(monomials_, std::back_inserter(part.monomials_), &Monomial::varies);
  return part;
}

Form Form::varying_part() const {
  Form part;
  std::ranges::copy_if(monomials_, std::back_inserter(part.monomials_), &Monomial::varies);
  return part;
}

std::uint64_t Form::hash() const {
  std::uint64_t hash = 0;
  for (const auto& [coefficient, factors] : monomials_) {
    hash = mix(hash, coefficient.hash());
    for (const auto& [kernel, power] : factors)
      hash = mix(mix(hash, kernel->hash), static_cast<std::uint64_t>(power));
  }
  return hash;
}

Form operator+(const Form& a, const Form& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  std::vector<Monomial> all = a.monomials_;
  append(all, b.monomials_);
  return Form(std::move(all));
}

Form operator*(const Form& a, const Form& b) {
  if (const Rational* factor = b.rational()) {
    Form scaled = *factor == 0 ? Form() : a;
    for (Monomial& each : scaled.monomials_) each.coefficient *= *factor;
    return scaled;
  }
  if (a.rational() != nullptr) return b * a;
  const Form x = as_operand(a);
  const Form y = as_operand(b);
  if (x.size() * y.size() <= most_in_product) return multiplied_out(x, y);
  return multiplied_out(grouped(x), grouped(y));
}

Form multiplied_out(const Form& a, const Form& b) {
  std::vector<Monomial> all;
  for (const Monomial& x : a.monomials()) {
    for (const Monomial& y : b.monomials()) append(all, product(x, y).monomials());
  }
  return Form(std::move(all));
}

Form power(const Form& base, int exponent) {
  if (exponent == 0 || exponent == 1) return exponent == 1 ? base : 1;
  if (base.is_zero() && exponent < 0) run_away();
  if (base.is_zero()) return base;
  const auto size = static_cast<std::size_t>(std::abs(exponent));
  Monomial result = grouped(base).monomials().front();
  const auto grows_long = [&](const Factor& each) {
    return static_cast<std::size_t>(std::abs(each.power)) * size > most_power;
  };
  if ((result.coefficient.bits() - 1) * size > 2 * most_coefficient_bits ||
      std::ranges::any_of(result.factors, grows_long)) {
    result = sealed(base).monomials().front();
  }
  for (Factor& factor : result.factors) factor.power *= exponent;
  const Rational each = exponent < 0 ? 1 / result.coefficient : result.coefficient;
  result.coefficient = each;
  for (std::size_t i = 1; i < size && each != 1; ++i) result.coefficient *= each;
  return simplified(std::move(result));
}

Form monic(const Form& form) { return form * (1 / form.monomials().front().coefficient); }

Form grouped(const Form& form) {
  return form.size() <= 1 ? form : sealed(monic(form)) * form.monomials().front().coefficient;
}

Form compact(const Form& form) {
  const bool is_short =
      form.size() <= most_monomials && std::ranges::none_of(form.monomials(), is_long);
  return is_short ? form : sealed(form);
}

Form short_sum(const Form& a, const Form& b) {
  Form sum = a + b;
  while (!sum.is_zero()) {
    const Monomial& first = sum.monomials().front();
    const Form* inside = group_in(first);
    if (inside == nullptr) break;
    Form opened = sum - Form(first) + (*inside * first.coefficient);
    if (opened.size() >= sum.size()) break;
    sum = std::move(opened);
  }
  return sum;
}

Form collected(const Form& form) {
  std::vector<std::pair<Monomial, Form>> parts;
  for (const Monomial& each : form.monomials()) {
    Monomial key = each.varying_part();
    auto part = std::ranges::find(parts, key, [](const auto& known) { return known.first; });
    if (part == parts.end()) part = parts.insert(part, {std::move(key), 0});
    part->second = part->second + Form(each.fixed_part());
  }
  Form result;
  for (const auto& [key, factor] : parts) result = result + (Form(key) * Real(factor).form());
  return result;
}

}  // namespace snapcheck::symbolic
