#pragma once

// This folder has the one pipeline, for validators and planners alike: generate, run, grade, match,
// reduce, report. A Run spreads the cases over threads. Each thread has a Worker, which compares
// the engines, and an Examiner for each tool. Mistakes go to the Ledger, which all threads share,
// and which keeps the smallest example of each cause on disk. What a run comes to is a Summary;
// those of shards can be merged.

#include "fuzz/aim/aimer.hpp"
#include "fuzz/campaign/run.hpp"

namespace snapcheck::fuzz {

struct GivenCase {
  std::string name;
  Case example;
  Writing writing{};
};

/// What `--without` names for this kind of tool. Throws std::invalid_argument for an unknown name.
oracle::Language language_left_out(const Definition& definition, oracle::Tool::Kind kind);

/// For validators: what was asked for, narrowed to what all these read, with as many plans a task
/// as any likes.
Recipe recipe_for(const Definition& definition, std::span<const oracle::Tool> tools = {});

/// For a planner: what was asked for, without what it cannot read. Throws std::invalid_argument if
/// that leaves no kind of action.
oracle::Language language_for(const Definition& definition,
                              const oracle::Language& unreadable = {});

/// The cases numbered from `unit * plans_per_task` on, up to before `cases`. With given cases, one
/// unit in four is a mutation of one of them. An aimer must have the same seed and recipe.
Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               std::span<const GivenCase> given = {}, const Aimer* aimer = nullptr);

/// How many units hold that many cases.
Count units_for(Count cases, const Recipe& recipe);

/// Puts the given cases to the tools as they are, and then generated ones.
Summary run_campaign(const RunSettings& settings, std::span<const GivenCase> given = {});

}  // namespace snapcheck::fuzz
