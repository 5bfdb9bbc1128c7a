#pragma once

// Plans that stand in running text, as chat models write them.

#include "pddl/read/logs/line.hpp"
#include "pddl/read/name_table.hpp"
#include "pddl/read/source.hpp"
#include "pddl/task.hpp"

namespace snapcheck {

/// Finds a task's steps in the text of a plan's file.
class Prose {
 public:
  /// Both must outlive it.
  Prose(Source& source, const Task& task)
      : source_(&source), task_(&task), actions_(task.domain.actions) {}

  /// Whether a step of a declared action stands anywhere in a part of the text.
  bool has_step(std::string_view part) const;

  /// What is inside the code fence or the tags that hold the steps, with a warning; or else the
  /// whole text. If several hold different steps, it reports that and throws StopReading.
  std::string_view plan() const;

 private:
  bool has_step(const Line& line) const;

  Source* source_;
  const Task* task_;
  NameIndex<Action> actions_;
};

}  // namespace snapcheck
