#include "semantics/interval.hpp"

#include "number/undecided.hpp"
#include "semantics/evaluate.hpp"
#include "semantics/rules.hpp"

namespace snapcheck::reference {
namespace {

using Result = std::optional<Quotient>;

/// The courses of the fluents that are being solved for, if a fluent is one of those.
using Unsolved = std::function<std::optional<Curve>(Index)>;

Result curve_of(const GroundExpression& expression, const Interval& interval, const SignOf& sign_of,
                const Unsolved& unsolved) {
  if (const auto* fluent = std::get_if<GroundFluent>(&expression.node)) {
    if (const auto curve = unsolved ? unsolved(fluent->number) : std::nullopt)
      return Quotient{*curve};
    const auto changing = interval.flow.find(fluent->number);
    if (changing != interval.flow.end()) return Quotient{changing->second.value};
  }
  const auto* arithmetic = std::get_if<GroundExpression::Arithmetic>(&expression.node);
  if (arithmetic == nullptr) {
    const std::optional<Real> constant = value(expression, *interval.first);
    return constant ? Result(Quotient{Curve(*constant)}) : std::nullopt;
  }
  const auto& [op, operands] = *arithmetic;
  Result result = curve_of(operands[0], interval, sign_of, unsolved);
  if (result && is_unary(op)) return applied(op, *result, *result, sign_of);
  for (std::size_t i = 1; result && i < operands.size(); ++i) {
    const Result next = curve_of(operands[i], interval, sign_of, unsolved);
    result = next ? applied(op, *result, *next, sign_of) : std::nullopt;
  }
  return result;
}

/// Calls `visit` on the comparisons of the formulas, and of the rules that they lead to.
template <typename Visit>
void for_each_comparison(Formulas pending, const GroundRules& rules, Visit visit) {
  Set met;
  while (!pending.empty()) {
    const GroundFormula* formula = pending.back();
    pending.pop_back();
    match(
        formula->node, [&](const GroundFormula::Comparison& comparison) { visit(comparison); },
        [&](const GroundFormula::Compound& compound) {
          for (const GroundFormula& operand : compound.operands) pending.push_back(&operand);
        },
        [&](DerivedAtom atom) {
          if (!met.contains(atom.number)) pending.push_back(&rules[atom.number].body);
          met.insert(atom.number);
        },
        [](const auto&) {});
  }
}

}  // namespace

std::optional<FailureKind> Interval::solve_for(const Set& fluents, const Rates& rates) {
  std::vector<Index> order;
  InitialValueProblem problem{from, {}, {}};
  for (const Index fluent : fluents) {
    order.push_back(fluent);
    problem.values.push_back(first->values[fluent].value());
  }
  problem.rate_of = [&](std::size_t i, const InitialValueProblem::ValueOf& value_of,
                        const SignOf& sign_of) -> Result {
    const Unsolved unsolved = [&](Index fluent) -> std::optional<Curve> {
      if (!fluents.contains(fluent)) return std::nullopt;
      return value_of(
          static_cast<std::size_t>(std::distance(order.begin(), std::ranges::find(order, fluent))));
    };
    Result sum = Quotient{};
    for (const GroundRate* rate : rates) {
      if (rate->fluent != order[i]) continue;
      const Result share = curve_of(rate->value, *this, sign_of, unsolved);
      if (!share) return std::nullopt;
      sum = applied(Operator::add, *sum, *share, sign_of);
    }
    return sum;
  };
  try {
    const std::optional<std::vector<Course>> courses = solve(problem);
    if (!courses) return FailureKind::undefined;
    for (std::size_t i = 0; i < order.size(); ++i) flow[order[i]] = (*courses)[i];
  } catch (const Undecided&) {
    return FailureKind::unsupported;
  }
  return std::nullopt;
}

std::optional<Polynomial> Interval::polynomial_of(const GroundExpression& expression) const {
  bool has_pieces = false;
  const Result curve = curve_of(
      expression, *this,
      [&](const Curve&) {
        has_pieces = true;
        return 0;
      },
      nullptr);
  if (!curve || has_pieces || curve->numerator.polynomial() == nullptr) return std::nullopt;
  return *curve->numerator.polynomial();
}

GroundState Interval::state_at(const Real& time) const {
  GroundState state = *first;
  for (const auto& [fluent, course] : flow) state.values[fluent] = course.value(time);
  if (!flow.empty()) derive(*rules, state);
  return state;
}

bool Interval::is_cut_short_at(const Real& time) const {
  return std::ranges::any_of(flow, [&](const auto& each) { return each.second.ends_at(time); });
}

Real Interval::next_critical(const Real& after, const Formulas& formulas,
                             const Rational& slack) const {
  if (flow.empty()) return until;
  Root next = until;
  const auto consider = [&](const std::optional<Root>& stop) {
    if (stop && *stop < next) next = *stop;
  };
  for (const auto& [fluent, course] : flow) consider(course.next_stop(after, until));
  const SignOf sign_of = [&](const Curve& curve) {
    consider(curve.next_stop(after, until));
    return curve.sign_after(after);
  };
  for_each_comparison(formulas, *rules, [&](const GroundFormula::Comparison& comparison) {
    const Result left = curve_of(comparison.operands[0], *this, sign_of, nullptr);
    const Result right = curve_of(comparison.operands[1], *this, sign_of, nullptr);
    if (!left || !right) return;
    const auto [numerator, denominator] =
        applied(Operator::subtract, *left, *right, sign_of).value();
    consider(numerator.next_stop(after, until));
    if (slack == 0) return;
    consider((numerator + (denominator * Curve(Real(slack)))).next_stop(after, until));
    consider((numerator - (denominator * Curve(Real(slack)))).next_stop(after, until));
  });
  return next.value();
}

GroundState Interval::state_just_after(const Formulas& formulas) const {
  return state_at(between(from, next_critical(from, formulas)));
}

Rates rates_of_steps(const GroundPlan& plan, const Real& time, const GroundState& state) {
  Rates rates;
  for (const GroundStep& step : plan.steps) {
    if (step.rates.empty() || time < step.start || step.end <= time) continue;
    for (const GroundRate& rate : step.rates) {
      if (!state.lapsed.contains(rate.memory)) rates.push_back(&rate);
    }
  }
  return rates;
}

Formulas formulas_of(const SnapAction& invariant) {
  Formulas formulas{&invariant.precondition};
  for (const Remembered& each : invariant.remembered) formulas.push_back(&each.condition);
  for (const Preferred& each : invariant.preferred) formulas.push_back(&each.condition);
  return formulas;
}

Truth truth_whatever_follows(const GroundFormula& invariant, const GroundState& state,
                             const GroundPlan& plan, const Rational& slack) {
  Truth result = Truth::yes;
  for (GroundFormula part : std::get<GroundFormula::Compound>(invariant.node).operands) {
    if (disjoint(fluents_read(part, plan.rules), plan.continuous)) {
      result = std::min(result, truth(part, state, slack));
    } else if (auto* comparison = std::get_if<GroundFormula::Comparison>(&part.node)) {
      if (comparison->op == Comparator::less) comparison->op = Comparator::at_most;
      if (comparison->op == Comparator::greater) comparison->op = Comparator::at_least;
      if (truth(part, state, slack) == Truth::no) result = Truth::no;
    }
  }
  return result;
}

}  // namespace snapcheck::reference
