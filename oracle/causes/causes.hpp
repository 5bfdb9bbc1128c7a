#pragma once

#include "oracle/causes/finding.hpp"
#include "oracle/causes/triggers.hpp"
#include "oracle/faults/faults.hpp"
#include "oracle/model/model.hpp"

namespace snapcheck::oracle {

struct Cause {
  std::string name;
  const Finding* known = nullptr;  ///< Null if the cause is new.
};

/// Tells why one oracle disagrees with the engines.
///
/// The quirks and triggers that are built in for VAL and unified-planning serve to tell causes
/// apart and to name them. Only a folder among the known causes makes one known.
class Causes {
 public:
  /// `known` must outlive it. Throws std::invalid_argument if one names a test that does not exist.
  Causes(std::string oracle, std::span<const Finding> known);

  /// The test that explains a reply, if one does. Where several causes take part, it is a new one
  /// if there is any. Without a judge, a trigger is taken on trust.
  std::optional<Test> explain(const Task& task, const Plan& plan, Reply reply,
                              const Judge* judge) const;

  /// Whether the test is of a quirk that alone is enough for this reply.
  static bool suffices(const Test& test, const Case& example, Reply reply);

  Cause cause_of(const Test& test) const;

 private:
  std::optional<Test> by_model(const Task& task, const Plan& plan, Reply reply) const;
  std::optional<Test> by_trigger(const Task& task, const Plan& plan, const Judge* judge) const;

  std::string oracle_;
  std::vector<std::pair<Test, const Finding*>> known_;
  Quirks quirks_;
  std::vector<const Trigger*> triggers_;
  std::vector<const Fault*> faults_;
};

/// The case's features, without those that reduction may bring in.
Features telling_features_of(const Case& example);

/// The test for a minimized case that nothing explains: the verdicts, and what is left in it.
Test shape_of(const Case& minimized, const std::optional<Failure>& expected, const Answer& answer);

}  // namespace snapcheck::oracle
