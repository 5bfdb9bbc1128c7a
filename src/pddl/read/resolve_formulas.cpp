// The Resolver's part for expressions and formulas.

#include "pddl/read/resolver.hpp"
#include "pddl/read/suggest.hpp"
#include "support/limits.hpp"

namespace snapcheck {

using enum TokenKind;

Comparator comparator_of(Item op) {
  switch (op.kind()) {
    case LESS: return Comparator::less;
    case AT_MOST: return Comparator::at_most;
    case AT_LEAST: return Comparator::at_least;
    case GREATER: return Comparator::greater;
    default: return Comparator::equal;
  }
}

Rational Resolver::number(Item item) {
  try {
    return Rational::parse(item.text()).value();
  } catch (const LimitExceeded& limit) {
    source_->unsupported(item.text(), limit.what());
    throw StopReading{};
  }
}

Expression Resolver::expression(Item item) {
  const Item head = item.is_list() ? item.head() : item;
  if (head.kind() == NUMBER) return {number(head)};
  if (head.kind() == VARIABLE) {
    if (head.text() != "?duration") {
      source_->error(head.text(), quoted_name(head.text()) + " is not a number" +
                                      Suggestion(head.text()).consider("?duration").hint());
    } else if (context_ != Context::durative_action) {
      source_->error(head.text(), "only a durative action has a ?duration");
    }
    return {Duration{}};
  }
  if (head.kind() == NAME) {
    if (context_ == Context::metric && names_.functions.find(head.text()) == no_index) {
      if (head.text() == "total-time" && (!item.is_list() || head.next().is_end())) {
        return {TotalTime{}};
      }
      if (head.text() == "is-violated") {
        source_->unsupported(head.text(), "preferences are not supported");
        throw StopReading{};
      }
    }
    return {fluent(item)};
  }

  Arithmetic arithmetic;
  for (const Item operand : head.next()) arithmetic.operands.push_back(expression(operand));
  switch (head.kind()) {
    case PLUS: arithmetic.op = Operator::add; break;
    case TIMES: arithmetic.op = Operator::multiply; break;
    case SLASH: arithmetic.op = Operator::divide; break;
    default:
      arithmetic.op = arithmetic.operands.size() == 1 ? Operator::negate : Operator::subtract;
  }
  return {std::move(arithmetic)};
}

bool Resolver::is_term(Item item) const {
  if (item.kind() == VARIABLE) {
    return item.text() != "?duration" || variable_named(item.text()) != no_index;
  }
  return item.kind() == NAME && (names_.objects.find(item.text()) != no_index ||
                                 names_.functions.find(item.text()) == no_index);
}

Formula Resolver::comparison(Item op) {
  const Item left = op.next();
  const Item right = left.next();
  if (op.kind() == EQUALS && is_term(left) && is_term(right)) {
    require(Requirement::equality, op);
    return {Equality{term(left, nullptr), term(right, nullptr)}};
  }
  require(Requirement::fluents, op);
  return {Comparison{comparator_of(op), expression(left), expression(right)}};
}

Formula Resolver::formula(Item list) {
  const Item head = list.head();
  const auto compound = [&](Connective op) {
    Compound result{op, {}};
    result.operands.reserve(head.next().count());
    for (const Item operand : head.next()) result.operands.push_back(formula(operand));
    return Formula{std::move(result)};
  };
  switch (head.kind()) {
    case NAME: return {atom(list)};
    case CLOSE: return {Compound{}};
    case AND: return compound(Connective::conjunction);
    case NOT:
      // By long custom, :equality is enough for (not (= a b)).
      if (head.next().head().kind() != EQUALS) require(Requirement::negative_preconditions, head);
      return compound(Connective::negation);
    case OR:
    case IMPLY:
      require(Requirement::disjunctive_preconditions, head);
      return compound(head.kind() == OR ? Connective::disjunction : Connective::implication);
    case FORALL:
    case EXISTS: {
      const bool is_forall = head.kind() == FORALL;
      require(
          is_forall ? Requirement::universal_preconditions : Requirement::existential_preconditions,
          head);
      Quantified quantified{
          is_forall ? Quantifier::forall : Quantifier::exists, enter(head.next().head()), {}};
      conjoin(quantified.body, head.next().next());
      leave(quantified.variables.size());
      return {std::move(quantified)};
    }
    default: return comparison(head);
  }
}

void Resolver::conjoin(Condition& condition, Item list) {
  const Item head = list.head();
  if (head.kind() == AND) {
    if (condition.empty()) condition.reserve(head.next().count());
    for (const Item part : head.next()) conjoin(condition, part);
  } else if (!head.is_end()) {
    condition.push_back(formula(list));
  }
}

}  // namespace snapcheck
