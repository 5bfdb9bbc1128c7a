#pragma once

// Where an error stands in a file that could not be read into a tree, by its parentheses alone.

#include "cli/val/val.hpp"
#include "pddl/read.hpp"

namespace snapcheck::cli::val {

struct Surroundings {
  bool has_types = false;
  Words earlier_actions;  ///< With the events and the processes.

  // These are empty if the file does not have the place.
  std::string section;       ///< Such as ":action" or ":goal".
  std::string action;        ///< If the section is one.
  std::string part;          ///< Of that action, such as ":effect".
  std::string outer_head;    ///< The first word of the list around `list`.
  Words list;                ///< The words of the innermost list.
  std::size_t position = 0;  ///< Of the place among those.
};

/// Without a place, it goes through the whole file.
Surroundings surroundings_of(const Diagnostic* place, Input input);

}  // namespace snapcheck::cli::val
