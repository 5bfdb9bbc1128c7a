#pragma once

#include <string>
#include <vector>

#include "validator/sweep.hpp"

namespace snapcheck {

/// A failure in words.
struct Explanation {
  std::string message;
  std::vector<std::string> notes{};  ///< The parts that are false, their values, and since when.
  std::vector<Index> steps{};        ///< Those that the message is about.
  std::vector<Atom> atoms{};         ///< Those involved.
  std::vector<Fluent> fluents{};

  /// The message and the notes as one line.
  std::string text() const;
};

/// The sweep must have finished with a failure.
Explanation explain(fast::Sweep& sweep);

/// Such as "the start of step 2 (go a b) on line 3".
std::string describe(const execution::Event& event, const Task& task, const Plan& plan);

}  // namespace snapcheck
