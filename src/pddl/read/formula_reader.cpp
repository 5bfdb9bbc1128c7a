#include "pddl/read/formula_reader.hpp"

#include "pddl/read/power.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

Expression read_duration_variable(std::string_view name, Resolver& resolver) {
  if (name != "?duration") {
    resolver.source().error(name, quoted_name(name) + " is not a number" +
                                      Suggestion(name).consider("?duration").hint());
  } else if (resolver.context() != Resolver::Context::durative_action) {
    resolver.source().error(name, "only a durative action has a ?duration");
  }
  return {Duration{}};
}

std::optional<Operator> elementary_named(std::string_view name) {
  const auto* found = std::ranges::find(operator_spellings, name);
  if (found == operator_spellings.end()) return std::nullopt;
  return static_cast<Operator>(found - operator_spellings.begin());
}

/// Says what is amiss with a use of a function such as `sqrt`.
void check_elementary(std::string_view name, Resolver& resolver) {
  if (resolver.declared().functions.find(name) == no_index)
    return resolver.source().warn(name,
                                  formatted("standard PDDL has no function {}", quoted_name(name)));
  resolver.source().error(
      name, formatted("the domain declares the function {}, so its arguments must be objects",
                      quoted_name(name)));
}

Operator operator_of(const Syntax::ExpressionContext& expression) {
  switch (kind_of(expression.head)) {
    case PLUS: return Operator::add;
    case TIMES: return Operator::multiply;
    case SLASH: return Operator::divide;
    case ELEMENTARY: return elementary_named(text_of(expression.head)).value();
    default: return expression.operands.size() == 1 ? Operator::negate : Operator::subtract;
  }
}

Expression read_power(const Syntax::ExpressionContext& power, Resolver& resolver) {
  const std::size_t errors = resolver.source().errors();
  Expression base = read_expression(*power.base, resolver);
  Expression exponent = read_expression(*power.exponent, resolver);
  if (resolver.source().errors() > errors) return base;
  return power_of(std::move(base), std::move(exponent), text_of(power.head), resolver.power_parts(),
                  resolver.source());
}

bool is_term(const Syntax::ExpressionContext& side, Resolver& resolver) {
  if (side.open != nullptr || kind_of(side.head) == NUMBER || kind_of(side.head) == ELAPSED_TIME)
    return false;
  const std::string_view name = text_of(side.head);
  if (kind_of(side.head) == VARIABLE) {
    return name != "?duration" || resolver.variable_named(name) != no_index;
  }
  return resolver.declared().objects.find(name) != no_index ||
         resolver.declared().functions.find(name) == no_index;
}

Formula read_comparison(const Syntax::FormulaContext& formula, Resolver& resolver) {
  const Syntax::ExpressionContext& left = *formula.left;
  const Syntax::ExpressionContext& right = *formula.right;
  if (kind_of(formula.head) == EQUALS && is_term(left, resolver) && is_term(right, resolver)) {
    resolver.require(Requirement::equality, text_of(formula.head));
    const std::string_view a = text_of(left.head);
    const std::string_view b = text_of(right.head);
    const NameTable& functions = resolver.declared().functions;
    if (functions.find(a) != no_index && functions.find(b) != no_index) {
      resolver.source().warn(text_of(formula),
                             formatted("these names are both objects and functions; this compares "
                                       "the objects, and (= ({}) ({})) the numbers",
                                       a, b));
    }
    return {Equality{resolver.term(a), resolver.term(b)}};
  }
  resolver.require(Requirement::fluents, text_of(formula.head));
  return {Comparison{comparator_of(formula.head), read_expression(left, resolver),
                     read_expression(right, resolver)}};
}

Formula read_formula(const Syntax::FormulaContext& formula, Resolver& resolver);

Formula read_compound(Connective op, const Syntax::FormulaContext& formula, Resolver& resolver) {
  Compound compound{op, {}};
  compound.operands.reserve(count_lists(formula.operands));
  for_each_list(formula.operands, &Syntax::formula, [&](const Syntax::FormulaContext& operand) {
    compound.operands.push_back(read_formula(operand, resolver));
  });
  return {std::move(compound)};
}

