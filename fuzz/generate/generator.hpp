#pragma once

// This folder makes plans that are valid, or wrong in one small way. All its decisions come from
// Choices. It first draws a Policy, which says what this case has and how much. It then makes a
// vocabulary with its rules, lets an Author write effects, and constructs a plan: a Simulation
// walks along it, and each condition is written to be true when it is due. Rates, processes and
// events are fitted in (dynamics.hpp). One targeted change follows (change.hpp), and the goal is
// made to describe the state that the plan reaches.
// Preferences and constraints are written about what changes on the way. Last, some cases are
// widened in one dimension (widen.hpp), and each gets a style to be written in.
// For a classical or numeric language all that makes sequences, with changes of their own.

#include "fuzz/generate/policy.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::fuzz {

/// Cases that share a task.
struct Family {
  Task task;
  std::vector<Plan> plans;
  /// Besides the default ones, to compare the engines under.
  std::optional<Options> other_options{};
  Style style{};  ///< How to write them.
  /// If the first case is to go through the text and snapcheck's own reader, in which style.
  std::optional<Style> reader_style{};

  Index dropped_steps = 0;    ///< Steps that were drawn and did not fit in.
  Index dropped_changes = 0;  ///< Targeted changes that were drawn and found no hold.
  Index dropped_cases = 0;    ///< Cases drawn again, for a long number or a barred feature.
};

/// Builds a valid plan, and then usually makes one targeted change to each case. No case has a
/// feature that the recipe does not allow.
Family generate(Choices& choices, const Recipe& recipe);

/// Some of these forms, or none.
Style choose_style(Choices& choices, Forms forms);

/// Makes the same changes to a given case, or to a random plan for its task.
Family mutate(const Case& example, Choices& choices, const Recipe& recipe);

/// The case of this number, as a campaign on the engines alone has it.
Case generate_case(std::uint64_t seed, std::uint64_t number,
                   Features allowed = oracle::all_features);

}  // namespace snapcheck::fuzz
