#include "fuzz/campaign/ledger.hpp"

#include <bit>

#include "oracle/causes/causes.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Count patience = 4;

}  // namespace

bool Ledger::count(const std::string& cause, bool is_new) {
  const std::scoped_lock lock(mutex_);
  const Count count = ++entries_[cause].row.count;
  return count == 1 || (is_new && std::has_single_bit(count) && std::countr_zero(count) % 4 == 0);
}

bool Ledger::needs_minimizing(const std::string& kind, oracle::Features features) {
  const std::scoped_lock lock(mutex_);
  Kind& seen = kinds_[kind];
  if (std::has_single_bit(++seen.seen) || seen.fruitless < patience) return true;
  Entry* nearest = nullptr;
  for (const std::string& cause : seen.new_causes) {
    Entry& entry = entries_.at(cause);
    const bool is_narrower = nearest == nullptr || (nearest->features - entry.features).empty();
    if ((entry.features - features).empty() && is_narrower) nearest = &entry;
  }
  if (nearest != nullptr) ++nearest->row.count;
  return nearest == nullptr;
}

void Ledger::count_minimized(const std::string& kind, const oracle::Finding& finding, bool is_new) {
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[finding.cause];
  Kind& seen = kinds_[kind];
  ++entry.row.count;
  ++seen.fruitless;
  if (!is_new || contains(seen.new_causes, finding.cause)) return;
  seen.new_causes.push_back(finding.cause);
  seen.fruitless = 0;
  entry.features = oracle::telling_features_of(finding.example);
}

void Ledger::offer(const oracle::Finding& finding, bool is_new) {
  const Count bytes = oracle::print_case(finding.example).size();
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[finding.cause];
  if (entry.is_saved &&
      std::pair(!entry.is_minimized, entry.row.bytes) <= std::pair(!finding.minimized, bytes)) {
    return;
  }
  oracle::save_finding(finding, out_ / "findings" / finding.cause, staging());
  entry.row = {finding.cause,   finding.oracle, is_new,
               entry.row.count, bytes,          finding.example.plan.steps.size()};
  entry.is_saved = true;
  entry.is_minimized = finding.minimized;
}

std::filesystem::path Ledger::hold(const oracle::Finding& finding) {
  const std::scoped_lock lock(mutex_);
  oracle::Finding copy = finding;
  copy.cause = formatted("{}-unreduced-{}", finding.cause, ++held_);
  std::filesystem::path folder = out_ / "findings" / copy.cause;
  oracle::save_finding(copy, folder, staging());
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