/// Reads the body of a quantifier. The preferences in it come to stand under its variables.
template <typename Context, typename ReadBody>
std::vector<Variable> read_quantifier(const Context& formula, Resolver& resolver,
                                      std::vector<Preference>* preferences, ReadBody read_body) {
  resolver.require(kind_of(formula.head) == FORALL ? Requirement::universal_preconditions
                                                   : Requirement::existential_preconditions,
                   text_of(formula.head));
  std::vector<Variable> variables = read_variables(*formula.bound->list, resolver);
  const std::size_t first = preferences == nullptr ? 0 : preferences->size();
  read_body();
  if (preferences != nullptr) {
    put_under(variables, std::span(*preferences).subspan(first), text_of(formula.head), resolver);
  }
  resolver.leave(variables.size());
  return variables;
}

Quantified read_quantified(const Syntax::FormulaContext& formula, Resolver& resolver,
                           const PreferenceList& preferences = {}) {
  Condition body;
  std::vector<Variable> variables = read_quantifier(formula, resolver, preferences.list, [&] {
    read_condition(*formula.body, body, resolver, preferences);
  });
  return {kind_of(formula.head) == FORALL ? Quantifier::forall : Quantifier::exists,
          std::move(variables), std::move(body)};
}

Condition Preference::* part_at(TokenKind time) {
  if (time == ALL) return &Preference::over_all;
  return time == START ? &Preference::at_start : &Preference::at_end;
}

Formula read_formula(const Syntax::FormulaContext& formula, Resolver& resolver) {
  switch (const TokenKind kind = kind_of(formula.head)) {
    case NAME: return {resolver.tested_atom(text_of(formula.head), words_of(formula.terms))};
    case CLOSE:
    case AND: return read_compound(Connective::conjunction, formula, resolver);
    case NOT:
      // By long custom, :equality is enough for (not (= a b)).
      if (kind_of(formula.body->head) != EQUALS) {
        resolver.require(Requirement::negative_preconditions, text_of(formula.head));
      }
      return negated(read_formula(*formula.body, resolver));
    case OR:
    case IMPLY:
      resolver.require(Requirement::disjunctive_preconditions, text_of(formula.head));
      return read_compound(kind == OR ? Connective::disjunction : Connective::implication, formula,
                           resolver);
    case FORALL:
    case EXISTS: return {read_quantified(formula, resolver)};
    case PREFERENCE: report_misplaced_preference(formula.head, resolver); return {};
    default: return read_comparison(formula, resolver);
  }
}

}  // namespace

Rational read_number(const antlr4::Token* number, Source& source) {
  try {
    return Rational::parse(text_of(number)).value();
  } catch (const LimitExceeded& limit) {
    source.unsupported(text_of(number), limit.what());
    throw StopReading{};
  }
}

Expression read_operand(const antlr4::Token* head, TokenList terms, Resolver& resolver) {
  const std::string_view name = text_of(head);
  if (kind_of(head) == NUMBER) return {read_number(head, resolver.source())};
  if (kind_of(head) == ELAPSED_TIME) {
    resolver.source().error(
        name,
        "#t can only be one factor of a continuous effect, such as (increase (f) (* #t 2)), "
        "which stands in a process, or in a durative action outside any 'at'");
    return {};
  }
  if (kind_of(head) == VARIABLE) return read_duration_variable(name, resolver);
  if (name == "total-time" && terms.empty() && resolver.context() == Resolver::Context::metric &&
      resolver.declared().functions.find(name) == no_index) {
    return {TotalTime{}};
  }
  if (name == "is-violated" && resolver.declared().functions.find(name) == no_index) {
    return {resolver.is_violated(name, words_of(terms))};
  }
  // The operand is a function without its parentheses, or ?duration.
  if (terms.size() == 1 && resolver.declared().functions.find(name) == no_index) {
    if (const std::optional<Operator> op = elementary_named(name)) {
      check_elementary(name, resolver);
      return {Arithmetic{*op, {read_operand(terms.front(), {}, resolver)}}};
    }
  }
  return {resolver.fluent(name, words_of(terms))};
}

