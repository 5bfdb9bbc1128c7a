#pragma once

#include "fuzz/campaign/campaign.hpp"
#include "fuzz/problems/problems.hpp"

namespace snapcheck::fuzz {

/// What `--without` names for planners. Throws std::invalid_argument for an unknown name.
oracle::Language language_left_out(const Definition& definition);

/// What was asked for, without what cannot be read. Throws std::invalid_argument if that leaves no
/// kind of action.
oracle::Language language_for(const Definition& definition,
                              const oracle::Language& unreadable = {});

/// Poses the given cases whose plans are valid, and then generated problems, to each planner.
Summary run_planner_campaign(const RunSettings& settings, std::span<const GivenCase> given = {});

}  // namespace snapcheck::fuzz
