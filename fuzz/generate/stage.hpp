#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// Adds parts that nothing else in a case touches, so that they alone decide. Each goes first or
/// last in its list, where a loop that is cut short would miss it.
struct Stage {
  Case& example;
  Choices& choices;
  const Policy& policy;

  Domain& domain() const { return example.task.domain; }
  /// Whether quantifiers are allowed, and have some objects but not many.
  bool may_quantify() const;

  /// One of the run's time points.
  Rational some_time() const;
  Atom flag(std::string_view name, bool is_true) const;
  Fluent fluent(std::string_view name, const std::optional<Rational>& value) const;
  /// Adds a step of a new action that does nothing yet. The reference lasts until the next.
  Action& step(std::string_view name, const Rational& start,
               const std::optional<Rational>& duration) const;
  /// A new event that does nothing yet, likewise.
  Action& event(Condition precondition) const;

  template <typename T>
  T& insert(std::vector<T>& list, T part) const {
    return *list.insert(choices.chance(50) ? list.begin() : list.end(), std::move(part));
  }
};

}  // namespace snapcheck::fuzz
