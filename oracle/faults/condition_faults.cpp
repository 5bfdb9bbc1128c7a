// Faults about formulas, numbers and duration constraints.

#include <cmath>

#include "oracle/faults/planting.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

Accepts dropping_bounds(Comparator op) {
  return in_snap_actions([op](SnapAction& snap) {
    std::erase_if(snap.bounds, [op](const GroundBound& bound) { return bound.op == op; });
  });
}

void start_fluents_at_zero(GroundPlan& plan) {
  for (std::optional<Real>& value : plan.initial.values) value = value.value_or(0);
}

void round_to_double(Rational& number) {
  if (const double near = number.to_double(); std::isfinite(near)) {
    number = Rational::from_double(near);
  }
}

void saturate(Rational& number) {
  number = std::clamp<Rational>(number, std::numeric_limits<std::int64_t>::min(),
                                std::numeric_limits<std::int64_t>::max());
}

void range_over_exact_type(Case& example) {
  const std::vector<Object> objects = example.task.problem.objects;
  std::vector<TypeDeclaration>& types = example.task.domain.types;
  for_each<Quantified>(example.task, [&](Quantified& quantified) {
    for (Variable& variable : quantified.variables) {
      const Type exact{count_of(types)};
      types.emplace_back();
      for (std::size_t i = 0; i < objects.size(); ++i) {
        if (contains(variable.type, objects[i].types.front().front())) {
          example.task.problem.objects[i].types.push_back(exact);
        }
      }
      variable.type = exact;
    }
  });
}

}  // namespace

std::vector<Fault> condition_faults() {
  using enum Comparator;
  return {
      {"less-for-at-most", "<= is taken as <", mistaking<Comparison>(at_most, less)},
      {"at-most-for-less", "< is taken as <=", mistaking<Comparison>(less, at_most)},
      {"greater-for-at-least", ">= is taken as >", mistaking<Comparison>(at_least, greater)},
      {"at-least-for-greater", "> is taken as >=", mistaking<Comparison>(greater, at_least)},
      {"at-least-for-equal", "= is taken as >=", mistaking<Comparison>(equal, at_least)},
      {"or-for-imply", "imply is taken as or",
       mistaking<Compound>(Connective::implication, Connective::disjunction)},
      {"or-of-two", "only the first two parts of an or count",
       in_each<Compound>([](Compound& compound) {
         if (compound.op == Connective::disjunction && compound.operands.size() > 2) {
           compound.operands.resize(2);
         }
       })},
      {"empty-or-is-true", "(or) is true", in_each<Compound>([](Compound& compound) {
         if (compound.operands.empty()) compound.op = Connective::conjunction;
       })},
      {"equality-by-name", "two different variables are never equal",
       in_each<Formula>([](Formula& formula) {
         const auto* equality = std::get_if<Equality>(&formula.node);
         if (equality != nullptr && equality->left != equality->right) {
           formula = {Compound{Connective::disjunction, {}}};
         }
       })},
      {"forall-for-exists", "exists is taken as forall",
       in_each<Quantified>([](Quantified& q) { q.op = Quantifier::forall; })},
      {"quantifiers-skip-subtypes", "a quantifier ranges only over objects of just its type",
       in_case(range_over_exact_type)},
      {"end-conditions-unchecked", "at end conditions are not checked",
       in_each<Action>([](Action& action) { action.end.precondition.clear(); })},
      {"last-goal-unchecked", "the last part of the goal is not checked",
       in_each<Problem>([](Problem& problem) {
         if (!problem.goal.empty()) problem.goal.pop_back();
       })},
      {"undefined-is-zero", "a fluent without a value is 0", in_ground_plan(start_fluents_at_zero)},
      {"numbers-as-doubles", "every number is read as a double",
       in_each<Rational>(round_to_double)},
      {"numbers-saturate", "a number past 64 bits is read as the largest that fits",
       in_each<Rational>(saturate)},
      {"subtraction-reversed", "(- a b) is b - a", in_each<Arithmetic>([](Arithmetic& arithmetic) {
         if (arithmetic.op == Operator::subtract) std::ranges::reverse(arithmetic.operands);
       })},
      {"sum-of-two", "only the first two operands of + and * count",
       in_each<Arithmetic>([](Arithmetic& arithmetic) {
         if (arithmetic.operands.size() > 2) arithmetic.operands.resize(2);
       })},
      {"built-in-duration-tolerance", "a duration may miss by 1e-9",
       with_options({.duration_tolerance = Rational::power_of_ten(-9)})},
      {"upper-bounds-unchecked", "(<= ?duration ...) is not checked", dropping_bounds(at_most)},
      {"lower-bounds-unchecked", "(>= ?duration ...) is not checked", dropping_bounds(at_least)},
      {"end-bounds-read-at-start", "an at end duration bound is read at the start",
       in_each<Action>([](Action& action) {
         append(action.start.bounds, std::exchange(action.end.bounds, {}));
       })},
  };
}

}  // namespace snapcheck::oracle
