#pragma once

#include <map>

#include "oracle/causes/quirks.hpp"
#include "validator/world.hpp"

namespace snapcheck::oracle {

/// A number both as it is and as VAL computes it. After a division by zero it has only the latter.
struct Number {
  std::optional<Rational> exact;
  long double rounded = 0;
};

/// A number of a domain or a problem, or of a plan, as a validator reads it.
Number read_number(const Rational& written, QuirkLog& quirks);
Number read_plan_number(const Rational& written, QuirkLog& quirks);

struct ModelScope {
  Binding binding{};
  Number duration{};
};

/// The model's state, with the quirks of numbers and comparisons.
class ModelState {
 public:
  enum class Use : std::uint8_t { at_a_point, over_an_interval };

  ModelState(const Task& task, QuirkLog& quirks);

  /// It has the atoms, and notes in its reads() what is evaluated here.
  fast::World& world() { return world_; }
  std::optional<Number> value(fast::Cell fluent) const;
  void assign(fast::Cell fluent, Number value) { values_[fluent] = std::move(value); }

  fast::Kleene test(const std::vector<Formula>& conjuncts, ModelScope& scope,
                    Use use = Use::at_a_point);
  bool is_met(const DurationBound& bound, const ModelScope& scope);
  std::optional<Number> evaluate(const Expression& expression, const ModelScope& scope);
  std::optional<Number> compute(Operator op, const std::optional<Number>& a,
                                const std::optional<Number>& b);

 private:
  fast::Kleene test(const Formula& formula, ModelScope& scope, Use use);
  bool compare(Comparator op, const Number& a, const Number& b, Use use);
  bool is_rounded(const Number& a, const Number& b);

  QuirkLog* quirks_;
  fast::World world_;
  std::map<fast::Cell, Number> values_;
};

}  // namespace snapcheck::oracle
