#pragma once

// The expressions and formulas that domains and problems share.

#include "pddl/read/declaration_reader.hpp"

namespace snapcheck {

/// From any rule that matched a name as its `head`, and `terms`.
template <typename Context>
Atom read_atom(const Context& atom, Resolver& resolver) {
  return resolver.atom(text_of(atom.head), words_of(atom.terms));
}

inline Fluent read_fluent(const Syntax::FluentContext& fluent, Resolver& resolver) {
  return resolver.fluent(text_of(fluent.head), words_of(fluent.terms));
}

/// Throws StopReading if it is past a limit.
Rational read_number(const antlr4::Token* number, Source& source);

/// A number, `?duration` or a function, with the terms that follow it.
Expression read_operand(const antlr4::Token* head, TokenList terms, Resolver& resolver);
Expression read_expression(const Syntax::ExpressionContext& expression, Resolver& resolver);

Comparator comparator_of(const antlr4::Token* op);

/// Adds a formula's conjuncts to a condition.
void read_condition(const Syntax::FormulaContext& formula, Condition& condition,
                    Resolver& resolver);

/// What a durative action needs, or one of its effects, at each time.
struct TimedConditions {
  Condition at_start;
  Condition over_all;
  Condition at_end;

  /// `time` is START, ALL or END.
  Condition& at(TokenKind time) {
    return time == TokenKind::START ? at_start : (time == TokenKind::ALL ? over_all : at_end);
  }
};

void read_condition(const Syntax::TimedFormulaContext& formula, TimedConditions& conditions,
                    Resolver& resolver);

}  // namespace snapcheck
