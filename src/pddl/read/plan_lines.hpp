#pragma once

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// The tokens of the lines of a plan file that hold steps, each line ended by END_OF_LINE. A line
/// that only continues a step is joined to the one before. Other text, such as a planner's log, is
/// set aside with a warning; but whatever begins like a step is left for the parser to judge.
Tokens plan_tokens(Source& source);

}  // namespace snapcheck
