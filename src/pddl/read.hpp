#pragma once

// Reading files into the checked syntax tree. A result is given only if there was no error, and
// every error and warning is added to the diagnostics.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pddl/task.hpp"
#include "snapcheck/diagnostic.hpp"

namespace snapcheck {

using Diagnostics = std::vector<Diagnostic>;

/// A file to read. Without bytes, its name is the path to get them from; "-" is standard input.
struct Input {
  std::string name;
  std::optional<std::string> bytes{};
};

std::optional<Domain> read_domain(Input domain, Diagnostics& diagnostics);
std::optional<Task> read_task(Input domain, Input problem, Diagnostics& diagnostics);

/// Reads plans for one task, which must outlive it.
class PlanReader {
 public:
  explicit PlanReader(const Task& task);

  std::optional<Plan> read(Input plan, Diagnostics& diagnostics) const;

 private:
  struct Names;

  const Task* task_;
  std::shared_ptr<const Names> names_;
};

}  // namespace snapcheck
