#pragma once

// What the planners that discretise time do. docs/conventions.md says where in their source each
// fact comes from.

#include "pddl/outcome.hpp"
#include "pddl/provenance.hpp"

namespace snapcheck {

/// Such as "ENHSP".
std::string_view planner_of(Conventions conventions);

/// With the planner's own default if there is no step. For no planner, that is the step alone.
Discretisation discretisation_of(Conventions conventions, const std::optional<Rational>& step);

/// Gives the options what a planner does, its order of steps included. Without one, a step replaces
/// just that of the discretisation that they have.
void follow_conventions(Conventions conventions, const std::optional<Rational>& step,
                        Options& options);

/// The plan as the planner has it in mind. UPMurphi prints each step a little later than the one
/// before, so those are moved back, if all are instantaneous and then lie on its strides.
Plan as_meant(Plan plan, Conventions conventions, const Rational& step);

}  // namespace snapcheck
