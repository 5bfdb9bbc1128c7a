#pragma once

// An obstacle is something that PDDL allows and a validator is known not to read: a form of
// writing, or a part of a task that can be put in another way. The validator gets the case as it
// is. If it fails, that is a finding, and it gets the case again without the obstacle, so that the
// rest of the case is still tested.

#include <span>

#include "oracle/writing.hpp"

namespace snapcheck::oracle {

struct Obstacle {
  std::string_view name;
  std::string_view oracle;
  /// Keeps the meaning of the task for these plans. Returns whether the task had it.
  bool (*remove)(Task&, std::span<const Plan>) = nullptr;
  /// Instead, for one that only a case's own text can have.
  bool (*remove_from_text)(CaseText&, const Task&, const Plan&) = nullptr;
  /// Besides, for one that a form brings about in some tasks.
  bool (*remove_from_style)(Style&, const Task&) = nullptr;
};

std::span<const Obstacle> obstacles();

}  // namespace snapcheck::oracle
