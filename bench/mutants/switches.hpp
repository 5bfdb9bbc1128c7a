#pragma once

// What the mutated copy calls. At most one mutant is on. A mutant is *infected* once it would have
// changed a value or the flow of control; until then, a run with it is the run without it.
//
// A function that stands for several mutants takes the number of the first. mutator.py numbers the
// others in the order in which they are asked for here.

#include <compare>
#include <cstddef>
#include <functional>
#include <iterator>
#include <string_view>
#include <type_traits>
#include <vector>

namespace snapcheck::mutation {

using Number = std::size_t;
inline constexpr Number none = ~Number{0};

struct Switches {
  Number on = none;
  std::vector<unsigned char> infected;  ///< For each mutant, the stages that have infected it.
  unsigned char stage = 1;              ///< One bit.
};

// The copy has the signatures of the original, so this cannot be passed down.
inline Switches switches;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

/// To be asked only where the mutant may make a difference.
inline bool is_on(Number mutant) {
  switches.infected[mutant] |= switches.stage;
  return mutant == switches.on;
}

inline bool force(Number mutant, bool forced, bool value) {
  return value != forced && is_on(mutant) ? forced : value;
}

/// True, false, negated.
inline bool decide(Number first, bool value) {
  return value != (is_on(first + (value ? 1 : 0)) || is_on(first + 2));
}

/// Of `&&` or `||`: dropped, negated.
inline bool operand(Number first, bool neutral, bool value) {
  return force(first, neutral, value) != is_on(first + 1);
}

/// With the other boundary, and the other way round. `op` is one of <, <=, > and >=.
template <typename A, typename B>
bool compare(Number first, std::string_view op, const A& a, const B& b) {
  if constexpr (std::is_same_v<A, std::strong_ordering>) {
    // An ordering can be compared only with a literal 0.
    return compare(first, op, int{a > 0} - int{a < 0}, b);
  } else {
    const bool is_less = a < b;
    if (!is_less && !(b < a)) return op.ends_with('=') != is_on(first);
    return (is_less == op.starts_with('<')) != is_on(first + 1);
  }
}

/// First only, first skipped, last skipped.
class Loop {
 public:
  Loop(Number first, std::ptrdiff_t size) : first_(first), size_(size) {}

  /// To be asked once in each round.
  bool skips() {
    const std::ptrdiff_t round = rounds_++;
    return is_on(round > 0 ? first_ : first_ + 1) || (rounds_ == size_ && is_on(first_ + 2));
  }

 private:
  Number first_;
  std::ptrdiff_t size_;
  std::ptrdiff_t rounds_ = 0;
};

/// Whether the test gives `wanted` for an element. A loop's three mutants, and then "for all".
template <typename Range, typename Test>
bool finds(Number first, const Range& range, Test test, bool wanted) {
  const std::ptrdiff_t size = std::ranges::distance(range);
  const bool needs_all = size != 1 && is_on(first + 3);
  std::ptrdiff_t round = 0;
  for (const auto& element : range) {
    const bool is_found = static_cast<bool>(std::invoke(test, element)) == wanted;
    ++round;
    if (needs_all && !is_found) return false;
    if (needs_all || !is_found) continue;
    const bool is_skipped =
        is_on(round > 1 ? first : first + 1) || (round == size && is_on(first + 2));
    if (!is_skipped) return true;
  }
  return needs_all;
}

template <typename Range, typename Test>
bool any_of(Number first, const Range& range, Test test) {
  return finds(first, range, test, true);
}

template <typename Range, typename Test>
bool all_of(Number first, const Range& range, Test test) {
  return !finds(first, range, test, false);
}

template <typename Range, typename Test>
bool none_of(Number first, const Range& range, Test test) {
  return !finds(first, range, test, true);
}

}  // namespace snapcheck::mutation
