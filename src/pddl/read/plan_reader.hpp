#pragma once

#include "pddl/provenance.hpp"
#include "pddl/read/source.hpp"
#include "pddl/task.hpp"

namespace snapcheck {

/// Reports every error. A step that does not fit the task is none: it makes the plan invalid.
Plan read_steps(Source& source, const Task& task, Provenance& provenance);

}  // namespace snapcheck
