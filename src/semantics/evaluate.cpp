#include "semantics/evaluate.hpp"

#include "number/quotient.hpp"

namespace snapcheck::reference {
namespace {

Truth truth_of(bool holds) { return holds ? Truth::yes : Truth::no; }

Truth opposite(Truth truth) {
  return truth == Truth::unknown ? truth : truth_of(truth == Truth::no);
}

bool are_unknowns(Unknowns kind, const GroundState& state) {
  return state.discretisation != nullptr && state.discretisation->unknowns == kind;
}

std::optional<Real> apply(Operator op, const std::optional<Real>& a, const std::optional<Real>& b) {
  if (!a || !b || (op == Operator::divide && *b == 0)) return std::nullopt;
  if (is_elementary(op)) return applied(op, *a, *b);
  if (op == Operator::add) return *a + *b;
  if (op == Operator::multiply) return *a * *b;
  if (op == Operator::divide) return *a / *b;
  return *a - *b;
}

Truth compare(Comparator op, const std::optional<Real>& a, const std::optional<Real>& b,
              const Rational& slack, const Discretisation* discretisation) {
  if (!a || !b) return Truth::unknown;
  const auto order = [&](const Real& other) {
    const bool is_near = discretisation != nullptr && abs(*a - other) <= discretisation->nearness;
    return is_near ? std::strong_ordering::equal : *a <=> other;
  };
  const auto above = slack == 0 ? order(*b) : order(*b + slack);
  const auto below = slack == 0 ? above : order(*b - slack);
  switch (op) {
    case Comparator::less: return truth_of(above < 0);
    case Comparator::at_most: return truth_of(above <= 0);
    case Comparator::at_least: return truth_of(below >= 0);
    case Comparator::greater: return truth_of(below > 0);
    default: return truth_of(above <= 0 && below >= 0);
  }
}

Truth truth(const GroundFormula::Compound& compound, const GroundState& state,
            const Rational& slack) {
  const auto& [op, operands] = compound;
  if (op == Connective::negation) return opposite(truth(operands[0], state, -slack));
  if (op == Connective::implication) {
    return std::max(opposite(truth(operands[0], state, -slack)), truth(operands[1], state, slack));
  }
  const bool is_and = op == Connective::conjunction;
  Truth result = truth_of(is_and);
  for (const GroundFormula& operand : operands) {
    const Truth next = truth(operand, state, slack);
    result = is_and ? std::min(result, next) : std::max(result, next);
  }
  return result;
}

/// Notes every atom and fluent that occurs in formulas and expressions.
class Reader {
 public:
  Reader(const GroundRules& rules, Occurrence& result) : rules_(&rules), result_(&result) {}

  template <typename Tree>
  void read(const Tree& tree) {
    note(tree);
    while (!pending_.empty()) {
      const Index atom = pending_.back();
      pending_.pop_back();
      note((*rules_)[atom].body);
    }
  }

 private:
  template <typename Tree>
  void note(const Tree& tree) {
    match(
        tree.node, [&](GroundAtom atom) { result_->atoms_read.insert(atom.number); },
        [&](GroundFluent fluent) { result_->fluents_read.insert(fluent.number); },
        [&](DerivedAtom atom) {
          if (!derived_.contains(atom.number)) pending_.push_back(atom.number);
          derived_.insert(atom.number);
        },
        [&]<typename Op, typename Operand>(const Operation<Op, Operand>& operation) {
          for (const Operand& operand : operation.operands) note(operand);
        },
        [](const auto&) {});
  }

