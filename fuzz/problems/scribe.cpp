#include "fuzz/problems/scribe.hpp"

namespace snapcheck::fuzz {

Scribe::Scribe(Draft& draft, const std::optional<Rational>& time)
    : draft_(&draft),
      problem_(draft.problem),
      simulation_(problem_.task, problem_.plan),
      nameable_(count_of(problem_.task.problem.objects)) {
  simulation_.run_until(time);
}

Scribe::Scribe(Draft& draft, Index step, Moment moment)
    : Scribe(draft,
             moment == Moment::start ? draft.steps()[step].start : draft.steps()[step].end()) {
  variables_ = draft.action(draft.steps()[step].action).parameters;
  scope_ = simulation_.scope_of(step);
  nameable_ = count_of(draft.domain().constants);
}

Variable Scribe::enter() {
  variables_.push_back(draft_->any_variable(count_of(variables_)));
  const std::vector<Index> range = draft_->objects_of(variables_.back().type);
  scope_.binding.push_back(draft_->choices.among(range));
  return variables_.back();
}

void Scribe::leave() {
  variables_.pop_back();
  scope_.binding.pop_back();
}

std::optional<Term> Scribe::term(const Type& type) {
  const std::vector<Index> range = draft_->objects_of(type);
  std::vector<Term> terms;
  for (Index i = 0; i < variables_.size(); ++i) {
    if (std::ranges::includes(range, draft_->objects_of(variables_[i].type)))
      terms.insert(terms.end(), 1 + i, Term::variable(i));  // The innermost are the likeliest.
  }
  for (const Index object : range) {
    if (object < nameable_) terms.push_back(Term::object(object));
  }
  return terms.empty() ? std::nullopt : std::optional(draft_->choices.among(terms));
}

template <typename Applied>
std::optional<Applied> Scribe::application(const std::vector<Signature>& symbols) {
  for (int tries = 0; tries < 6 && !symbols.empty(); ++tries) {
    Applied applied{draft_->choices.below(symbols.size())};
    const std::vector<Variable>& parameters = symbols[applied.symbol].parameters;
    for (const Variable& parameter : parameters) {
      if (const std::optional<Term> found = term(parameter.type))
        applied.arguments.push_back(*found);
    }
    if (applied.arguments.size() == parameters.size()) return applied;
  }
  return std::nullopt;
}

std::optional<Expression> Scribe::expression(Index depth) {
  Choices& choices = draft_->choices;
  if (depth == 0 || choices.chance(40)) {
    const auto fluent = application<Fluent>(problem_.task.domain.functions);
    return fluent ? std::optional(Expression{*fluent}) : std::nullopt;
  }
  using enum Operator;
  Arithmetic arithmetic{choices.weighted<Operator>(
                            {{add, 4}, {subtract, 4}, {multiply, 4}, {divide, 2}, {negate, 1}}),
                        {}};
  const std::optional<Expression> first = expression(depth - 1);
  const std::optional<Expression> second =
      choices.chance(40) ? expression(depth - 1) : Expression{draft_->amount()};
  if (!first || !second) return std::nullopt;
  arithmetic.operands = {*first, *second};
  if (arithmetic.op == negate) arithmetic.operands.pop_back();
  if (arithmetic.op != divide && choices.chance(40)) std::ranges::reverse(arithmetic.operands);
  return Expression{std::move(arithmetic)};
}

std::optional<Rational> Scribe::value_of(const Expression& expression) {
  const std::optional<Real> value = simulation_.world().evaluate(expression, scope_);
  return value ? std::optional(value->rational()) : std::nullopt;
}

std::optional<Formula> Scribe::comparison() {
  Choices& choices = draft_->choices;
  const std::optional<Expression> left = expression(choices.below(3));
  std::optional<Rational> value = left ? value_of(*left) : std::nullopt;
  if (!value) return std::nullopt;
  if (*value / draft_->unit() != (*value / draft_->unit()).floor()) value = value->floor();
  const Rational bound = *value + draft_->unit() * choices.one_of({0, 0, 0, 1, -1});
  Comparison made{static_cast<Comparator>(choices.below(5)), *left, {bound}};
  if (choices.chance(25)) std::swap(made.left, made.right);
  return Formula{std::move(made)};
}

std::optional<Formula> Scribe::quantified(Index depth) {
  const Quantifier op = draft_->choices.one_of({Quantifier::forall, Quantifier::exists});
  Quantified made{op, {enter()}, {}};
  const std::optional<Formula> body = any_formula(depth);
  leave();
  if (!body) return std::nullopt;
  conjoin(made.body, *body);
  return Formula{std::move(made)};
}

std::optional<Formula> Scribe::any_formula(Index depth) {
  enum class Kind : std::uint8_t { atom, comparison, equality, negation, pair, quantifier };
  Choices& choices = draft_->choices;
  const auto weight = [&](Feature feature, Index usual) {
    return draft_->language.has(feature) ? usual : 0;
  };
  const Index deeper = std::min<Index>(depth, 1);
  switch (choices.weighted<Kind>({{Kind::atom, 4},
                                  {Kind::comparison, weight(Feature::numeric_fluents, 5)},
                                  {Kind::equality, weight(Feature::equality, 1)},
                                  {Kind::negation, weight(Feature::negation, 2 * deeper)},
                                  {Kind::pair, weight(Feature::disjunction, 6 * deeper)},
                                  {Kind::quantifier, weight(Feature::quantifiers, 5 * deeper)}})) {
    case Kind::atom:
      if (const auto atom = application<Atom>(problem_.task.domain.predicates))
        return Formula{*atom};
      return std::nullopt;
    case Kind::comparison: return comparison();
    case Kind::equality: {
      const Type type = draft_->any_variable(0).type;
      const std::optional<Term> left = term(type);
      const std::optional<Term> right = term(type);
      return left ? std::optional(Formula{Equality{*left, *right}}) : std::nullopt;
    }
    case Kind::quantifier: return quantified(depth - 1);
    case Kind::negation:
      if (const auto operand = any_formula(depth - 1)) return negated(*operand);
      return std::nullopt;
    case Kind::pair: break;
  }
  using enum Connective;
  const Connective op = choices.one_of({disjunction, disjunction, implication, conjunction});
  const std::optional<Formula> left = any_formula(depth - 1);
  const std::optional<Formula> right = any_formula(depth - 1);
  return left && right ? std::optional(Formula{Compound{op, {*left, *right}}}) : std::nullopt;
}

std::optional<Formula> Scribe::formula(bool truth, Index depth) {
  for (int tries = 0; tries < 8; ++tries) {
    std::optional<Formula> made = any_formula(depth);
    if (!made) continue;
    const execution::Kleene found = simulation_.world().test(*made, scope_);
    if (found == execution::Kleene::of(truth)) return made;
    // A comparison has an opposite, so people seldom negate one.
    const Index percent = std::holds_alternative<Comparison>(made->node) ? 10 : 40;
    if (!found.is_unknown() && draft_->language.has(Feature::negation) &&
        draft_->choices.chance(percent))
      return negated(*made);
  }
  return std::nullopt;
}

std::optional<Effects> Scribe::effect() {
  Choices& choices = draft_->choices;
  if (draft_->language.has(Feature::numeric_fluents) && choices.chance(50)) {
    using enum Assignment;
    const Assignment op = choices.weighted<Assignment>(
        {{increase, 3}, {decrease, 3}, {assign, 3}, {scale_up, 1}, {scale_down, 1}});
    const auto fluent = application<Fluent>(problem_.task.domain.functions);
    std::optional<Expression> value =
        choices.chance(40) ? expression(1) : Expression{draft_->amount()};
    if (scope_.time != nullptr && choices.chance(15)) value = {Duration{}};
    if (!fluent || !value) return std::nullopt;
    return Effects{.updates = {{op, *fluent, *value}}};
  }
  const auto atom = application<Atom>(problem_.task.domain.predicates);
  if (!atom) return std::nullopt;
  if (choices.chance(10)) return Effects{{*atom}, {*atom}};
  return choices.chance(50) ? Effects{.adds = {*atom}} : Effects{.deletes = {*atom}};
}

std::optional<ConditionalEffect> Scribe::conditional_effect() {
  Choices& choices = draft_->choices;
  ConditionalEffect made;
  if (draft_->language.has(Feature::quantified_effects) && choices.chance(50))
    made.variables.push_back(enter());
  if (draft_->language.has(Feature::conditional_effects) &&
      (made.variables.empty() || choices.chance(60))) {
    const bool fires = choices.chance(60);
    if (const auto condition = formula(fires, choices.below(2)))
      conjoin(made.condition, *condition);
  }
  const std::optional<Effects> effects = effect();
  if (!made.variables.empty()) leave();
  if (!effects || (made.variables.empty() && made.condition.empty())) return std::nullopt;
  made.effects = *effects;
  return made;
}

}  // namespace snapcheck::fuzz
