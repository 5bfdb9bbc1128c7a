#pragma once

// Terms, expressions and formulas of the checked syntax tree. Names are resolved to indices.

#include <string>
#include <variant>
#include <vector>

#include "number/operator.hpp"
#include "number/rational.hpp"
#include "support/basics.hpp"
#include "support/compact_vector.hpp"

namespace snapcheck {

/// The alternatives of an `either`, or just one declared type.
using Type = CompactVector<Index, 2>;
inline constexpr Index object_type = 0;

struct Variable {
  std::string name;  ///< Without the question mark.
  Type type{object_type};

  /// Terms refer to variables by position, so the name makes no difference.
  bool operator==(const Variable& other) const { return type == other.type; }
};

struct Term {
  enum class Kind : std::uint8_t { object, variable };

  Kind kind = Kind::object;
  /// Into Problem::objects, or into the variables in scope: parameters, then quantified ones from
  /// the outside in.
  Index index = 0;

  static Term object(Index index) { return {Kind::object, index}; }
  static Term variable(Index index) { return {Kind::variable, index}; }
  bool is_variable() const { return kind == Kind::variable; }
  auto operator<=>(const Term&) const = default;
};

using Terms = CompactVector<Term, 2>;

/// A predicate or a function with its arguments.
template <typename Tag>
struct Application {
  Index symbol = 0;
  Terms arguments{};

  bool operator==(const Application&) const = default;
  bool operator<(const Application& other) const {
    return symbol != other.symbol ? symbol < other.symbol : arguments < other.arguments;
  }
};

struct ApplicationHash {
  template <typename Tag>
  std::size_t operator()(const Application<Tag>& application) const {
    std::uint64_t hash = mix(0, application.symbol);
    for (const Term term : application.arguments) hash = mix(hash, term.index);
    return hash;
  }
};

using Atom = Application<struct PredicateTag>;
using Fluent = Application<struct FunctionTag>;

/// `?duration`
struct Duration {
  bool operator==(const Duration&) const = default;
};

/// `total-time`, which only a metric may use.
struct TotalTime {
  bool operator==(const TotalTime&) const = default;
};

/// `(is-violated name)`, which only a metric may use.
struct IsViolated {
  std::string name;

  bool operator==(const IsViolated&) const = default;
};

struct Expression;

/// Sums and products have two operands or more.
struct Arithmetic {
  Operator op = Operator::add;
  std::vector<Expression> operands;

  bool operator==(const Arithmetic&) const;
};

struct Expression {
  std::variant<Rational, Fluent, Duration, TotalTime, IsViolated, Arithmetic> node;

  bool operator==(const Expression&) const = default;
};

struct Formula;

/// A conjunction. None of its parts is itself an `and`.
using Condition = std::vector<Formula>;

struct Equality {
  Term left;
  Term right;

  bool operator==(const Equality&) const = default;
};

enum class Comparator : std::uint8_t { less, at_most, equal, at_least, greater };

struct Comparison {
  Comparator op = Comparator::equal;
  Expression left;
  Expression right;

  bool operator==(const Comparison&) const = default;
};

enum class Connective : std::uint8_t { conjunction, disjunction, negation, implication };

struct Compound {
  Connective op = Connective::conjunction;
  std::vector<Formula> operands;

  bool operator==(const Compound&) const;
};

enum class Quantifier : std::uint8_t { forall, exists };

struct Quantified {
  Quantifier op = Quantifier::forall;
  std::vector<Variable> variables;
  Condition body;

  bool operator==(const Quantified&) const;
};

struct Formula {
  std::variant<Atom, Equality, Comparison, Compound, Quantified> node;

  bool operator==(const Formula&) const = default;
};

inline bool Arithmetic::operator==(const Arithmetic&) const = default;
inline bool Compound::operator==(const Compound&) const = default;
inline bool Quantified::operator==(const Quantified&) const = default;

inline Formula negated(Formula formula) {
  Compound negation{Connective::negation, {}};
  negation.operands.push_back(std::move(formula));
  return {std::move(negation)};
}

/// Adds a formula to a condition, or its parts if it is an `and`.
inline void conjoin(Condition& condition, Formula formula) {
  auto* compound = std::get_if<Compound>(&formula.node);
  if (compound == nullptr || compound->op != Connective::conjunction) {
    condition.push_back(std::move(formula));
    return;
  }
  for (Formula& part : compound->operands) conjoin(condition, std::move(part));
}

}  // namespace snapcheck
