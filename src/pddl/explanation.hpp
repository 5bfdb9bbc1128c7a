#pragma once

#include <string>
#include <vector>

#include "pddl/outcome.hpp"

namespace snapcheck {

/// A plan's first failure in words. For a valid plan all of it is empty.
struct Explanation {
  std::optional<Failure> failure{};
  std::string message{};
  std::vector<std::string> notes{};  ///< The parts that are false, their values, and since when.
  std::vector<std::string> hints{};  ///< What would give another verdict.
  std::vector<Index> steps{};        ///< Those that the message is about.
  std::vector<Atom> atoms{};         ///< Those involved.
  std::vector<Fluent> fluents{};
  /// The first that is to blame and reads a fluent that has had a rate, without variables.
  std::optional<Comparison> comparison{};
  bool is_exact = true;  ///< No number in the words has been rounded.

  /// The message, the notes and the hints as one line.
  std::string text() const {
    std::string line = message;
    for (const std::string& note : notes) line += "; " + note;
    for (const std::string& hint : hints) line += "; " + hint;
    return line;
  }
};

}  // namespace snapcheck
