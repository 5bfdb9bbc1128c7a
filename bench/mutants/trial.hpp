#pragma once

// Runs mutants on one case, in child processes, and grades them as a campaign grades a validator.

#include <chrono>
#include <span>

#include "bench/mutants/subject.hpp"
#include "oracle/grade/grade.hpp"

namespace snapcheck::mutation {

/// The mistake of each mutant, in either engine. `usual` is the time that the subject took.
std::vector<oracle::Mistake> try_mutants(const Subject& subject, std::span<const Number> mutants,
                                         std::chrono::microseconds usual);

}  // namespace snapcheck::mutation
