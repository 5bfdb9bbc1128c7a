#pragma once

// The result of a campaign or of a certification, whole or for one shard.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fuzz/aim/coverage.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::fuzz {

using Count = std::uint64_t;
using Counts = std::map<std::string, Count>;
/// What kinds of case a run has met, in groups such as verdicts, features and discards.
using Mix = std::map<std::string, Counts>;

/// 0 if it is missing.
Count count_in(const Counts& counts, const std::string& name);

/// With no event in so many trials, the 95% upper bound on its rate.
double bound_after(Count trials);

/// It takes the units of work whose number leaves `index` when divided by `count`.
struct Shard {
  Count index = 0;
  Count count = 1;
};

/// A sum of one hash for each verdict, so that it does not depend on who judged which case when.
struct Digest {
  std::uint64_t high = 0;
  std::uint64_t low = 0;

  /// `stream` and `number` say which case it was.
  void add(std::uint64_t stream, std::uint64_t number, const Outcome& outcome);
  Digest& operator+=(const Digest& other);
  std::string str() const;
  bool operator==(const Digest&) const = default;
};

/// A certificate has its digest in so many slices too, by the numbers of the units of work, so that
/// a part of it can be checked.
inline constexpr Count slice_count = 1000;

/// What was asked for. Shards can be merged only if they have the same.
struct Definition {
  enum class Kind : std::uint8_t { campaign, certificate, quick_certificate };

  Kind kind = Kind::campaign;
  std::string version{};
  std::string commit{};
  std::uint64_t seed = 1;
  std::optional<Count> cases{};  ///< Of all shards together. None if a time limit ends the run.
  std::optional<Count> oracle_cases{};
  std::vector<std::string> subjects{};  ///< The oracles that a certificate is about.
  /// If a time limit ended a subject's spaces, after how many of their cases.
  std::optional<Count> exhaustive_cases{};
  std::string language = "full";
  std::vector<std::string> without{};  ///< Features and forms, sorted.
  bool is_plain = false;
  bool requires_verdict = false;
  std::vector<std::string> oracles{};
  std::vector<std::string> servers{};
  std::vector<std::string> planners{};
  std::vector<std::string> tool_files{};  ///< The name of each tool, and a hash of its file.
  std::string claims{};                   ///< The flags that say what the planners claim.
  std::string given{};                    ///< A hash of the cases of --from.
  std::vector<std::string> known{};       ///< The causes that are known for its oracles.
  std::string baseline{};                 ///< The argument that names the older version.
  // For the commands in a report. Shards may differ in them.
  std::vector<std::string> tools{};       ///< The flag and the argument of each.
  std::vector<std::string> tool_flags{};  ///< Those of --val, the limits and the claims.
  std::vector<std::string> known_folders{};

  bool operator==(const Definition&) const = default;
};

struct ToolRow {
  std::string name;
  std::string version;
  /// By what became of a case: agreed, disagreed, crash, no-verdict, time-out, left-out. Besides,
  /// `unconfirmed` counts the mistakes that did not show in a run of their own, `inconsistent` the
  /// wrong verdicts and metrics of a server among those, and `asked-again` the cases whose answer
  /// came only without an obstacle or without their style. `not-retried` counts the mistakes that
  /// were put down to a rule without a trial. `spared` counts the cases that lost their known
  /// obstacles beforehand, and `not-waited-for` those given up at a known hang. A planner's are by
  /// its grades.
  Counts answers{};
  Counts left_out{};  ///< By the feature that the oracle cannot read.
  /// The cases that it gave a verdict on, and the others that it was asked, by their true verdict.
  Counts answered{};
  Counts unanswered{};
  bool is_planner = false;
  /// Of the first plan of each problem, if a validator gave a verdict on it.
  Coverage coverage{};