  const GroundRules* rules_;
  Occurrence* result_;
  Set derived_;
  std::vector<Index> pending_;  ///< Of those, the ones whose rules are still to be read.
};

std::optional<Real> amount_of(const GroundUpdate& update, const GroundState& state) {
  const std::optional<Real> old = value({GroundFluent{update.fluent}}, state);
  std::optional<Real> operand = value(update.value, state);
  if (update.op == Assignment::assign) return operand;
  if (update.op == Assignment::scale_up) return apply(Operator::multiply, old, operand);
  if (update.op == Assignment::scale_down) return apply(Operator::divide, old, operand);
  if (!old || !operand) return std::nullopt;
  return update.op == Assignment::increase ? *operand : -*operand;
}

void fire(const GroundEffects& effects, const GroundState& state, Reader& reader,
          Occurrence& result) {
  result.adds += effects.adds;
  result.deletes += effects.deletes;
  for (const GroundUpdate& update : effects.updates) {
    reader.read(update.value);
    const bool additive = update.op == Assignment::increase || update.op == Assignment::decrease;
    if (std::optional<Real> amount = amount_of(update, state)) {
      result.changes.push_back({update.fluent, additive, std::move(*amount)});
    } else if (do_unknowns_spread(state)) {
      result.changes.push_back({update.fluent, additive, 0});
      result.spoilt.insert(update.fluent);
    } else {
      result.defined = false;
    }
  }
}

}  // namespace

std::optional<Real> value(const GroundExpression& expression, const GroundState& state) {
  return match(
      expression.node, [](const Rational& number) { return std::optional<Real>(number); },
      [&](GroundFluent fluent) {
        const std::optional<Real>& given = state.values[fluent.number];
        return !given && are_unknowns(Unknowns::are_zero, state) ? std::optional<Real>(0) : given;
      },
      [&](TotalTime) { return std::optional(state.makespan); },
      [&](const ViolatedAmong& among) {
        return std::optional<Real>(std::ranges::count_if(
            among.instances, [&](Index instance) { return state.violated.contains(instance); }));
      },
      [&](const GroundExpression::Arithmetic& arithmetic) {
        const auto& [op, operands] = arithmetic;
        std::optional<Real> result = value(operands[0], state);
        if (op == Operator::negate) return apply(Operator::subtract, 0, result);
        if (is_unary(op)) return apply(op, result, result);
        for (std::size_t i = 1; i < operands.size(); ++i) {
          result = apply(op, result, value(operands[i], state));
        }
        return result;
      });
}

bool do_unknowns_spread(const GroundState& state) { return are_unknowns(Unknowns::spread, state); }

Truth truth(const GroundFormula& formula, const GroundState& state, const Rational& slack) {
  return match(
      formula.node, [&](GroundAtom atom) { return truth_of(state.atoms.contains(atom.number)); },
      [&](DerivedAtom atom) { return state.derived[atom.number]; },
      [](const Equality& equality) { return truth_of(equality.left == equality.right); },
      [&](const GroundFormula::Compound& compound) { return truth(compound, state, slack); },
      [&](const GroundFormula::Comparison& comparison) {
        const auto& [op, sides] = comparison;
        return compare(op, value(sides[0], state), value(sides[1], state), slack,
                       state.discretisation);
      });
}

Truth truth(const GroundBound& bound, const GroundState& state, const Rational& tolerance) {
  const std::optional<Real> limit = value(bound.value, state);
  if (!limit) return Truth::unknown;
  const Real excess = bound.duration - *limit;
  const bool too_long = bound.op != Comparator::at_least && excess > tolerance;
  const bool too_short = bound.op != Comparator::at_most && -excess > tolerance;
  return truth_of(!too_long && !too_short);
}

bool prefer(const std::vector<Preferred>& preferred, GroundState& state, const Rational& slack) {
  bool known = true;
  for (const auto& [condition, instance] : preferred) {
    const Truth holds = truth(condition, state, slack);
    if (holds == Truth::no) state.violated.insert(instance);
    known = known && holds != Truth::unknown;
  }
  return known;
}

bool remember(const SnapAction& snap, GroundState& state, const Rational& slack) {
  bool known = prefer(snap.preferred, state, slack);
  for (const auto& [condition, memory] : snap.remembered) {
    if (state.lapsed.contains(memory)) continue;
    const Truth holds = truth(condition, state);
    if (holds == Truth::no) state.lapsed.insert(memory);
    known = known && holds != Truth::unknown;
  }
  return known;
}

Occurrence occurrence(const SnapAction& snap, const GroundState& state, const GroundRules& rules) {
  Occurrence result;
  result.snap = &snap;
  Reader reader(rules, result);
  reader.read(snap.precondition);
  fire(snap.effects, state, reader, result);
  for (const GroundBound& bound : snap.bounds) reader.read(bound.value);
  for (const Remembered& remembered : snap.remembered) reader.read(remembered.condition);
  for (const Preferred& preferred : snap.preferred) reader.read(preferred.condition);
  for (const auto& [condition, effects, memory] : snap.conditional_effects) {
    reader.read(condition);
    const Truth fires = state.lapsed.contains(memory) ? Truth::no : truth(condition, state);
    if (fires == Truth::yes) fire(effects, state, reader, result);
    if (fires == Truth::unknown && !do_unknowns_spread(state)) result.defined = false;
  }
  return result;
}

Set fluents_read(const GroundFormula& formula, const GroundRules& rules) {
  Occurrence result;
  Reader(rules, result).read(formula);
  return result.fluents_read;
}

Set fluents_read(const GroundExpression& expression) {
  Occurrence result;
  const GroundRules none;
  Reader(none, result).read(expression);
  return result.fluents_read;
}

}  // namespace snapcheck::reference
