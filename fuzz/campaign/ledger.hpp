#pragma once

#include <mutex>

#include "fuzz/campaign/summary.hpp"
#include "fuzz/finding/finding.hpp"

namespace snapcheck::fuzz {

/// The findings of a run by cause, each with its count and its smallest example, which is kept on
/// disk. All threads share it.
class Ledger {
 public:
  /// The findings go below `out`.
  explicit Ledger(std::filesystem::path out) : out_(std::move(out)) {}

  /// Counts a mistake whose cause is certain, and which stands for some cases. Returns whether to
  /// minimize this one. That is so for the first of a cause. For a new cause it is also so for the
  /// 16th, the 256th and so on, since one of those may come out smaller.
  bool count(const std::string& cause, Status status, Count cases = 1);

  /// Counts a mistake if count() or settle() would only count it, and returns whether it did. Such
  /// a mistake is never stored as an example, so the caller need not run the tool again to confirm
  /// it.
  bool count_again(const std::string& cause, Status status, Count cases);
  bool count_again(const Finding& unexplained);

  /// The cause of a refusal, unless its oracle has had too many messages: then one for all the
  /// rest.
  std::string group_for_refusal(const Finding& refusal);
  static std::string other_refusals_of(const std::string& oracle) {
    return oracle + "-refuses-otherwise";
  }

  /// Takes a mistake that nothing explains. Its cause shows only once it is minimized, which
  /// `minimize` does, and meanwhile it is on disk under a name of its own. After several of a kind
  /// have shown nothing new, most others are only counted with the new finding that they are most
  /// like. So are all time-outs after the first new one. None is put down to a known cause.
  void settle(Finding finding, const std::function<Status(Finding&)>& minimize);
  bool has_new_time_out(const std::string& oracle) const;

  /// Saves it, unless its cause has an example that is as small.
  void offer(const Finding& finding, Status status);

  std::vector<FindingRow> rows() const;

 private:
  /// What can be told of a mistake that nothing explains, before it is minimized.
  struct Kind {
    std::string oracle;
    std::string mistake;
    bool is_time_out = false;
    bool is_in_baseline = false;

    auto operator<=>(const Kind&) const = default;
  };

  struct Entry {
    FindingRow row;
    Count mistakes = 0;
    bool is_saved = false;
    bool is_minimized = false;
    oracle::Features features{};
  };

  struct History {
    Count seen = 0;
    Count fruitless = 0;  ///< How many in a row were minimized and showed no new cause.
    std::vector<std::string> new_causes{};
  };

  static Kind kind_of(const Finding& finding);
  /// The entry that the next mistake of this kind is only counted with, if there is one.
  Entry* entry_to_join(const Kind& kind, oracle::Features features);
  void count_minimized(const Kind& kind, const Finding& finding, Status status);
  /// Keeps a finding on disk while it is minimized.
  std::filesystem::path hold(const Finding& finding);
  void release(const std::filesystem::path& held);
  std::filesystem::path staging() const { return out_ / ".partial"; }

  std::filesystem::path out_;
  mutable std::mutex mutex_;
  std::map<std::string, Entry> entries_;
  std::map<Kind, History> kinds_;
  std::map<std::string, std::vector<std::string>> refusals_;  ///< The causes, by oracle.
  Count held_ = 0;
};

}  // namespace snapcheck::fuzz
