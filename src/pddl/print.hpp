#pragma once

// Printing the syntax tree as standard PDDL, which reads back to the same tree. Numbers in a task
// must be decimals, as all that were read from a file are.

#include <string>
#include <string_view>

#include "pddl/task.hpp"

namespace snapcheck {

/// The domain, with the requirement flags that the whole task needs.
std::string print_domain(const Task& task);
std::string print_problem(const Task& task);
std::string print_plan(const Task& task, const Plan& plan);

// Parts, for messages.

std::string print(const Type& type, const Domain& domain);
/// `(go a b)`
std::string print(const Step& step, const Task& task, const Plan& plan);
/// The same for a ground process or event.
std::string print(const Action& action, const Task& task, const Binding& arguments);
std::string print(const Atom& ground, const Task& task);
std::string print(const Fluent& ground, const Task& task);
/// `(at 5 (open shop))`
std::string print(const TimedLiteral& literal, const Task& task);
/// The variables in scope are printed as the objects that they are bound to.
std::string print(const Formula& formula, const Task& task, const Binding& binding);
std::string print(const Expression& expression, const Task& task, const Binding& binding);
/// One instance: the binding has the part's own variables too.
std::string print(const ContinuousEffect& effect, const Task& task, const Binding& binding);
std::string print(const Constraint& constraint, const Task& task, const Binding& binding);

std::string_view spelling(Modality op);
std::string_view spelling(Comparator op);
std::string_view spelling(Assignment op);

}  // namespace snapcheck
