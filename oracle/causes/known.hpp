#pragma once

#include "oracle/causes/finding.hpp"

namespace snapcheck::oracle {

struct Cause {
  std::string name;
  const Finding* known = nullptr;  ///< Null if the cause is new.
};

/// The tests of the known causes of one oracle or planner.
class KnownCauses {
 public:
  explicit KnownCauses(std::string owner) : owner_(std::move(owner)) {}

  /// The cause must outlive it. Throws std::invalid_argument if there is no such test.
  void add(const Test& test, const Finding& cause, bool exists = true);

  /// A new cause is named after its test, and after the verb too if that is a message.
  Cause cause_of(const Test& test, std::string_view verb = "refuses") const;

 private:
  std::string owner_;
  std::vector<std::pair<Test, const Finding*>> known_;
};

/// Adds the entry of that name to `chosen`. Returns whether there is one.
template <typename Entry>
bool choose(std::span<const Entry> all, std::string_view name, std::vector<const Entry*>& chosen) {
  const auto entry = std::ranges::find(all, name, &Entry::name);
  if (entry != all.end() && !contains(chosen, &*entry)) chosen.push_back(&*entry);
  return entry != all.end();
}

}  // namespace snapcheck::oracle
