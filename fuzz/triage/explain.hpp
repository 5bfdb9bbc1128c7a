#pragma once

// The tests, in the order in which they are tried:
//
// - A planted fault or a quirk predicts the very answer. A quirk is one of the model's, or a
//   rewrite after which the answer is right.
// - A trigger is something in the case without which the tool no longer makes the mistake. Its
//   rewrite takes it out. A trigger is an obstacle if that keeps the meaning of the case, as it
//   does for a form of writing. A campaign then still compares the tool on the rest of the case.
// - It fits a learned rule.
//
// A retry counts only if the tool gets it right, or wrong for a cause that can be told.

#include "fuzz/rewrite/rewrite.hpp"
#include "fuzz/triage/causes.hpp"

namespace snapcheck::fuzz {

/// Puts one case to a tool.
using Ask = std::function<oracle::Answer(const Case&, const Writing&)>;

struct Diagnosis {
  /// The one that explains the mistake. Where several take part, it is a new one if there is any.
  std::optional<Test> test{};
  /// Instead: another mistake, which nothing explains, and which showed once triggers were out.
  std::optional<Sighting> behind{};
};

/// With an empty `ask`, a trigger is taken on trust.
Diagnosis explain(const Causes& causes, const Sighting& seen, const Ask& ask);

/// By the model alone, which needs no run of the tool.
std::optional<Test> by_model(const Causes& causes, const Sighting& seen);

/// Removes the tool's obstacles, other than `kept`. Returns the tests of those that were there.
std::vector<Test> remove_obstacles(const Causes& causes, Subject& subject,
                                   const Test* kept = nullptr);

/// Whether the tool is known to hang on such a task, or on one of these plans.
bool expects_hang(const Causes& causes, const Task& task, std::span<const Plan> plans);

bool has_symptom(const oracle::Symptom& symptom, std::string_view mistake,
                 const oracle::Answer& answer);

}  // namespace snapcheck::fuzz
