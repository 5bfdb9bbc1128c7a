#pragma once

// This folder has the one pipeline, for validators and planners alike: generate, run, grade, match,
// reduce, report. A Run spreads the cases over threads. Each thread has a Worker, which compares
// the engines, and an Examiner for each tool. Mistakes go to the Ledger, which all threads share,
// and which keeps the smallest example of each cause on disk. What a run comes to is a Summary;
// those of shards can be merged.

#include "fuzz/aim/aimer.hpp"
#include "fuzz/campaign/recipes.hpp"
#include "fuzz/campaign/run.hpp"

namespace snapcheck::fuzz {

struct GivenCase {
  std::string name;
  Case example;
  Writing writing{};
  bool has_plan = true;  ///< Otherwise it is only there to be mutated.
};

inline constexpr Index usual_mutations = 25;

struct Given {
  std::vector<GivenCase> cases{};
  Index percent = usual_mutations;   ///< Of the generated cases, how many are mutations of these.
  std::vector<GivenCase> samples{};  ///< These are compared too, but not mutated.
};

/// The cases numbered from `unit * plans_per_task` on, up to before `cases`. An aimer must have the
/// same seed and recipe.
Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               const Given& given = {}, const Aimer* aimer = nullptr);

/// A planner's problem of this number. Its traps are counted in `mix`.
Batch problem_of(std::uint64_t seed, Count number, const oracle::Language& language,
                 const Given& given, Mix& mix);

/// How many units hold that many cases.
Count units_for(Count cases, const Recipe& recipe);

/// Puts the given cases to the tools as they are, and then generated ones.
Summary run_campaign(const RunSettings& settings, const Given& given = {});

}  // namespace snapcheck::fuzz
