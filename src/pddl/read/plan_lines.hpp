#pragma once

#include "pddl/provenance.hpp"
#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"
#include "pddl/task.hpp"

namespace snapcheck {

/// The tokens of the lines of a plan file that hold steps, each line ended by END_OF_LINE. The log
/// of a known planner is read by its rules (logs/log.hpp). In any other file, text is set aside
/// with a warning (prose.hpp), but whatever begins like a step is left for the parser. Throws
/// StopReading if there is no plan, or if it is unclear which steps are the plan.
Tokens plan_tokens(Source& source, const Task& task, Provenance& provenance);

}  // namespace snapcheck
