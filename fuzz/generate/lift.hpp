#pragma once

// A part that is fitted to a run is first written about objects. These make it fit for a domain.

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// The parameters of an action, an event or a process, and the objects that it is meant for.
struct Instance {
  std::vector<Variable> parameters{};
  Binding arguments{};

  Term add(Index object, Type type);
};

/// Puts parameters for the objects in a ground formula, except for some constants. It adds those
/// that the instance lacks.
Formula lifted(Formula ground, Instance& instance, const Task& task, Choices& choices);

/// Says a formula without quantifiers in other words: with its bound in a fluent, turned round, in
/// a connective, behind a rule or under a quantifier. Only the last may change its meaning. No
/// parameter may be added after it.
Formula reworded(Formula formula, const std::vector<Variable>& parameters, Task& task,
                 Choices& choices, const Policy& policy);

/// The value under one operator, with a number on either side if that takes two.
Expression linear_in(Expression value, Choices& choices, const Policy& policy);

/// Without a second `not`.
Formula opposite_of(Formula formula);

Comparator mirrored(Comparator op);

}  // namespace snapcheck::fuzz
