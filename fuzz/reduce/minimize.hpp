#pragma once

#include "oracle/causes/causes.hpp"

namespace snapcheck::fuzz {

/// An oracle with all that it takes to question it. It serves one thread.
struct OpenOracle {
  const oracle::Oracle* oracle;
  const oracle::Causes* causes;
  oracle::Judge judge;
};

/// A finding, not yet minimized, for a case on which the oracle gave this wrong answer.
oracle::Finding finding_for(Case example, oracle::Answer answer,
                            const std::optional<oracle::Test>& test, const OpenOracle& open);

/// The same for a case on which the engines differ under these options.
oracle::Finding finding_for_engines(Case example, const Options& options);

/// Reduces a finding's case while the oracle gives the same wrong answer for the same cause. A case
/// that nothing explains must stay unexplained and keep its kind of failure, and is then named by
/// its shape. If `stop` is set meanwhile, the finding is left as small as it has become.
void minimize(oracle::Finding& finding, const OpenOracle& open, const std::atomic<bool>& stop);
void minimize_for_engines(oracle::Finding& finding, const std::atomic<bool>& stop);

}  // namespace snapcheck::fuzz
