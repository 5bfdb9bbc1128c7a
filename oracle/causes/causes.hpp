#pragma once

// This folder tells why an oracle made a mistake. A Finding is a case with the mistake, and a Test
// says how to recognise its cause in other cases. Causes tries the tests in turn: planted faults,
// the model with its quirks, obstacles (obstacles.hpp) and triggers (triggers.hpp). What none of
// them explains is named by its shape or its message (shape.hpp).

#include "oracle/causes/known.hpp"
#include "oracle/causes/obstacles.hpp"
#include "oracle/causes/triggers.hpp"
#include "oracle/faults/faults.hpp"
#include "oracle/models/model.hpp"

namespace snapcheck::oracle {

/// The tests that are built in for VAL and unified-planning serve to tell causes apart and to name
/// them. Only a folder among the known causes makes one known.
class Causes {
 public:
  /// `known` must outlive it. Throws std::invalid_argument if one names a test that does not exist.
  Causes(const Oracle& oracle, std::span<const Finding> known);

  /// The test that explains an answer, if one does. Where several causes take part, it is a new one
  /// if there is any. Without a judge, an obstacle or a trigger is taken on trust.
  std::optional<Test> explain(const Case& example, const Writing& writing, const Answer& answer,
                              const Judge* judge) const;

  /// The same by the model alone, which needs no run of the oracle.
  std::optional<Test> by_model(const Case& example, const Writing& writing,
                               const Answer& answer) const;

  /// Whether the test is of a quirk that alone is enough for this answer.
  static bool suffices(const Test& test, const Case& example, const Writing& writing,
                       const Answer& answer);

  /// Removes the oracle's obstacles, other than `kept`. Returns the tests of those that were there.
  std::vector<Test> remove_obstacles(Task& task, std::span<const Plan> plans, Writing& writing,
                                     const Test* kept = nullptr) const;

  /// Whether the oracle is known to hang on such a task, or on one of these plans.
  bool expects_hang(const Task& task, std::span<const Plan> plans) const;

  Cause cause_of(const Test& test) const;

 private:
  void add_known(const Finding& finding, const Finding& cause);
  std::optional<Test> by_obstacle(const Case& example, const Writing& writing, const Answer& answer,
                                  const Judge* judge) const;
  std::optional<Test> by_trigger(const Trigger& trigger, const Case& example,
                                 const Writing& writing, const Answer& answer,
                                 const Judge* judge) const;

  std::string oracle_;
  KnownCauses known_;
  Quirks quirks_;
  Forms forms_;
  std::vector<const Obstacle*> obstacles_;
  std::vector<const Trigger*> triggers_;
  std::vector<const Fault*> faults_;
};

/// Asks about a case that may show the same as a finding. If the finding's cause shows only in some
/// runs, it asks many times for the finding's reply.
Answer ask_to_repeat(const Finding& finding, const Judge& judge, const Case& example,
                     const Writing& writing);

}  // namespace snapcheck::oracle
