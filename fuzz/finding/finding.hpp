#pragma once

// This folder stores findings. A finding is a case on which a tool made a mistake, with the record
// of that mistake and of its cause. On disk it is a case folder with a finding.json (record.hpp),
// and a bug report to send to the tool's maintainers (issue.hpp). A known cause may have a rule
// (rule.hpp).

#include "fuzz/finding/rule.hpp"
#include "oracle/grade/grade.hpp"

namespace snapcheck::fuzz {

namespace fs = std::filesystem;

/// The cause of a case that snapcheck's own reader misreads in some style. Its folder holds the
/// plain case, since only that is sure to be read, and the text that was misread in `styled`.
inline constexpr std::string_view misread_cause = "reader-disagrees";

/// The file of a planner's finding that has the planner's own plan.
inline constexpr const char* planner_plan_name = "planner-plan.txt";

/// How to tell whether a disagreement has some cause.
struct Test {
  enum class Kind : std::uint8_t {
    shape,    ///< Once minimized, it has this shape.
    quirk,    ///< With this quirk, the tool's answer is the right one.
    trigger,  ///< Without this trigger, it vanishes.
    fault,    ///< This planted fault gives the tool's answer.
    form,     ///< Without this form of writing, it vanishes.
    message,  ///< It is a refusal or a crash with these words.
    rule,     ///< It fits the rule of the finding of this name, and needs the rule's traits.
    untold,   ///< For this reason, it cannot be told whether the cause is a known one.
  };

  Kind kind = Kind::shape;
  std::string name;

  /// Of a shape: the mistake, without the marks of the case.
  std::string mistake() const { return name.substr(0, name.find(':')); }
  bool operator==(const Test&) const = default;
};

/// What a planner's finding has besides. Its case is the problem with the known plan.
struct Planning {
  std::string mistake;  ///< As a Grade has these two.
  std::string reason;
  std::string through;
  oracle::Claims claims;
};

/// Where a case came from.
struct Origin {
  std::string name{};  ///< "generated", or a folder or a space.
  std::optional<std::uint64_t> seed{};
  std::optional<std::uint64_t> number{};

  Origin plus(std::uint64_t offset) const {
    return {name, seed, number ? std::optional(*number + offset) : std::nullopt};
  }
};

struct Finding {
  Case example;
  Writing writing{};
  std::string cause{};
  Test test{};
  std::optional<oracle::Symptom> symptom{};  ///< It narrows what a trigger or a quirk explains.
  std::vector<Clause> rule{};  ///< It is the test, or else it narrows what the test explains.
  std::optional<std::string> fixed_in{};  ///< The version of the tool that no longer showed it.
  std::optional<std::string> nature{};    ///< "bug", "limit", "tolerance" or "open".
  std::string summary{};
  std::string explanation{};
  std::string note{};
  std::string link{};

  std::string oracle{};  ///< The name of the tool, of any kind.
  bool is_of_rewriter = false;
  std::string oracle_flag{};
  std::string oracle_argument{};
  std::string oracle_version{};
  std::string command{};  ///< How the tool's own users would run it on the files, in a shell.
  oracle::Answer answer{};
  bool is_in_baseline = false;  ///< The older version of the tool makes the same mistake.
  std::vector<std::pair<std::string, oracle::Answer>> other_answers{};  ///< Of the other tools.
  std::optional<Failure> expected{};  ///< The engines' first failure; none if the plan is valid.
  std::optional<Rational> expected_metric{};
  bool is_exact = true;  ///< If not, the time or the metric is irrational, and is rounded.
  /// Not the default ones only if the engines differ under them, or a planner's plan is judged so.
  Options options{};
  std::optional<Planning> planning{};

  Origin origin{};
  bool minimized = false;

  /// Further examples that are likely to have the same cause.
  std::vector<Finding> similar{};

  // If it was loaded. Wherever it is saved, it keeps the files and the fields that users added.
  fs::path folder{};
  std::string other_fields{};
};

/// The files, as its tool gets them.
CaseText text_of(const Finding& finding);

/// The mistake that it records, as a Grade names it.
std::string mistake_of(const Finding& finding);

/// Notes what the engines say.
void expect(Finding& finding, const Outcome& outcome);

/// Makes another finding, and those similar to it, similar to this one. Each shape is kept once.
void add_similar(Finding& finding, Finding other);

/// The finding itself and those similar to it, each without any that are similar.
std::vector<Finding> examples_of(Finding finding);
/// The cause of one finding, with the case and the answer of another.
Finding with_example(Finding cause, const Finding& other);

/// Throws std::invalid_argument unless it can be the name of a folder.
void check_cause_name(const std::string& cause);

/// Writes the folder, or replaces it, so that it is whole or absent whatever happens meanwhile.
/// `staging` is a path on the same file system for it to use.
void save_finding(const Finding& finding, const fs::path& folder, const fs::path& staging);

/// Throws FileError if the folder does not hold a finding in a format that this version reads.
Finding load_finding(const fs::path& folder);
/// A case with its own bytes, and its record if the folder has one.
Finding load_case_or_finding(const fs::path& folder);

/// All the findings in or below a folder.
std::vector<Finding> load_findings(const fs::path& folder);

}  // namespace snapcheck::fuzz
