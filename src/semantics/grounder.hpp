#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

/// Numbers ground atoms, or ground fluents, as they are met.
template <typename Application>
class Numbering {
 public:
  Index operator()(Application application, const Binding& binding) {
    for (Term& term : application.arguments) {
      if (term.is_variable()) term = Term::object(binding[term.index]);
    }
    if (all.empty()) all.reserve(16);
    const auto [entry, is_new] = numbers_.try_emplace(application, count_of(all));
    if (is_new) all.push_back(std::move(application));
    return entry->second;
  }

  std::vector<Application> all;

 private:
  boost::unordered_flat_map<Application, Index, ApplicationHash> numbers_;
};

/// Takes the variables out of formulas and expressions.
class Grounder {
 public:
  /// The task must outlive it.
  explicit Grounder(const Task& task);

  GroundFormula ground(const Condition& condition);
  GroundExpression ground(const Expression& expression);

  /// Calls `body` with the binding extended in each way that fits the variables, counting through
  /// the objects with the last variable as the lowest digit.
  template <typename Body>
  void for_each_binding(const std::vector<Variable>& variables, Body body) {
    SmallVector<const Binding*, 2> ranges;
    std::size_t count = 1;
    for (const Variable& variable : variables) {
      count *= ranges.emplace_back(&objects_of(variable.type))->size();
      count = std::min<std::size_t>(count, no_index);  // A limit is passed long before.
    }
    const std::size_t outer = binding.size();
    for (std::size_t n = 0; n < count; ++n) {
      count_part();
      binding.resize(outer + ranges.size());
      for (std::size_t i = ranges.size(), rest = n; i-- > 0; rest /= ranges[i]->size()) {
        binding[outer + i] = (*ranges[i])[rest % ranges[i]->size()];
      }
      body();
    }
    binding.resize(outer);
  }

  /// From now on, throws LimitExceeded past limits::reference_parts.
  void limit_parts();

  // What the parts that are ground next stand for.
  Binding binding;
  Rational duration;

  // What has been met.
  Numbering<Atom> atoms;
  Numbering<Atom> derived_atoms;
  Numbering<Fluent> fluents;
  std::map<std::string, Set> preferences;  ///< The instances with each name.

 private:
  GroundFormula ground(const Formula& formula);
  GroundFormula ground(const Quantified& quantified);
  void conjoin(const Formula& formula, std::vector<GroundFormula>& conjuncts);
  template <typename Operand, typename Node>
  Operation<decltype(Node::op), Operand> ground_operands(const Node& node);
  const Binding& objects_of(const Type& type);
  void count_part();

  const Task* task_;
  Set derived_predicates_;
  std::map<Type, Binding> objects_;
  std::size_t parts_left_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace snapcheck::reference
