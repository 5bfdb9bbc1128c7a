#include "oracle/models/interval.hpp"

#include "pddl/walk.hpp"

namespace snapcheck::oracle {

using enum Quirk;
using execution::Cell;
using Use = QuirkyEvaluator::Use;

void IntervalModel::begin(std::span<const Rate> rates, double length) {
  execution::World& world = evaluator_->world();
  const Domain& domain = world.task().domain;
  length_ = length;
  curves_.clear();
  moving_functions_.assign(domain.functions.size(), false);
  moving_predicates_.assign(domain.predicates.size(), false);
  for (const Rate& rate : rates) {
    waiting_.emplace(world.cell(rate.effect->fluent, rate.scope.binding), &rate);
    moving_functions_[rate.effect->fluent.symbol] = true;
  }
  for (const auto& [fluent, rate] : waiting_) course_of(fluent);
  waiting_.clear();
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Rule& rule : domain.rules) {
      if (moving_predicates_[rule.predicate] ||
          std::ranges::none_of(rule.body, [&](const Formula& part) { return may_move(part); }))
        continue;
      moving_predicates_[rule.predicate] = true;
      has_grown = true;
    }
  }
}

void IntervalModel::move(double time) {
  for (const auto& [fluent, curve] : curves_)
    evaluator_->assign(fluent, {std::nullopt, value_at(curve, time)});
  evaluator_->forget_derived_atoms();
}

std::set<Cell> IntervalModel::moving_fluents() const {
  std::set<Cell> fluents;
  for (const auto& [fluent, curve] : curves_) fluents.insert(fluent);
  return fluents;
}

bool IntervalModel::may_move(const Formula& formula) const {
  return has_curve(formula) ||
         has<Atom>(formula, [&](const Atom& each) { return moving_predicates_[each.symbol]; });
}

const Curve& IntervalModel::course_of(Cell fluent) {
  const auto [entry, is_new] = curves_.try_emplace(fluent);
  has_feedback = has_feedback || contains(open_, fluent);
  if (!is_new) return entry->second;
  open_.push_back(fluent);
  Curve slope;
  const auto [first, last] = waiting_.equal_range(fluent);
  for (auto each = first; each != last; ++each) {
    const auto& [effect, scope] = *each->second;
    const Curve share = curve_of(effect->rate, scope);
    effect->op == Assignment::increase ? slope += share : slope -= share;
  }
  open_.pop_back();
  const std::optional<Number> value =
      evaluator_->evaluate({evaluator_->world().fluent(fluent)}, {});
  has_unknown = has_unknown || !value;
  entry->second = slope.integrate() + (value ? value->rounded : 0);
  entry->second.normalize();
  return entry->second;
}

Curve IntervalModel::curve_of(const Expression& expression, const ModelScope& scope) {
  if (const auto* fluent = std::get_if<Fluent>(&expression.node)) {
    const Cell cell = evaluator_->world().cell(*fluent, scope.binding);
    if (curves_.contains(cell) || waiting_.contains(cell)) return course_of(cell);
  }
  const auto* arithmetic = std::get_if<Arithmetic>(&expression.node);
  if (arithmetic == nullptr) {
    const std::optional<Number> value = evaluator_->evaluate(expression, scope);
    has_unknown = has_unknown || !value;
    return Curve{value ? value->rounded : 0};
  }
  Curve result = curve_of(arithmetic->operands.front(), scope);
  if (arithmetic->op == Operator::negate) return -result;
  for (const Expression& operand : std::span(arithmetic->operands).subspan(1)) {
    const Curve next = curve_of(operand, scope);
    if (arithmetic->op == Operator::add) result += next;
    if (arithmetic->op == Operator::subtract) result -= next;
    if (arithmetic->op == Operator::multiply) result *= next;
    if (arithmetic->op != Operator::divide) continue;
    has_changing_divisor = has_changing_divisor || degree_of(next) > 0;
    has_unknown = has_unknown || (next.is_zero() && !quirks_->applies(division_by_zero));
    result *= 1 / value_at(next, 0);
  }
  return result;
}

Curve IntervalModel::margin_of(const Comparison& comparison, const ModelScope& scope) {
  const Curve left = curve_of(comparison.left, scope);
  const Curve right = curve_of(comparison.right, scope);
  return comparison.op < Comparator::equal ? right - left : left - right;
}

bool IntervalModel::holds_now(const Formula& formula, ModelScope& scope, Use use) {
  const execution::Kleene holds = evaluator_->test(formula, scope, use);
  has_unknown = has_unknown || holds.is_unknown();
  return holds.surely;
}

