#pragma once

// The same plan under other readings: in continuous or discretised time, by its planner's
// conventions, with its events in another order, or with the other meaning of hold-after. Each
// takes further runs of the fast validator, and none changes a verdict.

#include "pddl/outcome.hpp"
#include "pddl/provenance.hpp"

namespace snapcheck {

/// A plan that has been judged.
struct Judgement {
  const Task* task;
  const Plan* plan;  ///< As it is written.
  Options options;
  Conventions conventions;         ///< Those that the options follow.
  std::optional<Outcome> outcome;  ///< None if there is no verdict.
};

/// A line for each other reading that matters. The first is about the planner's conventions, if the
/// provenance has some, they were not asked for, and the plan is not valid.
std::vector<std::string> other_readings(const Judgement& judgement, const Provenance& provenance);

/// The start of the line that says so.
std::string conventions_accept(Conventions conventions);

/// How far strides must go: to the end of the last step, the end marker or the last timed literal.
Rational last_time_of(const Task& task, const Plan& plan);

}  // namespace snapcheck
