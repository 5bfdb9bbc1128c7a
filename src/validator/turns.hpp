#pragma once

#include <set>

#include "pddl/discretisation.hpp"
#include "support/basics.hpp"
#include "support/limits.hpp"

namespace snapcheck::fast {

/// Calls `take` on ground events or processes one by one, until that returns false. `enabled()`
/// gives the set of those that are enabled by then. Returns false past limits::event_rounds.
template <typename Enabled, typename Take>
bool take_turns(Turns turns, bool is_backwards, Enabled enabled, Take take) {
  const std::set<Index> at_first = turns == Turns::one_round ? enabled() : std::set<Index>();
  const auto after = [&](std::optional<Index> last) -> std::optional<Index> {
    const std::set<Index>& all = turns == Turns::one_round ? at_first : enabled();
    if (is_backwards) {
      const auto place = last ? all.lower_bound(*last) : all.end();
      return place == all.begin() ? std::nullopt : std::optional(*std::prev(place));
    }
    const auto place = last ? all.upper_bound(*last) : all.begin();
    return place == all.end() ? std::nullopt : std::optional(*place);
  };
  std::set<Index> taken;
  for (std::size_t rounds = 1;; ++rounds) {
    bool has_taken = false;
    for (std::optional<Index> next; (next = after(next));) {
      if (turns != Turns::until_none && !taken.insert(*next).second) continue;
      if (!take(*next)) return true;
      has_taken = true;
    }
    if (!has_taken) return true;
    if (turns == Turns::until_none && rounds == limits::event_rounds) return false;
  }
}

}  // namespace snapcheck::fast