template <typename Visit>
void IntervalModel::for_each_rule(const Atom& atom, const ModelScope& scope, Visit visit) {
  execution::World& world = evaluator_->world();
  const Cell cell = world.cell(atom, scope.binding);
  if (contains(open_, cell)) return;
  open_.push_back(cell);
  ModelScope inner;
  append(inner.binding, world.objects(cell));
  for (const Rule& rule : world.task().domain.rules) {
    if (rule.predicate == atom.symbol) visit(rule.body, inner);
  }
  open_.pop_back();
}

Profile IntervalModel::profile(const Condition& condition, ModelScope& scope) {
  Profile result(true, length_);
  for (const Formula& part : condition) result = result & profile(part, scope);
  return result;
}

Profile IntervalModel::profile(const Formula& formula, ModelScope& scope) {
  const auto constant = [&] {
    return Profile(holds_now(formula, scope, Use::over_an_interval), length_);
  };
  execution::World& world = evaluator_->world();
  const auto is_derived = [&](const Atom& atom) {
    return std::ranges::count(world.task().domain.rules, atom.symbol, &Rule::predicate) > 0;
  };
  const bool loses_derived =
      is_joining_ && has<Atom>(formula, is_derived) && quirks_->applies(derived_over_interval) &&
      quirks_->guess(2) == 0;  // It does not join if the comparison happens to stand still.
  // Here VAL writes a quantifier out, and so does not test its comparisons at a point.
  if (!loses_derived && !may_move(formula) && !has<Quantified>(formula)) return constant();
  Profile any(false, length_);
  return match(
      formula.node,
      [&](const Comparison& comparison) {
        const Curve margin = margin_of(comparison, scope);
        if (degree_of(margin) == 0) return constant();
        return profile(comparison.op, margin + rounding_at_end(margin, length_, *quirks_));
      },
      [&](const Compound& compound) {
        const auto& [op, operands] = compound;
        if (op == Connective::conjunction) return profile(operands, scope);
        for (const Formula& operand : operands) {
          const Profile next = profile(operand, scope);
          any = any | (op != Connective::disjunction && &operand == operands.data() ? !next : next);
        }
        return any;
      },
      [&](const Quantified& quantified) {
        const bool is_forall = quantified.op == Quantifier::forall;
        world.ranges().for_each(quantified.variables, scope.binding, [&] {
          const Profile next = profile(quantified.body, scope);
          any = any | (is_forall ? !next : next);
        });
        return is_forall ? !any : any;
      },
      [&](const Atom& atom) {
        if (!loses_derived) return profile_of_rules(atom, scope);
        has_lost_derived = true;
        return any;
      },
      [&](const Equality&) { return constant(); });
}

Profile IntervalModel::profile_of_rules(const Atom& atom, const ModelScope& scope) {
  Profile any(false, length_);
  for_each_rule(atom, scope, [&](const Condition& body, ModelScope& inner) {
    any = any | profile(body, inner);
  });
  return any;
}

/// Whether the formula itself has a fluent that moves, and not only its rules.
bool IntervalModel::has_curve(const Formula& formula) const {
  return has<Fluent>(formula, [&](const Fluent& each) { return moving_functions_[each.symbol]; });
}

/// Whether one of several alternatives holds at each time. VAL joins their times only if one has a
/// curve.
template <typename Join>
bool IntervalModel::is_covered(Join join, Ends ends) {
  const bool was_joining = std::exchange(is_joining_, true);
  const Profile whole = join();
  is_joining_ = was_joining;
  return covers(whole, ends);
}

Profile IntervalModel::profile(Comparator op, const Curve& margin) {
  const bool is_equation = op == Comparator::equal;
  if (is_equation && quirks_->applies(equations_never_met)) return {false, length_};
  const bool is_weak = op != Comparator::less && op != Comparator::greater;
  const auto holds_at = [&](long double time) {
    const long double value = value_at(margin, time);
    return value == 0 ? is_weak : value > 0 && !is_equation;
  };
  std::vector<long double> cuts = roots_of(margin, length_, *quirks_);
  cuts.insert(cuts.begin(), 0);
  cuts.push_back(length_);
  std::vector<bool> truths{holds_at(0)};
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    // Before a root VAL goes by the value at 0, which misleads it if it has dropped an earlier one.
    const bool goes_by_beginning =
        i == 1 && cuts.size() > 2 && value_at(margin, 0) != 0 && quirks_->has(early_roots_dropped);
    truths.push_back(!is_equation &&
                     value_at(margin, goes_by_beginning ? 0 : (cuts[i - 1] + cuts[i]) / 2) > 0);
    truths.push_back(i + 1 < cuts.size() ? is_weak : holds_at(length_));
  }
  return {std::move(cuts), std::move(truths)};
}

