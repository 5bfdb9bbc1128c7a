#pragma once

// Reads domains, problems and plans into the checked syntax tree of task.hpp. A result is given
// only if there was no error, and every error and warning is added to the diagnostics.
//
// The parts are in read/, and a file passes through them in this order. A File gets its bytes, and
// `decode` makes them UTF-8. A Source holds that text, and turns any view into it into a line and a
// column for a message. `scan` makes tokens. For a domain or a problem, `definition` then pairs the
// parentheses, marks the keywords and refuses the features that are left out; for a plan,
// `plan_lines` and logs/ keep the lines that hold steps. `parse` hands the tokens to the parser
// that ANTLR generates from grammar/, a large file in `pieces` and each of its `skeletons` only
// once, and gets back a context for each rule that matched. Last, the files named `*_reader` build
// the tree from the labelled parts of those contexts. They ask a Resolver what each name means, and
// whether it may stand there. What the domain declares passes to the problem as a DeclaredDomain.
// Forms beyond the standard are rewritten on the way, so the tree has none. Only `parse` and the
// readers see ANTLR.

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "pddl/provenance.hpp"
#include "pddl/task.hpp"
#include "snapcheck/diagnostic.hpp"

namespace snapcheck {

using Diagnostics = std::vector<Diagnostic>;

/// A file to read. Without bytes, its name is the path to get them from; "-" is standard input.
struct Input {
  std::string name;
  std::optional<std::string> bytes{};
  std::exception_ptr failure{};  ///< Why the bytes could not be had, if that has been tried.
};

/// Whether the domain's file has a problem too, and the file given after it, if any, has none.
/// Each Input keeps the bytes that it took to tell, as a pipe can be read only once.
bool problem_is_with_domain(Input& domain, Input* second);

/// Where to point when a remark on these comes up later. They have no message yet.
struct ProblemPlaces {
  Diagnostic goal;
  Diagnostic constraints;  ///< The goal, if the problem has none.
  Diagnostic metric;
};

/// Rules with a cycle through a negation have no meaning. They are admitted, with a warning, only
/// to test whether another validator refuses them.
enum class Cycles : std::uint8_t { refused, admitted };

/// Undeclared functions and arguments of the wrong type, which ENHSP reads.
enum class Slips : std::uint8_t { refused, forgiven };

std::optional<Domain> read_domain(Input domain, Diagnostics& diagnostics,
                                  Slips slips = Slips::refused);
std::optional<Task> read_task(Input domain, Input problem, Diagnostics& diagnostics,
                              ProblemPlaces* places = nullptr, Cycles cycles = Cycles::refused,
                              Slips slips = Slips::refused);

/// Reads plans for one task, which must outlive it.
class PlanReader {
 public:
  explicit PlanReader(const Task& task) : task_(&task) {}

  std::optional<Plan> read(Input plan, Diagnostics& diagnostics,
                           Provenance* provenance = nullptr) const;

 private:
  const Task* task_;
};

}  // namespace snapcheck
