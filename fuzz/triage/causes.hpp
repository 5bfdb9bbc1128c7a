#pragma once

// This folder tells why a tool made a mistake. A Test says how to recognise a cause in a case.
// Causes gathers the tests of one tool, from its file and from its known causes, and explain()
// tries them (explain.hpp). A learned rule is one such test (signs.hpp), and its fit is checked by
// experiment (evidence.hpp). What no test explains is named by its shape or its message
// (shape.hpp). minimize() then shrinks the case while the mistake and its cause stay the same. Only
// a known cause that still shows explains anything (life.hpp). All of this asks the tool again,
// through an OpenTool.

#include "fuzz/finding/finding.hpp"
#include "oracle/faults/faults.hpp"
#include "oracle/models/quirks.hpp"
#include "oracle/tools/tools.hpp"

namespace snapcheck::fuzz {

/// A tool's answer on a case.
struct Sighting {
  Case example;
  Writing writing;
  oracle::Answer answer;
};

inline Sighting sighting_of(const Finding& finding) {
  return {finding.example, finding.writing, finding.answer};
}

/// Why it cannot be told whether a mistake has a known cause.
enum class Doubt : std::uint8_t {
  no_right_answer,    ///< Without the known triggers or traits, the tool refused or gave up.
  several_obstacles,  ///< The mistake goes with them all, and none of them alone brings it back.
  model_gives_up,
};

inline Test untold(Doubt doubt) { return {Test::Kind::untold, std::string(enum_name(doubt))}; }

struct KnownClause {
  Clause clause;
  Test test;
};

struct Cause {
  std::string name;
  const Finding* known = nullptr;  ///< Null if the cause is new.
};

/// The tests of a tool's file tell causes apart and name them. Only a finding makes one known.
struct Causes {
  /// Both must outlive it. Throws std::invalid_argument if a finding's test does not exist.
  Causes(const oracle::Tool& owner, std::span<const Finding> findings);

  void add(const Finding& finding);
  /// The test is no longer tried, even if the tool's file names it.
  void forget(const Test& test);

  const oracle::Tool* tool;
  const Causes* baseline = nullptr;  ///< Those of an older version, if the run has one.
  std::vector<const oracle::Fault*> faults;
  oracle::Quirks modelled;              ///< The quirks that the model has.
  std::vector<oracle::Suspect> quirks;  ///< Those that are rewrites.
  Forms forms;
  std::vector<oracle::Suspect> triggers;
  std::vector<KnownClause> clauses;  ///< Of the learned rules.
  std::vector<std::pair<Test, const Finding*>> known;

  /// A new cause is named after its test, and after the verb too if that is a message.
  Cause cause_of(const Test& test, std::string_view verb = "refuses") const;
};

/// Only the forms, triggers and quirks of the model that a known cause accounts for in full. To
/// meet one of those again tells nothing new.
Causes only_known(const Causes& causes);

/// A cause that is shared takes this tool's name, so that both tools can be in one run.
std::string name_in_run(const Finding& known, const oracle::Tool& tool);

/// Whether the finding is of this tool, or of one whose causes it shares.
bool is_about(const Finding& finding, const oracle::Tool& tool);

/// For a case on which the tool made a mistake or gave up. `test` is the one that explains it, if
/// any does.
Finding finding_for(const Causes& causes, Sighting seen, const std::optional<Test>& test);

/// Whether it was a test that named the finding's cause, and not just its shape or its refusal.
bool is_explained(const Finding& finding);
/// Whether it is a refusal whose message is that of a known cause.
bool has_known_message(const Causes& causes, const Sighting& seen);

inline constexpr std::string_view baseline_suffix = "-in-baseline";
/// Gives a finding that the baseline shares a cause of its own.
void put_in_baseline(Finding& finding);

/// The names that a tool file may use.
oracle::FileContext file_context(bool wants_optimal = false);

}  // namespace snapcheck::fuzz
