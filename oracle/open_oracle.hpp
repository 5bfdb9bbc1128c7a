#pragma once

#include "oracle/causes/causes.hpp"

namespace snapcheck::oracle {

/// How long to wait for a run that may well hang, if one like it takes this long.
Milliseconds patience_after(std::chrono::nanoseconds usual_time);

/// An oracle that is ready for questions, with its causes. It serves one thread.
class OpenOracle {
 public:
  /// Both must outlive it.
  OpenOracle(const Oracle& oracle, const Causes& causes);

  const Oracle& oracle() const { return *oracle_; }
  const Causes& causes() const { return *causes_; }

  /// Waits for each run as long as the setup says.
  const Judge& patient() const { return patient_; }
  /// Waits only many times as long as a run has taken so far. It serves where time-outs are
  /// expected, and each would cost the whole limit.
  const Judge& impatient() const { return impatient_; }

 private:
  const Oracle* oracle_;
  const Causes* causes_;
  Judge patient_;
  Judge impatient_;
};

}  // namespace snapcheck::oracle
