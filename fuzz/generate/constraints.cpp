#include "fuzz/generate/constraints.hpp"

#include "api/judge.hpp"
#include "fuzz/generate/author.hpp"
#include "fuzz/generate/lift.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// The domain does not know the further types that a problem may give to a constant.
bool suits_domain(const Constraint& constraint, const Task& task) {
  const std::vector<Object>& constants = task.domain.constants;
  return !has<Term>(constraint, [&](Term term) {
    return !term.is_variable() && (term.index >= constants.size() ||
                                   constants[term.index] != task.problem.objects[term.index]);
  });
}

/// Lets a snap action read a new derived atom that rests on one of its own effects, as the actions
/// of real domains do.
void read_own_effect(Case& example, Choices& choices) {
  Domain& domain = example.task.domain;
  Action& action = domain.actions[choices.among(example.plan.steps).action];
  Snap& snap = action.durative && choices.chance(50) ? action.end : action.start;
  const std::vector<Atom>& written =
      snap.effects.adds.empty() ? snap.effects.deletes : snap.effects.adds;
  if (written.empty()) return;
  const Formula derived = behind_rule({choices.among(written)}, action.parameters, domain);
  snap.precondition.push_back({Compound{Connective::disjunction, {derived, negated(derived)}}});
}

}  // namespace

ConstraintWriter::ConstraintWriter(const Case& example, Choices& choices, const Policy& policy)
    : example_(&example),
      choices_(&choices),
      policy_(&policy),
      history_(history_of(example.task, example.plan)) {}

Turn ConstraintWriter::turn() {
  if (history_.turns.empty() || choices_->chance(policy_->has(undefined_fluents) ? 40 : 15)) {
    execution::World world(example_->task);
    const Rational time = choices_->among(history_.times);
    return {time, Author(world, nullptr, *choices_, *policy_).formula(policy_->depth / 2)};
  }
  Turn result = choices_->among(history_.turns);
  if (auto* comparison = std::get_if<Comparison>(&result.formula.node)) {
    comparison->op =
        choices_->one_of({Comparator::equal, Comparator::at_least, Comparator::at_most});
  }
  if (policy_->allows(negation) && choices_->chance(35))
    result.formula = opposite_of(std::move(result.formula));
  if (policy_->has(disjunction) && choices_->chance(20)) {
    const Connective op = choices_->one_of({Connective::disjunction, Connective::conjunction});
    result.formula = {Compound{op, {result.formula, choices_->among(history_.turns).formula}}};
  }
  return result;
}

Formula ConstraintWriter::formula() { return turn().formula; }

/// A decimal that is not negative: mostly that time itself, or one gap away.
Rational ConstraintWriter::near(const Rational& time) {
  enum Place : std::uint8_t { on, beside, other, beyond };
  Rational result = time;
  switch (choices_->weighted<Place>({{on, 10}, {beside, 5}, {other, 3}, {beyond, 1}})) {
    case on: break;
    case beside: result += choose_nudge(*choices_, *policy_); break;
    case other: result = choices_->among(history_.times); break;
    default: result = history_.times.back() + policy_->unit;
  }
  return abs(decimal_near(result));
}

/// Puts variables for the arguments of the first atom of p, as far as it is ground.
void ConstraintWriter::quantify(Constraint& constraint) {
  if (has<Variable>(constraint)) return;
  for_each<Atom>(constraint.p, [&](Atom& atom) {
    const auto& parameters = example_->task.domain.predicates[atom.symbol].parameters;
    const std::size_t most = policy_->objects < 20 ? 2 : 1;
    if (!constraint.variables.empty()) return;
    for (std::size_t i = 0; i < std::min(parameters.size(), most); ++i) {
      atom.arguments[i] = Term::variable(count_of(constraint.variables));
      constraint.variables.push_back({variable_name(static_cast<Index>(i)), parameters[i].type});
    }
  });
  // It is not used, and its type may have no object.
  if (policy_->objects < 20 && choices_->chance(25)) {
    append(constraint.variables, choose_variables(count_of(constraint.variables), 1,
                                                  example_->task.domain, *choices_, *policy_));
  }
}

Constraint ConstraintWriter::constraint(std::optional<Modality> op) {
  const Index kinds = policy_->has(deadlines) ? modalities : static_cast<Index>(Modality::within);
  Constraint result{static_cast<Modality>(choices_->below(kinds))};
  if (kinds == modalities && choices_->chance(40)) {
    result.op =
        static_cast<Modality>(choices_->between(static_cast<Index>(Modality::within), kinds - 1));
  }
  if (op) result.op = *op;
  if (!policy_->allows(operators_beyond_always)) result.op = Modality::always;
  const Turn first = turn();
  const Turn second = turn();
  conjoin(result.p, first.formula);
  if (is_binary(result.op)) conjoin(result.q, second.formula);
  if (result.op == Modality::always_within) {
    result.u = near(second.time - first.time);
  } else if (result.op == Modality::hold_during) {
    result.u = near(std::min(first.time, second.time));
    result.v = near(std::max(first.time, second.time));
    if (result.u == result.v && choices_->chance(80)) result.u = 0;
  } else if (times_in(result.op) > 0) {
    result.u = near(first.time);
  }
  if (policy_->allows(quantifiers) && choices_->chance(30)) quantify(result);
  return result;
}

Outcome outcome_with(const Constraint& constraint, Case& example) {
  std::vector<Constraint>& hard = example.task.problem.constraints.hard;
  hard.push_back(constraint);
  Outcome outcome = judge(example.task, example.plan);
  hard.pop_back();
  return outcome;
}

void add_constraints(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.has(constraints)) return;
  Task& task = example.task;
  if (policy.derived_predicates > 0 && policy.allows(negation) && policy.allows(disjunction) &&
      !example.plan.steps.empty() && choices.chance(60)) {
    read_own_effect(example, choices);
  }
  const bool is_valid = judge(task, example.plan).valid();
  ConstraintWriter writer(example, choices, policy);
  // Nothing if it has no verdict, which is seldom wanted.
  const auto holds = [&](const Constraint& constraint) -> std::optional<bool> {
    const Outcome outcome = outcome_with(constraint, example);
    if (outcome.fails_as(FailureKind::unsupported) && !choices.chance(10)) return std::nullopt;
    return outcome.valid();
  };
  // With few constraints, one that a validator misjudges is not hidden behind another. Several of
  // one operator may share what it keeps track of.
  const auto broken = choices.one_of<Index>({0, 0, 0, 0, 0, 1, 1, 1, 2});
  const Index wanted = std::max(broken, choices.one_of<Index>({1, 1, 2, 2, 3}));
  const bool are_alike = choices.chance(broken > 1 ? 85 : 40);
  std::vector<Constraint> chosen;
  for (Index tries = 0; tries < 6 * wanted && chosen.size() < wanted; ++tries) {
    Constraint constraint = writer.constraint(
        are_alike && !chosen.empty() ? std::optional(chosen.front().op) : std::nullopt);
    if (is_valid && holds(constraint) != (chosen.size() >= broken)) continue;
    chosen.insert(chosen.begin() + choices.below(chosen.size() + 1), std::move(constraint));
  }
  for (Constraint& constraint : chosen) {
    const bool is_general =
        policy.allows(domain_constraints) && suits_domain(constraint, task) && choices.chance(30);
    (is_general ? task.domain.constraints : task.problem.constraints)
        .hard.push_back(std::move(constraint));
  }
}

}  // namespace snapcheck::fuzz
