#include "fuzz/campaign/ledger.hpp"

#include <bit>

#include "fuzz/triage/shape.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Count patience = 4;
constexpr std::size_t most_messages = 30;

bool is_worth_minimizing(Count nth, Status status) {
  return nth == 1 || (status != Status::known && status != Status::regressed &&
                      std::has_single_bit(nth) && std::countr_zero(nth) % 4 == 0);
}

}  // namespace

bool Ledger::count(const std::string& cause, Status status, Count cases) {
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[cause];
  entry.row.count += cases;
  return is_worth_minimizing(++entry.mistakes, status);
}

bool Ledger::count_again(const std::string& cause, Status status, Count cases) {
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[cause];
  if (is_worth_minimizing(entry.mistakes + 1, status)) return false;
  ++entry.mistakes;
  entry.row.count += cases;
  return true;
}

bool Ledger::count_again(const Finding& unexplained) {
  const Kind kind = kind_of(unexplained);
  const oracle::Features features = telling_features_of(unexplained.example);
  const std::scoped_lock lock(mutex_);
  Entry* entry = entry_to_join(kind, features);
  if (entry == nullptr) return false;
  ++kinds_[kind].seen;
  ++entry->row.count;
  return true;
}

std::string Ledger::group_for_refusal(const Finding& refusal) {
  const std::scoped_lock lock(mutex_);
  std::vector<std::string>& causes = refusals_[refusal.oracle];
  if (contains(causes, refusal.cause)) return refusal.cause;
  return causes.size() < most_messages ? causes.emplace_back(refusal.cause)
                                       : other_refusals_of(refusal.oracle);
}

void Ledger::settle(Finding finding, const std::function<Status(Finding&)>& minimize) {
  if (count_again(finding)) return;
  const Kind kind = kind_of(finding);
  const std::filesystem::path held = hold(finding);
  const Status status = minimize(finding);
  count_minimized(kind, finding, status);
  offer(finding, status);
  release(held);
}

bool Ledger::has_new_time_out(const std::string& oracle) const {
  const std::scoped_lock lock(mutex_);
  return std::ranges::any_of(kinds_, [&](const auto& each) {
    const auto& [kind, seen] = each;
    return kind.is_time_out && kind.oracle == oracle && !seen.new_causes.empty();
  });
}

Ledger::Kind Ledger::kind_of(const Finding& finding) {
  return {finding.oracle, finding.test.mistake(), finding.answer.reply == oracle::Reply::time_out,
          finding.is_in_baseline};
}

Ledger::Entry* Ledger::entry_to_join(const Kind& kind, oracle::Features features) {
  const History& seen = kinds_[kind];
  if (kind.is_time_out && !seen.new_causes.empty()) return &entries_.at(seen.new_causes.front());
  if (std::has_single_bit(seen.seen + 1) || seen.fruitless < patience) return nullptr;
  Entry* nearest = nullptr;
  for (const std::string& cause : seen.new_causes) {
    Entry& entry = entries_.at(cause);
    const bool is_narrower = nearest == nullptr || (nearest->features - entry.features).empty();
    if ((entry.features - features).empty() && is_narrower) nearest = &entry;
  }
  return nearest;
}

void Ledger::count_minimized(const Kind& kind, const Finding& finding, Status status) {
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[finding.cause];
  History& seen = kinds_[kind];
  ++entry.row.count;
  ++seen.fruitless;
  const bool is_unknown = status == Status::is_new || status == Status::in_baseline;
  if (!is_unknown || contains(seen.new_causes, finding.cause)) return;
  seen.new_causes.push_back(finding.cause);
  seen.fruitless = 0;
  entry.features = telling_features_of(finding.example);
}

void Ledger::offer(const Finding& finding, Status status) {
  const Count bytes = text_of(finding).size();
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[finding.cause];
  if (entry.is_saved &&
      std::pair(!entry.is_minimized, entry.row.bytes) <= std::pair(!finding.minimized, bytes)) {
    return;
  }
  const bool has_message =
      finding.test.kind == Test::Kind::message && finding.answer.reply != oracle::Reply::crash;
  const FindingRow row{finding.cause,
                       finding.oracle,
                       status,
                       entry.row.count,
                       bytes,
                       finding.example.plan.steps.size(),
                       has_message ? finding.answer.detail : ""};
  save_finding(finding, out_ / row.folder(), staging());
  entry.row = row;
  entry.is_saved = true;
  entry.is_minimized = finding.minimized;
}

std::filesystem::path Ledger::hold(const Finding& finding) {
  const std::scoped_lock lock(mutex_);
  ++kinds_[kind_of(finding)].seen;
  Finding copy = finding;
  copy.cause = formatted("{}-unreduced-{}", finding.cause, ++held_);
  std::filesystem::path folder = out_ / "findings" / copy.cause;
  save_finding(copy, folder, staging());
  return folder;
}

void Ledger::release(const std::filesystem::path& held) {
  const std::scoped_lock lock(mutex_);
  std::filesystem::rename(held, staging());
  std::filesystem::remove_all(staging());
}

std::vector<FindingRow> Ledger::rows() const {
  const std::scoped_lock lock(mutex_);
  std::vector<FindingRow> rows;
  for (const auto& [cause, entry] : entries_) {
    if (entry.is_saved) rows.push_back(entry.row);
  }
  return rows;
}

}  // namespace snapcheck::fuzz