Expression read_expression(const Syntax::ExpressionContext& expression, Resolver& resolver) {
  if (kind_of(expression.head) == POWER) return read_power(expression, resolver);
  if (expression.operands.empty()) return read_operand(expression.head, expression.terms, resolver);
  if (kind_of(expression.head) == ELEMENTARY) check_elementary(text_of(expression.head), resolver);
  Arithmetic arithmetic{operator_of(expression), {}};
  arithmetic.operands.reserve(expression.operands.size());
  for (const Syntax::ExpressionContext* operand : expression.operands) {
    arithmetic.operands.push_back(read_expression(*operand, resolver));
  }
  return {std::move(arithmetic)};
}

Comparator comparator_of(const antlr4::Token* op) {
  switch (kind_of(op)) {
    case LESS: return Comparator::less;
    case AT_MOST: return Comparator::at_most;
    case AT_LEAST: return Comparator::at_least;
    case GREATER: return Comparator::greater;
    default: return Comparator::equal;
  }
}

std::string read_preference_name(const antlr4::Token* head, const antlr4::Token* name,
                                 Resolver& resolver) {
  resolver.require(Requirement::preferences, text_of(head));
  if (name == nullptr) return "";
  resolver.declare_preference(text_of(name));
  return std::string(text_of(name));
}

void report_misplaced_preference(const antlr4::Token* head, Resolver& resolver) {
  resolver.source().error(text_of(head),
                          "a preference can stand only in an action's condition, the goal or the "
                          "constraints, and there under nothing but 'and' and 'forall'");
}

void read_condition(const Syntax::FormulaContext& formula, Condition& condition, Resolver& resolver,
                    const PreferenceList& preferences) {
  const TokenKind kind = kind_of(formula.head);
  if (kind == AND) {
    if (condition.empty()) condition.reserve(count_lists(formula.operands));
    for_each_list(formula.operands, &Syntax::formula, [&](const Syntax::FormulaContext& part) {
      read_condition(part, condition, resolver, preferences);
    });
  } else if (kind == FORALL && preferences.list != nullptr) {
    const std::size_t before = preferences.list->size();
    Quantified all = read_quantified(formula, resolver, preferences);
    if (!all.body.empty() || preferences.list->size() == before) {
      condition.push_back({std::move(all)});
    }
  } else if (kind == PREFERENCE && preferences.list != nullptr) {
    if (preferences.is_inside_time) {
      resolver.source().warn(text_of(formula.head),
                             "standard PDDL has 'preference' outside 'at start', 'over all' and "
                             "'at end'");
    }
    Preference preference{read_preference_name(formula.head, formula.name, resolver)};
    read_condition(*formula.body, preference.*preferences.time, resolver);
    preferences.list->push_back(std::move(preference));
  } else if (formula.head != nullptr) {
    condition.push_back(read_formula(formula, resolver));
  }
}

void read_condition(const Syntax::TimedFormulaContext& formula, TimedConditions& conditions,
                    Resolver& resolver, std::vector<Preference>* preferences) {
  if (formula.untimed != nullptr) {
    const TokenKind time = kind_of(formula.time);
    read_condition(*formula.untimed, conditions.at(time), resolver,
                   {preferences, part_at(time), true});
  } else if (kind_of(formula.head) == FORALL) {
    TimedConditions body;
    const std::vector<Variable> variables = read_quantifier(formula, resolver, preferences, [&] {
      read_condition(*formula.body, body, resolver, preferences);
    });
    for (const TokenKind time : {START, ALL, END}) {
      if (body.at(time).empty()) continue;
      conditions.at(time).push_back(
          {Quantified{Quantifier::forall, variables, std::move(body.at(time))}});
    }
  } else if (kind_of(formula.head) == PREFERENCE) {
    if (preferences == nullptr) return report_misplaced_preference(formula.head, resolver);
    TimedConditions body;
    read_condition(*formula.body, body, resolver);
    preferences->push_back({read_preference_name(formula.head, formula.name, resolver),
                            {},
                            std::move(body.at_start),
                            std::move(body.over_all),
                            std::move(body.at_end)});
  } else {
    for (const auto* part : formula.parts) read_condition(*part, conditions, resolver, preferences);
  }
}

}  // namespace snapcheck
