#include "oracle/models/evaluator.hpp"

#include <cmath>

#include "pddl/strata.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;
using execution::Due;
using execution::Kleene;

template <typename T>
bool holds(Comparator op, const T& a, const T& b) {
  switch (op) {
    case Comparator::less: return a < b;
    case Comparator::at_most: return a <= b;
    case Comparator::at_least: return a >= b;
    case Comparator::greater: return a > b;
    default: return a == b;
  }
}

/// Whether `difference op 0`, if it may be off by `slack` in its favour.
template <typename T>
bool nearly_holds(Comparator op, const T& difference, const T& slack) {
  if (op == Comparator::equal) return difference < slack && difference > -slack;
  return holds<T>(op, difference,
                  op == Comparator::less || op == Comparator::at_most ? slack : -slack);
}

/// What atoi gives on 64-bit Linux: the nearest long, cut to its low 32 bits.
Rational as_int(const Rational& whole) {
  const Rational wrap = std::int64_t{1} << 32;
  const Rational as_long = std::clamp<Rational>(whole, std::numeric_limits<std::int64_t>::min(),
                                                std::numeric_limits<std::int64_t>::max());
  return as_long - (((as_long / wrap) + Rational(1, 2)).floor() * wrap);
}

Number both_ways(const Rational& number) { return {number, number.to_double()}; }

}  // namespace

Number read_number(const Rational& written, QuirkLog& quirks) {
  const bool is_past_int = written > std::numeric_limits<std::int32_t>::max() ||
                           written < std::numeric_limits<std::int32_t>::min();
  return both_ways(is_past_int && written.denominator() == 1 && quirks.applies(integer_overflow)
                       ? as_int(written)
                       : written);
}

Number read_plan_number(const Rational& written, QuirkLog& quirks) {
  Number number = read_number(written, quirks);
  const auto narrow = static_cast<float>(number.rounded);
  if (written.denominator() != 1 || narrow == number.rounded || !std::isfinite(narrow) ||
      !quirks.applies(plan_integers_as_floats)) {
    return number;
  }
  return both_ways(Rational::from_double(narrow));
}

QuirkyEvaluator::QuirkyEvaluator(const Task& task, std::vector<ModelScope> scopes, QuirkLog& quirks)
    : quirks_(&quirks), scopes_(std::move(scopes)), world_(task) {
  if (!task.domain.rules.empty()) strata_ = strata_of(task.domain);
  for (const auto& [fluent, number] : task.problem.initial.values) {
    assign(world_.cell(fluent, {}), read_number(number, quirks));
  }
}

