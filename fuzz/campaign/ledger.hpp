#pragma once

#include <mutex>

#include "fuzz/campaign/summary.hpp"
#include "oracle/causes/finding.hpp"

namespace snapcheck::fuzz {

/// The findings of a run by cause, each with its count and its smallest example, which is kept on
/// disk. All threads share it.
class Ledger {
 public:
  /// The findings go to `out`/findings.
  explicit Ledger(std::filesystem::path out) : out_(std::move(out)) {}

  /// Counts a disagreement whose cause is certain. Returns whether to minimize this one: the first
  /// is, and of a new cause ever fewer after it, in case they come out smaller.
  bool count(const std::string& cause, bool is_new);

  /// For a disagreement that nothing explains, whose cause shows only once it is minimized. `kind`
  /// is the oracle and both verdicts. After several of a kind have shown nothing new, most others
  /// are counted with the new finding that they are most like, and this returns false. They are
  /// never put down to a known cause.
  bool needs_minimizing(const std::string& kind, oracle::Features features);
  void count_minimized(const std::string& kind, const oracle::Finding& finding, bool is_new);

  /// Saves it, unless its cause has an example that is as small.
  void offer(const oracle::Finding& finding, bool is_new);

  /// Keeps a case on disk under a name of its own while it is minimized.
  std::filesystem::path hold(const oracle::Finding& finding);
  void release(const std::filesystem::path& held);

  std::vector<FindingRow> rows() const;

 private:
  struct Entry {
    FindingRow row;
    bool is_saved = false;
    bool is_minimized = false;
    oracle::Features features{};
  };

  struct Kind {
    Count seen = 0;
    Count fruitless = 0;  ///< Minimized in a row without showing a new cause.
    std::vector<std::string> new_causes{};
  };

  std::filesystem::path staging() const { return out_ / ".partial"; }

  std::filesystem::path out_;
  mutable std::mutex mutex_;
  std::map<std::string, Entry> entries_;
  std::map<std::string, Kind> kinds_;
  Count held_ = 0;
};

}  // namespace snapcheck::fuzz
