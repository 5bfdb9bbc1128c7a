#include "number/validated/series.hpp"

#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"

namespace snapcheck::validated {
namespace {

using symbolic::Form;
using symbolic::Kernel;
using symbolic::Monomial;
using Kind = Kernel::Kind;

/// The sum of weight(j) a[j] b[k - j], for j from `first` to `last`.
template <typename Weight>
Enclosure convolution(const Series& a, const Series& b, std::size_t k, std::size_t first,
                      std::size_t last, Weight weight) {
  Enclosure sum;
  for (std::size_t j = first; j <= last; ++j) {
    const long factor = weight(static_cast<long>(j));
    if (factor == 0 || a[j].is_zero() || b[k - j].is_zero()) continue;
    sum += factor == 1 ? a[j] * b[k - j] : a[j] * b[k - j] * factor;
  }
  return sum;
}

long once(long /*j*/) { return 1; }
long by_position(long j) { return j; }

}  // namespace

Enclosure sum_of(std::span<const Enclosure> series, const Enclosure& x) {
  Enclosure value;
  for (std::size_t i = series.size(); i-- > 0;) (value = value * x) += series[i];
  return value;
}

Tape::Tape(std::span<const Form> rates, const Form& output, Bits bits) : bits_(bits) {
  for (std::size_t i = 0; i < rates.size(); ++i) add({Op::unknown});
  Compiled compiled;
  for (const Form& rate : rates) rates_.push_back(compile(rate, compiled));
  output_ = compile(output, compiled);
}

std::size_t Tape::add(Node node) {
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

std::size_t Tape::compile(const Form& form, Compiled& compiled) {
  std::optional<std::size_t> sum;
  const auto join = [&](std::optional<std::size_t>& total, Op op, std::size_t next) {
    total = total ? add({op, *total, next}) : next;
  };
  for (const Form varying = form.varying_part(); const Monomial& monomial : varying.monomials()) {
    std::optional<std::size_t> product;
    for (const Monomial part = monomial.varying_part(); const auto& [kernel, power] : part.factors)
      join(product, Op::product, compile(*kernel, power, compiled));
    const Form factor(monomial.fixed_part());
    join(sum, Op::sum,
         factor == 1 ? *product : add({Op::scaled, *product, 0, enclose(factor, bits_)}));
  }
  if (const Form fixed = form.fixed_part(); !sum || !fixed.is_zero())
    join(sum, Op::sum, add({Op::constant, 0, 0, enclose(fixed, bits_)}));
  return *sum;
}

std::size_t Tape::compile(const Kernel& kernel, int power, Compiled& compiled) {
  if (const auto known = compiled.find({&kernel, power}); known != compiled.end())
    return known->second;
  const auto node = [&] {
    if (power == 1) return compile(kernel, compiled);
    if (power < 0) return add({Op::inverse, compile(kernel, -power, compiled)});
    const std::size_t half = compile(kernel, power / 2, compiled);
    return add({Op::product, half, compile(kernel, power - (power / 2), compiled)});
  }();
  return compiled[{&kernel, power}] = node;
}

std::size_t Tape::compile(const Kernel& kernel, Compiled& compiled) {
  const auto index = static_cast<std::size_t>(kernel.index);
  if (kernel.kind == Kind::unknown) return index;
  if (kernel.kind == Kind::since) return add({Op::time, 0, 0, enclose(kernel.operands[0], bits_)});
  const std::size_t operand = compile(kernel.operands.front(), compiled);
  switch (kernel.kind) {
    case Kind::group: return operand;
    case Kind::radical: return add({Op::radical, operand, index});
    case Kind::exponential: return add({Op::exponential, operand});
    case Kind::logarithm: return add({Op::logarithm, operand});
    case Kind::sine:
    case Kind::cosine: {
      const std::size_t sine = add({Op::sine, operand});
      const std::size_t cosine = add({Op::cosine, operand});
      return kernel.kind == Kind::sine ? sine : cosine;
    }
    default: throw std::logic_error("a tape cannot have a solution in it");
  }
}

Enclosure Tape::first_term(std::size_t node, std::span<const Series> all) const {
  const auto& [op, first, second, constant] = nodes_[node];
  const Enclosure& x = all[first].front();
  switch (op) {
    case Op::sum: return x + all[second].front();
    case Op::scaled: return x * constant;
    case Op::product: return first == second ? power(x, 2) : x * all[second].front();
    case Op::inverse: return power(x.rounded(bits_), -1);
    case Op::radical: return radical(x.rounded(bits_), static_cast<int>(second));
    case Op::exponential: return exp(x.rounded(bits_));
    case Op::logarithm: return log(x.rounded(bits_));
    case Op::sine: return sin(x.rounded(bits_));
    default: return cos(x.rounded(bits_));
  }
}

/// Each recurrence comes from a differential equation, such as y' = y x' for y = exp(x).
Enclosure Tape::later_term(std::size_t node, std::span<const Series> all, std::size_t k) const {
  const auto& [op, first, second, constant] = nodes_[node];
  const Series& x = all[first];
  const Series& y = all[node];
  const auto n = static_cast<long>(k);
  if ((op == Op::radical || op == Op::logarithm) && x[0].sign() <= 0)
    return Enclosure::everything();
  switch (op) {
    case Op::sum: return x[k] + all[second][k];
    case Op::scaled: return x[k] * constant;
    case Op::product:
      if (first != second) return convolution(x, all[second], k, 0, k, once);
      return convolution(x, x, k, 0, k / 2, [&](long j) { return 2 * j == n ? 1 : 2; });
    case Op::inverse: return -convolution(x, y, k, 1, k, once) / x[0];
    case Op::radical: {
      const auto q = static_cast<long>(second);
      return convolution(x, y, k, 1, k, [&](long j) { return j - (q * (n - j)); }) / x[0] / (q * n);
    }
    case Op::exponential: return convolution(x, y, k, 1, k, by_position) / n;
    case Op::logarithm: return (x[k] - (convolution(y, x, k, 1, k - 1, by_position) / n)) / x[0];
    case Op::sine: return convolution(x, all[node + 1], k, 1, k, by_position) / n;
    default: return -convolution(x, all[node - 1], k, 1, k, by_position) / n;
  }
}

Tape::Expansion Tape::expand(const Enclosure& time, std::span<const Enclosure> values,
                             std::size_t order) const {
  std::vector<Series> all(nodes_.size());
  for (Series& series : all) series.reserve(order + 1);
  for (std::size_t k = 0; k <= order; ++k) {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      Enclosure term;
      if (node.op == Op::unknown) {
        term = k == 0 ? values[i].rounded(bits_) : all[rates_[i]][k - 1] / static_cast<long>(k);
      } else if (node.op == Op::time) {
        if (k <= 1) term = k == 0 ? (time - node.constant).rounded(bits_) : Enclosure(1, bits_);
      } else if (node.op == Op::constant) {
        if (k == 0) term = node.constant;
      } else {
        term = k == 0 ? first_term(i, all) : later_term(i, all, k);
      }
      all[i].push_back(std::move(term));
    }
  }
  Series output = all[output_];
  all.resize(rates_.size());
  return {std::move(all), std::move(output)};
}

}  // namespace snapcheck::validated
