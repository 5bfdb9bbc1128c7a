#include "fuzz/campaign/summary.hpp"

#include <cmath>
#include <numeric>

#include "oracle/tools/tools.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

void add_counts(Counts& total, const Counts& part) {
  for (const auto& [name, count] : part) total[name] += count;
}

/// Adds each row to the one of its name, or appends it if there is none.
template <typename Row, typename Add>
void add_rows(std::vector<Row>& total, const std::vector<Row>& part, std::string Row::* name,
              Add add) {
  for (const Row& row : part) {
    const auto same = std::ranges::find(total, row.*name, name);
    same == total.end() ? total.push_back(row) : add(*same, row);
  }
}

std::vector<std::string> shortfalls_of(const Summary& summary) {
  std::vector<std::string> reasons;
  if (summary.cases + summary.given_cases + summary.exhaustive_cases() == 0 &&
      !summary.has_subject()) {
    reasons.emplace_back("no case was compared");
  }
  for (const ToolRow& oracle : summary.tools) {
    // A subject's run ends at its first mistake, however early that is.
    if (summary.has_subject() && summary.new_findings() > 0 && oracle.verdicts() > 0) continue;
    if (auto reason = oracle.shortfall()) reasons.push_back(std::move(*reason));
    // These could not be made findings. They keep a run from passing, but hide no new finding.
    if (summary.new_findings() > 0) continue;
    if (oracle.count("cut-off") > 0 && !summary.interrupted)
      reasons.push_back(oracle.name + " still hung when the time was up; lower --oracle-timeout");
    if (const Count times = oracle.count("broke-down"); times > 0) {
      reasons.push_back(
          formatted("{} died, hung or garbled its reply on {} that a new process answered",
                    oracle.name, counted(times, "case")));
    }
  }
  return reasons;
}

/// What keeps a whole run from being a certificate, besides its findings.
std::vector<std::string> gaps_of(const Summary& summary) {
  std::vector<std::string> reasons;
  if (summary.interrupted) return {"the run was interrupted"};
  reasons.reserve(summary.miscalculations.size());
  for (const std::string& mistake : summary.miscalculations)
    reasons.push_back("miscalculated: " + mistake);
  for (const FindingRow& row : summary.findings) {
    if (summary.has_subject() && row.status > Status::known)
      reasons.push_back("not excused: " + row.cause);
  }
  if (summary.shard.count > 1 ||
      (summary.has_subject() && (summary.new_findings() > 0 || !reasons.empty())))
    return reasons;
  if (summary.spaces.empty()) reasons.emplace_back("no space was finished");
  for (const SpaceRow& space : summary.spaces) {
    if (!space.is_finished()) {
      reasons.push_back(formatted("the space '{}' has {} cases, but {} were compared", space.name,
                                  space.expected, space.cases));
    }
  }
  // Many faults are beyond a subject's language, so its certificate only counts those caught.
  if (summary.has_subject()) return reasons;
  // A few pass a stated limit, as on the digits of a comparison, and have no outcome to compare.
  constexpr Count one_in = 10'000;
  if (summary.cases + (summary.cases / one_in) < summary.definition.cases) {
    reasons.emplace_back("not all random cases were compared");
  }
  for (const FaultRow& fault : summary.faults) {
    if (!fault.caught_after) {
      reasons.push_back(formatted("the planted fault '{}' survived", fault.name));
    }
  }
  return reasons;
}

/// Of a campaign that has failed.
std::string headline_of(std::span<const FindingRow> findings) {
  std::string headline;
  for (const Status status : {Status::is_new, Status::regressed}) {
    const auto count = std::ranges::count(findings, status, &FindingRow::status);
    if (count == 0) continue;
    headline += (headline.empty() ? "" : " and ") +
                counted(static_cast<std::size_t>(count), formatted("{} finding", name_of(status)));
  }
  return headline;
}

}  // namespace

Count count_in(const Counts& counts, const std::string& name) {
  const auto found = counts.find(name);
  return found == counts.end() ? 0 : found->second;
}

double bound_after(Count trials) {
  return -std::expm1(std::log(0.05) / static_cast<double>(trials));
}

std::string_view name_of(Status status) {
  if (status == Status::is_new) return "new";
  return status == Status::declined ? "refused" : enum_name(status);
}

void Digest::add(std::uint64_t stream, std::uint64_t number, const Outcome& outcome) {
  std::uint64_t hash = mix(mix(1, stream), number);
  if (const std::optional<Failure>& failure = outcome.failure) {
    hash = mix(mix(hash, 1 + static_cast<std::uint64_t>(failure->kind)),
               failure->time ? failure->time->hash() : 0);
  }
  for (const Atom& atom : outcome.last_state.atoms) hash = mix(hash, 1 + ApplicationHash()(atom));
  for (const auto& [fluent, value] : outcome.last_state.values) {
    hash = mix(mix(hash, ApplicationHash()(fluent)), value.hash());
  }
  *this += {mix(mix(hash, 1), 2), mix(mix(hash, 3), number)};
}

Digest& Digest::operator+=(const Digest& other) {
  high += other.high;
  low += other.low;
  return *this;
}

std::string Digest::str() const { return formatted("{:016x}{:016x}", high, low); }

