#pragma once

// This folder has the conformance suite: for each rule of docs/semantics.md, a few small cases
// whose answers are written down, and come from no engine.
//
// A rule's table has a `name`, the `section` of that page, what it `says`, whether it is a
// `choice`, and its `cases`. Each of those has a `plan`, what it `is` ("valid", or the kind of its
// first failure) and perhaps a `metric`. The fields of a Sketch may stand in the rule or in a case.
// The actions are in actions.toml.

#include "oracle/case/case_folder.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::oracle {

struct KnownCase {
  CaseText text;
  /// For a malformed text, the rule's first case, which says what language it is in.
  Case example;
  Outcome answer;  ///< Only the kind of failure, and the metric.
};

struct SemanticRule {
  std::string name;
  std::string section;
  std::string says;
  bool is_choice = false;  ///< The sources are silent on a part of it, or differ.
  std::vector<KnownCase> cases{};
};

std::vector<SemanticRule> conformance_suite();

}  // namespace snapcheck::oracle
