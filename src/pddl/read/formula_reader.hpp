#pragma once

// The expressions and formulas that domains and problems share.

#include "pddl/read/declaration_reader.hpp"

namespace snapcheck {

inline Fluent read_fluent(const Syntax::FluentContext& fluent, Resolver& resolver) {
  return resolver.fluent(text_of(fluent.head), words_of(fluent.terms));
}

/// Throws StopReading if it is past a limit.
Rational read_number(const antlr4::Token* number, Source& source);

/// A number, `?duration` or a function, with the terms that follow it.
Expression read_operand(const antlr4::Token* head, TokenList terms, Resolver& resolver);
Expression read_expression(const Syntax::ExpressionContext& expression, Resolver& resolver);

Comparator comparator_of(const antlr4::Token* op);

/// Where the preferences of a condition go, as far as it has been read.
struct PreferenceList {
  std::vector<Preference>* list = nullptr;  ///< Null where no preference may stand.
  Condition Preference::* time = &Preference::at_start;
  bool is_inside_time = false;  ///< Inside `at start`, `over all` or `at end`.
};

/// The name of a preference, or none, which this declares.
std::string read_preference_name(const antlr4::Token* head, const antlr4::Token* name,
                                 Resolver& resolver);

void report_misplaced_preference(const antlr4::Token* head, Resolver& resolver);

/// Puts the variables of a `forall` before those of each preference or constraint in it.
template <typename Part>
void put_under(const std::vector<Variable>& variables, std::span<Part> parts,
               std::string_view place, Resolver& resolver) {
  resolver.count_copies(variables.size() * parts.size(), place);
  for (Part& part : parts) {
    part.variables.insert(part.variables.begin(), variables.begin(), variables.end());
  }
}

/// Adds a formula's conjuncts to a condition, and its preferences to the list.
void read_condition(const Syntax::FormulaContext& formula, Condition& condition, Resolver& resolver,
                    const PreferenceList& preferences = {});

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
                    Resolver& resolver, std::vector<Preference>* preferences = nullptr);

}  // namespace snapcheck