bool IntervalModel::covers(const Profile& profile, Ends ends) {
  if ((!profile).first_true(false)) return false;
  return ((profile.at_beginning() || !ends.beginning) && (profile.at_end() || !ends.end)) ||
         quirks_->applies(invariant_ends_untested);
}

bool IntervalModel::holds_throughout(const Condition& condition, ModelScope& scope, Ends ends) {
  bool holds = true;
  for (const Formula& part : condition) holds = holds_throughout(part, scope, ends) && holds;
  return holds;
}

bool IntervalModel::holds_throughout(const Formula& formula, ModelScope& scope, Ends ends) {
  if (!may_move(formula)) return holds_now(formula, scope, Use::over_an_interval);
  return match(
      formula.node,
      [&](const Comparison& comparison) {
        const Curve margin = margin_of(comparison, scope);
        return degree_of(margin) == 0 ? holds_now(formula, scope, Use::over_an_interval)
                                      : holds_throughout(comparison.op, margin, ends);
      },
      [&](const Compound& compound) { return holds_throughout(compound, formula, scope, ends); },
      [&](const Quantified& quantified) {
        const Profile whole = profile(formula, scope);
        if (!quirks_->applies(quantifier_over_interval)) return covers(whole, ends);
        // Only the rules of derived atoms in it are tested over the interval.
        const auto is_moving = [&](const Atom& atom) { return moving_predicates_[atom.symbol]; };
        if (!has<Atom>(quantified, is_moving)) return holds_now(formula, scope, Use::at_a_point);
        const bool is_forall = quantified.op == Quantifier::forall;
        bool has_other = false;
        evaluator_->world().ranges().for_each(quantified.variables, scope.binding, [&] {
          has_other = holds_throughout(quantified.body, scope, ends) != is_forall || has_other;
        });
        return has_other != is_forall;
      },
      [&](const Atom& atom) {
        bool holds = false;
        bool has_any_curve = false;
        Index rules = 0;
        for_each_rule(atom, scope, [&](const Condition& body, ModelScope& inner) {
          holds = holds || holds_throughout(body, inner, ends);
          for (const Formula& part : body) has_any_curve = has_any_curve || has_curve(part);
          ++rules;
        });
        if (rules < 2 || !has_any_curve) return holds;
        return is_covered([&] { return profile_of_rules(atom, scope); }, ends);
      },
      [](const Equality&) { return false; });
}

bool IntervalModel::holds_throughout(const Compound& compound, const Formula& whole,
                                     ModelScope& scope, Ends ends) {
  const auto& [op, operands] = compound;
  if (op == Connective::conjunction) return holds_throughout(operands, scope, ends);
  if (op == Connective::disjunction && has_curve(whole))
    return is_covered([&] { return profile(whole, scope); }, ends);
  if (op == Connective::disjunction && quirks_->applies(derived_over_interval)) {
    return std::ranges::any_of(
        operands, [&](const Formula& part) { return holds_throughout(part, scope, ends); });
  }
  if (op == Connective::disjunction || !quirks_->applies(negation_over_interval))
    return covers(profile(whole, scope), ends);
  return !holds_throughout(operands.front(), scope, ends) ||
         (op == Connective::implication && holds_throughout(operands.back(), scope, ends));
}

bool IntervalModel::holds_throughout(Comparator op, const Curve& margin, Ends ends) {
  if (op == Comparator::equal) return false;
  const bool is_strict = op == Comparator::less || op == Comparator::greater;
  const long double first = value_at(margin, 0);
  const long double last = value_at(margin, length_);
  if (is_strict && ends.end && last <= 0) return false;
  if (degree_of(margin) == 1 && quirks_->applies(linear_invariant_slack)) {
    return (first > -curve_accuracy || value_at(margin, curve_accuracy) > 0) &&
           (last > -curve_accuracy || value_at(margin, length_ - (5 * curve_accuracy)) > 0);
  }
  if (first < 0 || last < 0) return false;
  const bool holds = covers(profile(op, margin), ends);
  // VAL looks between the roots only if its search has hit one exactly.
  return holds || (!is_strict && quirks_->applies(invariant_dips_missed) && quirks_->guess(2) == 0);
}

}  // namespace snapcheck::oracle