std::optional<Number> QuirkyEvaluator::value(execution::Cell fluent) const {
  const auto found = values_.find(fluent);
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Number> QuirkyEvaluator::value_to_update(execution::Cell fluent) {
  const std::optional<Number> old = value(fluent);
  return !old && quirks_->applies(undefined_increased) ? Number{0} : old;
}

bool QuirkyEvaluator::is_rounded(const Number& a, const Number& b) {
  return !a.exact || !b.exact || quirks_->applies(floating_point);
}

std::optional<Number> QuirkyEvaluator::compute(Operator op, const std::optional<Number>& a,
                                               const std::optional<Number>& b) {
  if (is_elementary(op)) throw LimitExceeded("the model has no such function");
  if (!a || !b) return std::nullopt;
  const bool is_by_zero = op == Operator::divide && b->exact == 0;
  if (is_by_zero && !quirks_->applies(division_by_zero)) return std::nullopt;
  if (op == Operator::divide && std::isinf(b->rounded)) has_divided_by_infinity_ = true;
  Number result{std::nullopt, computed(op, a->rounded, b->rounded)};
  if (a->exact && b->exact && !is_by_zero) result.exact = computed(op, *a->exact, *b->exact);
  return result;
}

std::optional<Number> QuirkyEvaluator::evaluate(const Expression& expression,
                                                const ModelScope& scope) {
  return match(
      expression.node,
      [&](const Rational& number) { return std::optional(read_number(number, *quirks_)); },
      [&](const Fluent& fluent) {
        // VAL keeps a long double, and reads it as a double.
        std::optional<Number> number = value(world_.read(world_.cell(fluent, scope.binding)));
        has_read_undefined_ = has_read_undefined_ || !number;
        if (number) number->rounded = static_cast<double>(number->rounded);
        return number;
      },
      [&](const Arithmetic& arithmetic) {
        std::optional<Number> result = evaluate(arithmetic.operands.front(), scope);
        if (is_elementary(arithmetic.op)) return compute(arithmetic.op, result, result);
        if (arithmetic.op == Operator::negate) {
          return compute(Operator::subtract, both_ways(0), result);
        }
        for (const Expression& operand : std::span(arithmetic.operands).subspan(1)) {
          result = compute(arithmetic.op, result, evaluate(operand, scope));
        }
        return result;
      },
      [&](const IsViolated& count) {
        const auto found = scope.violations->find(count.name);
        return std::optional(both_ways(found == scope.violations->end() ? 0 : found->second));
      },
      [&](const auto& /*duration*/) { return std::optional(scope.duration); });
}

bool QuirkyEvaluator::compare(Comparator op, const Number& a, const Number& b, Use use) {
  const bool has_slack = use != Use::over_an_interval && quirks_->applies(comparison_slack);
  if (is_rounded(a, b)) {
    return has_slack ? nearly_holds(op, static_cast<double>(a.rounded - b.rounded), 0.0001)
                     : holds(op, static_cast<double>(a.rounded), static_cast<double>(b.rounded));
  }
  return has_slack ? nearly_holds(op, a.exact.value() - b.exact.value(), Rational(1, 10'000))
                   : holds(op, a.exact, b.exact);
}

bool QuirkyEvaluator::is_met(const DurationBound& bound, const ModelScope& scope) {
  const std::optional<Number> limit = evaluate(bound.value, scope);
  if (!limit) return false;
  const Number& duration = scope.duration;
  const bool has_slack = quirks_->applies(duration_slack);
  const auto is_within = [&]<typename T>(const T& difference, const T& slack) {
    return has_slack ? nearly_holds(bound.op, difference, slack)
                     : holds<T>(bound.op, difference, 0);
  };
  if (!is_rounded(duration, *limit)) {
    return is_within(duration.exact.value() - limit->exact.value(), Rational(1, 1000));
  }
  return is_within(static_cast<double>(duration.rounded) - static_cast<double>(limit->rounded),
                   0.001);
}

bool QuirkyEvaluator::is_taken_as_unconditional(const ConditionalEffect& effect) {
  return effect.spans_time() && !effect.variables.empty() &&
         quirks_->applies(across_time_forall_unconditional);
}

Kleene QuirkyEvaluator::test(const ConditionalEffect& effect, Due due, ModelScope& scope) {
  const bool is_passed_over = due == Due::now
                                  ? effect.spans_time() && !effect.condition.empty() &&
                                        quirks_->applies(across_time_end_condition_ignored)
                                  : is_taken_as_unconditional(effect);
  if (is_passed_over) return Kleene::of(true);
  const Use at_a_point = scope.is_durative ? Use::at_a_point : Use::simplified;
  return test(condition_of(effect, due), scope,
              due == Due::over_all ? Use::over_an_interval : at_a_point);
}

Kleene QuirkyEvaluator::test(const std::vector<Formula>& conjuncts, ModelScope& scope, Use use) {
  if (use == Use::over_an_interval && over_interval) {
    auto tester = std::exchange(over_interval, {});
    const Kleene result = tester(conjuncts, scope);
    over_interval = std::move(tester);
    return result;
  }
  Kleene result = Kleene::of(true);
  for (const Formula& formula : conjuncts) result = result & test(formula, scope, use);
  return result;
}

Kleene QuirkyEvaluator::test(const Formula& formula, ModelScope& scope, Use use) {
  return match(
      formula.node,
      [&](const Comparison& comparison) {
        const std::optional<Number> left = evaluate(comparison.left, scope);
        const std::optional<Number> right = evaluate(comparison.right, scope);
        return left && right ? Kleene::of(compare(comparison.op, *left, *right, use))
                             : Kleene::unknown();
      },
      [&](const Compound& compound) {
        const auto& [op, operands] = compound;
        if (op == Connective::conjunction) return test(operands, scope, use);
        Kleene result = Kleene::of(false);
        for (const Formula& operand : operands) {
          const Kleene next = test(operand, scope, use);
          result = result |
                   (op != Connective::disjunction && &operand == operands.data() ? !next : next);
        }
        return result;
      },
      [&](const Quantified& quantified) {
        // VAL builds a quantifier's body anew, and forgets that it stands in an invariant.
        Kleene all = Kleene::of(true);
        Kleene any = Kleene::of(false);
        const bool is_simplified = use == Use::simplified;
        const Use inner = use == Use::over_an_interval ? Use::quantified_over_an_interval : use;
        const auto add_instance = [&] {
          const Kleene instance = test(quantified.body, scope, inner);
          all = all & instance;
          any = any | instance;
        };
        is_simplified ? for_each_binding(quantified, scope.binding, add_instance)
                      : world_.ranges().for_each(quantified.variables, scope.binding, add_instance);
        return quantified.op == Quantifier::forall ? all : any;
      },
      [&](const Atom& atom) {
        const execution::Cell cell = world_.read(world_.cell(atom, scope.binding));
        if (!world_.is_derived(cell)) return Kleene::of(world_.is_set(cell));
        return derive(cell, use == Use::quantified_over_an_interval ? Use::over_an_interval : use);
      },
      [&](const Equality& equality) {
        return Kleene::of(execution::object_of(equality.left, scope.binding) ==
                          execution::object_of(equality.right, scope.binding));
      });
}

/// Derives atoms itself, and not through the World, since comparisons in rules have quirks too.
Kleene QuirkyEvaluator::derive(execution::Cell atom, Use use) {
  const auto [entry, is_new] = derived_.try_emplace({atom, use}, Kleene::of(false));
  if (!is_new) return entry->second;
  auto& rising = rising_[strata_[world_.symbol(atom)]];
  rising.push_back(entry->first);
  if (rising.size() > 1) return entry->second;
  const std::size_t reads = world_.reads().size();
  for (bool has_risen = true; std::exchange(has_risen, false);) {
    // The list grows as it is gone through.
    for (std::size_t done = 0; done < rising.size();) {
      const auto key = rising[done++];
      const Kleene next = apply_rules(key.first, key.second);
      has_risen = std::exchange(derived_.at(key), next) != next || has_risen;
      world_.reads().resize(reads);
    }
  }
  rising.clear();
  return entry->second;
}

Kleene QuirkyEvaluator::apply_rules(execution::Cell atom, Use use) {
  ModelScope scope;
  append(scope.binding, world_.objects(atom));
  const auto fits = [&](Index object, const Variable& parameter) {
    return world_.ranges().fits(object, parameter.type);
  };
  Kleene result = Kleene::of(false);
  for (const Rule& rule : world_.task().domain.rules) {
    if (rule.predicate == world_.symbol(atom) &&
        std::ranges::equal(scope.binding, rule.parameters, fits)) {
      result = result | test(rule.body, scope, use);
    }
  }
  return result;
}

}  // namespace snapcheck::oracle
