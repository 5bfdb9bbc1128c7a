#pragma once

#include "fuzz/campaign/run.hpp"

namespace snapcheck::cli {

/// On a terminal, one line that is redrawn and in the end erased. In a log, a plain line now and
/// then.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(const fuzz::Progress& progress);

 private:
  bool is_live_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  fuzz::Seconds next_;
  std::size_t drawn_ = 0;
};

}  // namespace snapcheck::cli
