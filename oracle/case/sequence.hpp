#pragma once

// A sequence is a plan of classical or numeric planning: one step after another, in a task where
// nothing depends on time. It is written without times, and its steps then start at 1, 2, 3 and so
// on.

#include "pddl/task.hpp"

namespace snapcheck::oracle {

/// Whether each step starts after the one before, and none has a duration.
bool is_in_order(const Plan& plan);
bool is_sequence(const Task& task, const Plan& plan);

/// Lets the steps start at 1, 2, 3 and so on, in the order of their lines.
void number_steps(Plan& plan);
/// The same in the order of their times. Those of one time keep the order of their lines.
void line_up(Plan& plan);

/// A step on each line, and no times.
std::string print_sequence(const Task& task, const Plan& plan);
/// Whether a line of a plan's text begins with a number.
bool has_times(std::string_view text);

}  // namespace snapcheck::oracle
