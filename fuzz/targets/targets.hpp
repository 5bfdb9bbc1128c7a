#pragma once

// This folder has what the libFuzzer targets check. Each is a function of bytes that throws if a
// property fails, so the tests can replay the corpora without libFuzzer (fuzz/libfuzzer).

#include <span>
#include <stdexcept>

#include "oracle/case/case_folder.hpp"

namespace snapcheck::fuzz {

using Bytes = std::span<const std::uint8_t>;

/// A case whose quantifiers expand to more only slows the fuzzer down.
inline constexpr std::size_t most_expansion = 2000;

/// A property does not hold.
class Violation : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

struct Target {
  std::string_view name;
  /// Throws Violation. No input may make it throw anything else.
  void (*check)(Bytes);
  /// The input as a case that takes snapcheck down the same path.
  oracle::CaseText (*case_of)(Bytes);
};

/// reader    A domain and a problem: they get a tree that prints and reads back, or an error.
/// plan      The same for a plan, and the engines on it.
/// rational  Numbers: the laws of a field, and printing and reading.
/// roots     Choices of polynomials: their roots are found, and obey the laws of a field.
/// engines   The generator's choices: the engines agree.
/// pddl      A domain, a problem and a plan: the engines agree.
/// In `reader` and `pddl`, a form feed separates the files.
std::span<const Target> targets();
const Target& find_target(std::string_view name);

// roots.cpp
void check_roots(Bytes input);
oracle::CaseText roots_case(Bytes input);

/// The structure-aware mutator of `pddl`: it makes one of the generator's changes, or moves or
/// replaces a list or a word. Nothing if it finds no way to.
std::optional<std::string> mutate_pddl(Bytes input, std::uint64_t seed);

/// The files of a `reader` or `pddl` input.
oracle::CaseText split_files(Bytes input);

}  // namespace snapcheck::fuzz
