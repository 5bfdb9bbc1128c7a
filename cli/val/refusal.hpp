#pragma once

// What VAL says of a domain or a problem that it does not accept.

#include "pddl/read.hpp"

namespace snapcheck::cli::val {

struct TaskFiles {
  Input domain;
  std::optional<Input> problem;
};

bool can_open(const std::string& path);

/// What -v says of each action of a domain with types.
std::string passed_type_check(std::string_view action);

/// One of the diagnostics must be more than a warning.
void write_refusal(const TaskFiles& files, const Diagnostics& diagnostics, bool is_verbose);

}  // namespace snapcheck::cli::val
