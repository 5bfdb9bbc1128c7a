#pragma once

// This folder turns the mistakes of a run into known causes. accept() decides what to store. For a
// mistake that has only a shape or a message, it has a rule learned: a Study puts fresh cases to
// the tool, and reduces those that it gets wrong to further examples (study.hpp). A clause then
// keeps the traits that all examples have and that are rare among generated cases (induce.hpp,
// background.hpp). Each example that escapes the clauses so far makes them wider, or adds one.

#include "fuzz/learn/study.hpp"

namespace snapcheck::fuzz {

struct Acceptance {
  std::vector<Finding> found;       ///< What a run found that was not known, of any tool.
  std::vector<Finding> known;       ///< Of any tool.
  fs::path folder;                  ///< Where to store. Known findings elsewhere are only read.
  std::vector<std::string> causes;  ///< Those to accept; all if there are none.
  std::string note{};
  std::string link{};
};

/// Accepts what is about the study's tool, and tells each thing that it does in a few lines.
/// Returns whether all that was asked for is now known. Throws Interrupted.
bool accept(const Acceptance& request, const StudySettings& settings,
            const std::function<void(const std::string&)>& tell);

}  // namespace snapcheck::fuzz
