#pragma once

// This folder tells why a tool made a mistake. A Test says how to recognise a cause in a case.
// Causes gathers the tests of one tool, from its file and from its known causes, and explain()
// tries them (explain.hpp). What no test explains is named by its shape or its message (shape.hpp).
// minimize() then shrinks the case while the mistake and its cause stay the same. All of this asks
// the tool again, through an OpenTool.

#include "fuzz/finding/finding.hpp"
#include "oracle/faults/faults.hpp"
#include "oracle/models/quirks.hpp"
#include "oracle/tools/tools.hpp"

namespace snapcheck::fuzz {

struct Cause {
  std::string name;
  const Finding* known = nullptr;  ///< Null if the cause is new.
};

/// The tests of a tool's file tell causes apart and name them. Only a finding makes one known.
struct Causes {
  /// Both must outlive it. Throws std::invalid_argument if a finding's test does not exist.
  Causes(const oracle::Tool& owner, std::span<const Finding> findings);

  const oracle::Tool* tool;
  std::vector<const oracle::Fault*> faults;
  oracle::Quirks modelled;              ///< The quirks that the model has.
  std::vector<oracle::Suspect> quirks;  ///< Those that are rewrites.
  Forms forms;
  std::vector<oracle::Suspect> triggers;
  std::vector<std::pair<Test, const Finding*>> known;

  /// A new cause is named after its test, and after the verb too if that is a message.
  Cause cause_of(const Test& test, std::string_view verb = "refuses") const;
};

/// Whether the finding is of this tool, or of one whose causes it shares.
bool is_about(const Finding& finding, const oracle::Tool& tool);

/// For a case on which the tool made a mistake or gave up. `test` is the one that explains it, if
/// any does.
Finding finding_for(const Causes& causes, Case example, Writing writing, oracle::Answer answer,
                    const std::optional<Test>& test);

/// The names that a tool file may use.
oracle::FileContext file_context(bool wants_optimal = false);

}  // namespace snapcheck::fuzz
