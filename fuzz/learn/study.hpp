#pragma once

#include "fuzz/campaign/run.hpp"
#include "fuzz/learn/background.hpp"
#include "fuzz/triage/signs.hpp"

namespace snapcheck::fuzz {

struct StudySettings {
  const oracle::Tool* tool;
  Definition definition;  ///< That of the run, for its language and its seed.
  unsigned jobs = 1;
  // It ends at the first of these.
  Count cases = 0;
  Seconds time_limit{};
};

/// A clause, and what it was learned from.
struct Lesson {
  Clause clause;
  std::vector<std::size_t> seeds;  ///< Which of those given fit it.
  std::vector<Sighting> others;    ///< The reduced examples that the study found.
  std::vector<Signs> signs;        ///< Of all these.
};

struct Lessons {
  std::vector<Lesson> lessons;
  Background background;
  Count cases = 0;  ///< The fresh ones that the tool was asked.
};

/// Learns clauses for the seeds, and for any other mistake that turns up and that the known causes
/// do not explain. Throws Interrupted.
Lessons study(const StudySettings& settings, std::span<const Standing> known,
              std::span<const Finding> seeds);

}  // namespace snapcheck::fuzz