  /// Why its answers are too few to mean anything, if they are.
  std::optional<std::string> shortfall() const;
  Count count(const std::string& answer) const { return count_in(answers, answer); }
  Count offered() const;
  Count verdicts() const { return count("agreed") + count("disagreed"); }
};

/// The first two fail the run.
enum class Status : std::uint8_t {
  is_new,
  regressed,  ///< It was recorded as fixed.
  known,
  in_baseline,
  untold,    ///< It cannot be told whether its cause is known.
  declined,  ///< It is a refusal by a tool that need not answer.
};

/// As summaries and reports have it.
std::string_view name_of(Status status);

struct FindingRow {
  std::string cause;
  std::string oracle;
  Status status = Status::is_new;
  Count count = 0;
  Count bytes = 0;  ///< Of the smallest example.
  Count steps = 0;
  std::string message{};  ///< Of a refusal that nothing explains, in the example's words.

  bool fails() const { return status <= Status::regressed; }
  /// Where its example is, within a run's folder.
  std::string folder() const {
    if (status == Status::untold) return "untold/" + cause;
    return (status == Status::declined ? "refusals/" : "findings/") + cause;
  }
};

/// A known cause that no longer shows as it was stored.
struct FixedRow {
  std::string cause;
  std::string oracle;
  std::string state;  ///< "fixed", "partly-fixed" or "changed", as a Standing has them.
};

struct SpaceRow {
  std::string name;
  std::string description;
  std::string formula;
  Count expected = 0;  ///< By the closed form.
  Count cases = 0;
  Count valid = 0;
  // Only of a subject.
  Count left_out = 0;  ///< The cases that are beyond its language.
  Count size = 0;      ///< Of each case.

  bool is_finished() const { return cases + left_out == expected; }
};

struct FaultRow {
  std::string name;
  std::optional<Count> caught_after{};  ///< How many random cases it took.
};

struct Summary {
  Definition definition;
  Shard shard{};
  bool interrupted = false;
  double seconds = 0;
  Count cases = 0;        ///< Generated ones, on which the engines were compared.
  Count given_cases = 0;  ///< Those of --from, as they are.
  Digest digest{};
  Mix mix{};
  std::vector<ToolRow> tools{};
  std::vector<FindingRow> findings{};
  std::vector<FixedRow> fixed{};
  bool is_grouped = false;  ///< Whether similar findings have been joined.
  // Only of a certification.
  std::vector<SpaceRow> spaces{};
  std::vector<FaultRow> faults{};
  std::vector<std::uint64_t> slices{};  ///< Of the digest's high half.
  /// Of the engines: the wide-cases, and the calculations that another library made too.
  Counts probes{};
  std::set<std::string> miscalculations{};
  /// Of a subject: its random-cases, the shared-differences of two, the cases asked-plainly, and
  /// all-exhaustive-cases that there are.
  Counts subject{};
  std::map<std::string, std::string> themes{};  ///< What its spaces are made of.

  bool has_subject() const { return !definition.subjects.empty(); }
  Count of_subject(const std::string& count) const { return count_in(subject, count); }
  bool is_certificate() const { return definition.kind != Definition::Kind::campaign; }
  bool is_for_planners() const { return !tools.empty() && tools.front().is_planner; }
  Count exhaustive_cases() const;
  Count faults_caught() const;
  Count new_findings() const;  ///< Those that have regressed included.
  /// The 95% upper bound on the rate of disagreement among the engines, if none was seen.
  std::optional<double> upper_bound() const;
  /// The same for the mistakes of a subject that no known cause excuses.
  std::optional<double> subject_bound() const;
};

/// Adds the counts of another part of the same run.
void add_counts(Summary& total, const Summary& part);

struct Conclusion {
  enum class Status : std::uint8_t { passed, failed, too_little };

  Status status;
  std::string headline;
  std::vector<std::string> reasons{};
};

Conclusion conclusion_of(const Summary& summary);
/// A shard never is.
bool is_certified(const Summary& summary);

}  // namespace snapcheck::fuzz
