#pragma once

// The mutated copy of the references, behind an interface that names none of its types.

#include <array>
#include <memory>

#include "bench/mutants/switches.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::mutation {

/// One case, judged by the copy with no mutant on.
class Subject {
 public:
  /// All must outlive it. Throws LimitExceeded as the references do.
  Subject(const Task& task, const Plan& plan, const Options& options);
  ~Subject();

  /// By states, and by happenings.
  const std::array<Outcome, 2>& outcomes() const { return outcomes_; }
  bool infects(Number mutant) const { return infected_[mutant] != 0; }

  /// The same with a mutant on. Only the stages that infect it are run again.
  std::array<Outcome, 2> outcomes_with(Number mutant) const;

 private:
  struct Ground;

  const Task* task_;
  const Plan* plan_;
  const Options* options_;
  std::unique_ptr<const Ground> ground_;
  std::array<Outcome, 2> outcomes_;
  std::vector<unsigned char> infected_;
};

}  // namespace snapcheck::mutation
