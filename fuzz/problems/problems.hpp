#pragma once

// This folder makes problems for planners: small, with a goal that is false at first, and with a
// known plan of several steps. A Draft (draft.hpp) grows in edits, and keeps only those that leave
// the known plan valid. First come the legs of that plan, each of which needs the one before
// (legs.cpp). Then come traps, each with a wrong plan that it makes tempting (traps.cpp,
// time_traps.cpp, worlds.cpp); random conditions and effects (details.cpp, with the Scribe); and
// last a metric, constraints and preferences (objectives.cpp). A user's own problems are varied
// instead (variants.cpp).

#include "fuzz/generate/choices.hpp"
#include "oracle/case/language.hpp"

namespace snapcheck::fuzz {

struct Puzzle {
  Case known;                           ///< The task, with a valid plan.
  std::vector<std::string_view> traps;  ///< The names of those that it has.
};

/// All that the generator writes. It leaves out what people would not write for a planner.
oracle::Language language_of_problems();

/// It needs nothing beyond the language, which must have durative or instantaneous actions.
Puzzle generate_problem(Choices& choices, const oracle::Language& language);

/// Another problem of a given task's domain: it may begin some steps later, and its goal is some of
/// what a part of the given plan, or a random one, achieves. If none is worth posing it is the
/// given one, or without a valid plan nothing.
std::optional<Case> vary_problem(const Case& given, Choices& choices,
                                 const oracle::Language& language);

/// Whether the plan is valid, the goal is false at first and takes a step, and all that is within
/// the language.
bool is_worth_posing(const Case& problem, const oracle::Language& language);

bool has_condition(const Action& action);

}  // namespace snapcheck::fuzz
