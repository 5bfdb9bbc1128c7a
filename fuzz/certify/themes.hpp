#pragma once

// What the graded spaces are made of. A theme is about one part of the language, and lists the
// parts that its cases may have. They are written as in a Sketch.

#include <string_view>
#include <vector>

#include "support/basics.hpp"

namespace snapcheck::fuzz {

/// Where a part goes.
enum class Place : std::uint8_t {
  // In any step.
  parameters,
  arguments,
  start_condition,
  start_effect,
  // In a durative step.
  duration,
  invariant,
  end_condition,
  end_effect,
  untimed_effect,
  // In the task.
  init,
  goal,
  domain_section,
  problem_section,
};

using Parts = std::vector<std::string_view>;

/// A case has at most one of its parts.
struct Slot {
  Place place;
  Parts parts;
  /// Then a case has just one, which does not count for its size. The plainest must come first.
  bool is_filled = false;
};

struct Theme {
  std::string_view name;
  std::vector<Slot> slots;
  /// A case belongs to it only if it has a text of each of these lists in its parts. So none is in
  /// two themes.
  std::vector<Parts> marks{};
  Index most_steps = 2;
  bool is_symmetric = false;  ///< (p) and (q) can trade places.
};

/// The first has one atom in every place, and gets the largest spaces.
const std::vector<Theme>& themes();

}  // namespace snapcheck::fuzz
