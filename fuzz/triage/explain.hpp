#pragma once

// The tests, in the order in which they are tried:
//
// - A planted fault or a quirk predicts the very answer. A quirk is one of the model's, or a
// rewrite
//   after which the answer is right.
// - A trigger is something in the case without which the tool no longer makes the mistake. Its
//   rewrite takes it out. A trigger is an obstacle if that keeps the meaning of the case, as it
//   does for a form of writing. A campaign then still compares the tool on the rest of the case.

#include "fuzz/rewrite/rewrite.hpp"
#include "fuzz/triage/causes.hpp"

namespace snapcheck::fuzz {

/// Puts one case to a tool.
using Ask = std::function<oracle::Answer(const Case&, const Writing&)>;

/// The test that explains a mistake, if one does. Where several causes take part, it is a new one
/// if there is any. With an empty `ask`, a trigger is taken on trust.
std::optional<Test> explain(const Causes& causes, const Case& example, const Writing& writing,
                            const oracle::Answer& answer, const Ask& ask);

/// The same by the model alone, which needs no run of the tool.
std::optional<Test> by_model(const Causes& causes, const Case& example, const Writing& writing,
                             const oracle::Answer& answer);

/// Removes the tool's obstacles, other than `kept`. Returns the tests of those that were there.
std::vector<Test> remove_obstacles(const Causes& causes, Subject& subject,
                                   const Test* kept = nullptr);

/// Whether the tool is known to hang on such a task, or on one of these plans.
bool expects_hang(const Causes& causes, const Task& task, std::span<const Plan> plans);

bool has_symptom(const oracle::Symptom& symptom, std::string_view mistake,
                 const oracle::Answer& answer);

}  // namespace snapcheck::fuzz
