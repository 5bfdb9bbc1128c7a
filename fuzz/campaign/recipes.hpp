#pragma once

// From what a run was asked for, and what its tools read, to what the generators are to make.

#include "fuzz/campaign/summary.hpp"
#include "fuzz/generate/policy.hpp"
#include "oracle/run/tool.hpp"

namespace snapcheck::fuzz {

/// What no tool of this kind is given in the run: all that `--without` names, and all beyond the
/// language if that is made of requirements. Throws std::invalid_argument for an unknown name.
oracle::Language language_left_out(const Definition& definition, oracle::Tool::Kind kind);

/// For validators: what was asked for, narrowed to what all these read, with as many plans a task
/// as any likes.
Recipe recipe_for(const Definition& definition, std::span<const oracle::Tool> tools = {});

/// For a planner: what was asked for, without what it cannot read. Throws std::invalid_argument if
/// that leaves no kind of action.
oracle::Language language_for(const Definition& definition,
                              const oracle::Language& unreadable = {});

/// All that no case of the recipe has.
oracle::Language barred_by(const Recipe& recipe);

}  // namespace snapcheck::fuzz
