#pragma once

// A finding is a case folder with a finding.json. docs/findings.md describes the format.

#include "oracle/case/case_folder.hpp"
#include "oracle/oracle.hpp"
#include "oracle/planners/attempt.hpp"

namespace snapcheck::oracle {

/// The cause of a case that snapcheck's own reader misreads in some style. Its folder holds the
/// plain case, since only that is sure to be read, and the text that was misread in `styled`.
inline constexpr std::string_view misread_cause = "reader-disagrees";

/// The file of a planner's finding that has the planner's own plan.
inline constexpr const char* planner_plan_name = "planner-plan.txt";

/// How to tell whether a disagreement has some cause.
struct Test {
  enum class Kind : std::uint8_t {
    shape,    ///< Once minimized, it has this shape.
    quirk,    ///< The model needs this quirk to give the oracle's answer.
    trigger,  ///< Without this trigger, it vanishes.
    fault,    ///< This planted fault gives the oracle's answer.
    form,     ///< Without this form of writing, it vanishes.
    message,  ///< It is a refusal with these words.
  };

  Kind kind = Kind::shape;
  std::string name;

  /// Of a shape: the mistake, without the traits of the case.
  std::string heading() const { return name.substr(0, name.find(':')); }
  bool operator==(const Test&) const = default;
};

/// What a planner's finding has besides. Its case is the problem with the known plan.
struct Planning {
  std::string mistake;  ///< As an Assessment has these two.
  std::string reason;
  std::string through;
  Claims claims;
  std::string plan{};  ///< The planner's, as it wrote it.
  std::string output{};
};

struct Finding {
  Case example;
  Writing writing{};
  std::string cause{};
  Test test{};
  std::optional<std::string> nature{};  ///< "bug", "tolerance" or "open", once someone has judged.
  std::string explanation{};

  std::string oracle{};
  std::string oracle_argument{};
  bool oracle_is_server = false;
  std::string oracle_version{};
  Answer answer{};
  std::vector<std::pair<std::string, Answer>> other_answers{};  ///< Of the run's other oracles.
  std::optional<Failure> expected{};  ///< The engines' first failure; none if the plan is valid.
  std::optional<Rational> expected_metric{};
  bool is_exact =
      true;  ///< If not, the time or the metric is irrational, and held as it is printed.
  /// Not the default ones only if the engines differ under them, or a planner's plan is judged so.
  Options options{};
  std::optional<Planning> planning{};

  std::optional<std::uint64_t> seed{};
  std::optional<std::uint64_t> case_number{};
  std::string origin{};  ///< "generated", or the folder or the space that the case came from.
  bool minimized = false;

  /// Findings of other shapes that are likely to have the same cause.
  std::vector<Finding> similar{};
};

/// Notes what the engines say.
void expect(Finding& finding, const Outcome& outcome);

/// Makes another finding, and those similar to it, similar to this one. Each shape is kept once.
void add_similar(Finding& finding, Finding other);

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

}  // namespace snapcheck::oracle
