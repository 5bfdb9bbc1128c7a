#pragma once

#include "pddl/task.hpp"

namespace snapcheck::reference {

/// Whether one of the object's types is such that each of its alternatives is an alternative of
/// `wanted`, or descends from one.
bool fits(const Object& object, const Type& wanted, const Domain& domain);

/// Whether the step names an action with fitting objects, and has fitting times.
bool is_well_formed(const Step& step, const Task& task);

}  // namespace snapcheck::reference
