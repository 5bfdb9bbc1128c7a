#include "semantics/interval.hpp"

#include "number/quotient.hpp"
#include "semantics/evaluate.hpp"
#include "semantics/rules.hpp"

namespace snapcheck::reference {
namespace {

Quotient curve_of(const GroundExpression& expression, const Interval& interval) {
  if (const auto* fluent = std::get_if<GroundFluent>(&expression.node)) {
    const auto changing = interval.flow.find(fluent->number);
    if (changing != interval.flow.end()) return Quotient(changing->second);
  }
  const auto* arithmetic = std::get_if<GroundExpression::Arithmetic>(&expression.node);
  if (arithmetic == nullptr) {
    const std::optional<Real> constant = value(expression, *interval.first);
    return constant ? Quotient(Polynomial(*constant)) : Quotient::undefined();
  }
  const auto& [op, operands] = *arithmetic;
  Quotient result = curve_of(operands[0], interval);
  if (op == Operator::negate) return -result;
  for (std::size_t i = 1; i < operands.size(); ++i) {
    const Quotient next = curve_of(operands[i], interval);
    if (op == Operator::add) result = result + next;
    if (op == Operator::subtract) result = result - next;
    if (op == Operator::multiply) result = result * next;
    if (op == Operator::divide) result = result / next;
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

Polynomial Interval::course_of(const GroundExpression& expression) const {
  return curve_of(expression, *this).numerator();
}

GroundState Interval::state_at(const Real& time) const {
  GroundState state = *first;
  for (const auto& [fluent, course] : flow) state.values[fluent] = course(time);
  if (!flow.empty()) derive(*rules, state);
  return state;
}

std::vector<Root> Interval::critical_instants(const Formulas& formulas,
                                              const Rational& slack) const {
  std::vector<Root> instants;
  if (flow.empty()) return instants;
  const auto add_roots = [&](const Polynomial& p) {
    append(instants, roots_between(p, from, until));
  };
  for_each_comparison(formulas, *rules, [&](const GroundFormula::Comparison& comparison) {
    const Quotient difference =
        curve_of(comparison.operands[0], *this) - curve_of(comparison.operands[1], *this);
    add_roots(difference.numerator());
    add_roots(difference.denominator());
    if (slack == 0) return;
    add_roots(difference.numerator() + (difference.denominator() * slack));
    add_roots(difference.numerator() - (difference.denominator() * slack));
  });
  std::sort(instants.begin(), instants.end());
  instants.erase(std::unique(instants.begin(), instants.end()), instants.end());
  return instants;
}

GroundState Interval::state_just_after(const Formulas& formulas) const {
  const std::vector<Root> instants = critical_instants(formulas);
  return state_at(between(from, instants.empty() ? until : instants.front().value()));
}

Set divisors_in(const GroundExpression& expression) {
  Set found;
  if (const auto* arithmetic = std::get_if<GroundExpression::Arithmetic>(&expression.node)) {
    for (const GroundExpression& operand : arithmetic->operands) found += divisors_in(operand);
    if (arithmetic->op == Operator::divide) found += fluents_read(arithmetic->operands[1]);
  }
  return found;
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
