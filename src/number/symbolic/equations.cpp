#include "number/symbolic/equations.hpp"

#include <numeric>

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/closed_forms.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"

namespace snapcheck::symbolic {
namespace {

using Kind = Kernel::Kind;

bool is_smooth_at_start(const Form& rate, const Equations& equations, const Real& start) {
  std::vector<const Kernel*> functions = varying_kernels(rate, Kind::radical);
  append(functions, varying_kernels(rate, Kind::logarithm));
  return std::ranges::none_of(functions, [&](const Kernel* function) {
    return function->has_unknown &&
           Real(value_at(with_unknowns(function->operands[0], equations.initial), start)) == 0;
  });
}

/// The integral of a rate without unknowns. The parts that rest on different flows are followed
/// apart, so that a meter for many machines does not make one great system of them.
Form integral_of(const Form& rate) {
  Form sum;
  std::vector<std::pair<const Kernel*, Form>> left_over;
  for (const Form terms = collected(rate); const Monomial& each : terms.monomials()) {
    if (const std::optional<Form> closed = integral_of(each)) {
      sum = sum + *closed;
      continue;
    }
    const std::vector<const Kernel*> solutions = varying_kernels(Form(each), Kind::solution);
    const Kernel* flow = solutions.empty() ? nullptr : &flow_in(*solutions.front());
    auto part = std::ranges::find(left_over, flow, [](const auto& known) { return known.first; });
    if (part == left_over.end()) part = left_over.insert(part, {flow, 0});
    part->second = part->second + Form(each);
  }
  for (const auto& [flow, part] : left_over) {
    const Form gain = solution(*flow_of({{monic(part)}, {0}}), 0, elapsed());
    sum = sum + (gain * part.monomials().front().coefficient);
  }
  return sum;
}

/// An order of the unknowns by the shapes of their rates, so that objects that behave alike get the
/// same flow however their fluents are numbered.
std::vector<std::size_t> order_by_shape(const std::vector<Form>& rates) {
  std::vector<std::uint64_t> shapes;
  for (std::size_t i = 0; i < rates.size(); ++i) {
    std::uint64_t shape = 0;
    for (const auto& [coefficient, factors] : rates[i].monomials()) {
      std::uint64_t product = coefficient.hash();
      for (const auto& [kernel, power] : factors) {
        const bool is_own = kernel->kind == Kind::unknown && std::cmp_equal(kernel->index, i);
        const std::uint64_t kind = static_cast<std::uint64_t>(kernel->kind) + (is_own ? 100 : 0);
        product +=
            mix(kernel->has_unknown ? kind : kernel->hash, static_cast<std::uint64_t>(power) << 8U);
      }
      shape += mix(1, product);
    }
    shapes.push_back(shape);
  }
  std::vector<std::size_t> order(rates.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return shapes[i]; });
  return order;
}

/// If the equations only go on with a flow that is under way, a solution of that as it is at their
/// start. To begin a new one would lose both precision and equalities.
const Kernel* flow_under_way(const Equations& equations) {
  for (const Form& value : equations.initial) {
    const Kernel* reached = value.kernel();
    if (reached == nullptr || reached->kind != Kind::solution) continue;
    const Kernel& flow = flow_in(*reached);
    const Form& time = reached->operands[1];
    Equations later = equations_of(flow);
    for (std::size_t i = 0; i < later.rates.size(); ++i) {
      later.rates[i] = with_time(later.rates[i], elapsed() + time);
      later.initial[i] = Real(value_at(solution(flow, i, elapsed()), Real(time))).form();
    }
    if (later.rates == equations.rates && later.initial == equations.initial) return reached;
  }
  return nullptr;
}

std::vector<Form> solve_numerically(const Equations& equations, const Real& start) {
  const std::vector<std::size_t> order = order_by_shape(equations.rates);
  std::vector<Form> values(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) values[order[i]] = unknown(i);
  Equations sorted;
  for (const std::size_t i : order) {
    sorted.rates.push_back(with_unknowns(equations.rates[i], values));
    sorted.initial.push_back(equations.initial[i]);
  }
  const Kernel* reached = flow_under_way(sorted);
  const KernelPointer flow =
      reached == nullptr ? flow_of(sorted) : flow_in(*reached).shared_from_this();
  const Form time = since(reached == nullptr ? start : start - Real(reached->operands[1]));
  for (std::size_t i = 0; i < order.size(); ++i) values[order[i]] = solution(*flow, i, time);
  return values;
}

}  // namespace

void refuse_as_not_unique() {
  throw Undecided(Undecided::Topic::course,
                  "begins where its rate is not smooth, and may go on in more than one way");
}

std::vector<bool> at_rest(const Equations& equations, const Real& start) {
  const auto& [rates, initial] = equations;
  for (const Form& rate : rates) {
    if (is_smooth_at_start(rate, equations, start)) continue;
    if (rates.size() == 1 && drains(rate)) return {true};
    refuse_as_not_unique();
  }
  // The greatest set whose rates are all 0 while they keep their values.
  std::vector<bool> rests(rates.size(), true);
  std::vector<Form> values = initial;
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (std::size_t i = 0; i < rates.size(); ++i) {
      if (!rests[i] || with_unknowns(rates[i], values).is_zero()) continue;
      rests[i] = false;
      values[i] = unknown(i);
      has_changed = true;
    }
  }
  return rests;
}

Solution solution_of(Equations equations, const Real& start) {
  const Form from_zero = elapsed();
  const symbolic::Image shifted = [&](const Kernel& kernel) -> std::optional<Form> {
    if (kernel.kind != Kind::since) return std::nullopt;
    return from_zero + (start - kernel.number).form();
  };
  for (Form& rate : equations.rates) rate = substituted(rate, shifted);
  if (equations.rates.size() == 1) {
    const Form& rate = equations.rates.front();
    const Form& initial = equations.initial.front();
    const std::optional<ClosedForm> closed =
        has_unknown(rate) ? closed_form(rate, initial)
                          : ClosedForm{collected(initial + integral_of(rate))};
    if (closed)
      return {{with_time(closed->value, since(start))}, with_time(closed->lasts, since(start))};
  }
  return {solve_numerically(equations, start)};
}

}  // namespace snapcheck::symbolic