std::optional<std::string> ToolRow::shortfall() const {
  if (is_planner) {
    // A wrong plan is a finding, and no sign that the run was idle.
    const Count plans =
        count("solved") + count("discretised") + count("invalid-plan") + count("costlier-plan");
    if (plans > 0 && 4 * plans >= offered()) return std::nullopt;
    return formatted("{} gave a plan for only {} of {}", name, plans,
                     counted(offered(), "problem"));
  }
  if (verdicts() == 0 || 2 * verdicts() < offered()) {
    return formatted("{} gave a verdict on only {} of {}", name, verdicts(),
                     counted(offered(), "case"));
  }
  // Where it agreed, it may have done so by chance.
  if (const Count wrong = count("inconsistent"); wrong > 0) {
    return formatted(
        "{} gave {} that a new process did not repeat, so its answers depend on earlier cases or "
        "on chance",
        name, counted(wrong, "wrong answer"));
  }
  // About half of all cases are valid, so an oracle could get this far and never say "invalid".
  for (const auto& [verdict, missed] : unanswered) {
    const Count judged = count_in(answered, verdict);
    if (missed >= 10 && missed > 3 * judged) {
      return formatted("{} gave a verdict on only {} of {} {} cases", name, judged, judged + missed,
                       verdict);
    }
  }
  return std::nullopt;
}

Count ToolRow::offered() const {
  Count all = verdicts() + count("no-verdict") + count("left-out") + count("not-waited-for");
  for (const std::string_view grade : oracle::planner_grades) all += count(std::string(grade));
  return all;
}

Count Summary::exhaustive_cases() const {
  return std::transform_reduce(spaces.begin(), spaces.end(), Count{0}, std::plus(),
                               std::mem_fn(&SpaceRow::cases));
}

Count Summary::faults_caught() const {
  return static_cast<Count>(std::ranges::count_if(
      faults, [](const FaultRow& fault) { return fault.caught_after.has_value(); }));
}

Count Summary::new_findings() const {
  return static_cast<Count>(std::ranges::count_if(findings, &FindingRow::fails));
}

std::optional<double> Summary::upper_bound() const {
  if (cases == 0 || std::ranges::count(findings, oracle::engines_name, &FindingRow::oracle) > 0) {
    return std::nullopt;
  }
  return bound_after(cases);
}

std::optional<double> Summary::subject_bound() const {
  const Count trials = of_subject("random-cases");
  const bool has_passed = conclusion_of(*this).status == Conclusion::Status::passed;
  return has_passed && trials > 0 ? std::optional(bound_after(trials)) : std::nullopt;
}

void add_counts(Summary& total, const Summary& part) {
  total.interrupted = total.interrupted || part.interrupted;
  total.is_grouped = total.is_grouped || part.is_grouped;
  total.seconds += part.seconds;
  total.cases += part.cases;
  total.given_cases += part.given_cases;
  total.digest += part.digest;
  total.slices.resize(std::max(total.slices.size(), part.slices.size()));
  for (std::size_t i = 0; i < part.slices.size(); ++i) total.slices[i] += part.slices[i];
  add_counts(total.probes, part.probes);
  total.miscalculations.insert(part.miscalculations.begin(), part.miscalculations.end());
  add_counts(total.subject, part.subject);
  total.themes.insert(part.themes.begin(), part.themes.end());
  for (const auto& [group, counts] : part.mix) add_counts(total.mix[group], counts);
  add_rows(total.tools, part.tools, &ToolRow::name, [](ToolRow& row, const ToolRow& more) {
    add_counts(row.answers, more.answers);
    add_counts(row.left_out, more.left_out);
    add_counts(row.answered, more.answered);
    add_counts(row.unanswered, more.unanswered);
    row.coverage.add(more.coverage);
  });
  add_rows(total.findings, part.findings, &FindingRow::cause,
           [](FindingRow& row, const FindingRow& more) {
             row.status = std::min(row.status, more.status);
             row.count += more.count;
             if (more.bytes < row.bytes) {
               std::tie(row.bytes, row.steps, row.message) =
                   std::tie(more.bytes, more.steps, more.message);
             }
           });
  std::ranges::sort(total.findings, {},
                    [](const FindingRow& row) { return std::pair(row.status, row.cause); });
  add_rows(total.fixed, part.fixed, &FixedRow::cause, [](FixedRow&, const FixedRow&) {});
  add_rows(total.spaces, part.spaces, &SpaceRow::name, [](SpaceRow& row, const SpaceRow& more) {
    row.cases += more.cases;
    row.valid += more.valid;
    row.left_out += more.left_out;
  });
  add_rows(total.faults, part.faults, &FaultRow::name, [](FaultRow& row, const FaultRow& more) {
    if (!row.caught_after || (more.caught_after && more.caught_after < row.caught_after)) {
      row.caught_after = more.caught_after;
    }
  });
}

Conclusion conclusion_of(const Summary& summary) {
  using enum Conclusion::Status;
  const std::string lead = summary.is_certificate() ? "Not certified" : "No result";
  std::vector<std::string> reasons = shortfalls_of(summary);
  const bool is_short = !reasons.empty();
  for (const FindingRow& finding : summary.findings) {
    if (finding.status == Status::is_new) reasons.push_back("new finding: " + finding.cause);
    if (finding.status == Status::regressed) reasons.push_back("regressed: " + finding.cause);
  }
  if (is_short) return {too_little, lead + ": too little was compared", std::move(reasons)};
  if (!summary.is_certificate()) {
    return reasons.empty() ? Conclusion{passed, "Nothing new"}
                           : Conclusion{failed, headline_of(summary.findings)};
  }
  append(reasons, gaps_of(summary));
  if (!reasons.empty()) return {failed, lead, std::move(reasons)};
  return {passed, summary.shard.count > 1
                      ? "This shard found nothing; merge all shards for the certificate"
                      : "Certified"};
}

bool is_certified(const Summary& summary) {
  return summary.shard.count == 1 && conclusion_of(summary).status == Conclusion::Status::passed;
}

}  // namespace snapcheck::fuzz
