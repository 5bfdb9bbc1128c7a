#pragma once

// This folder makes findings small. minimize.cpp says what must stay true of a finding, and runs
// three reducers until none gets further: one makes the style plainer, one shrinks the syntax tree
// (reducer.hpp, with the passes of passes.hpp), and one shrinks a text that shows the mistake only
// as it was written (writing.hpp).

#include "oracle/open_oracle.hpp"

namespace snapcheck::fuzz {

/// A finding, not yet minimized, for a case on which the oracle made a mistake. `test` is the one
/// that explains it, if any does.
oracle::Finding finding_for(Case example, oracle::Writing writing, oracle::Answer answer,
                            const std::optional<oracle::Test>& test,
                            const oracle::OpenOracle& open);

/// The same for a case on which the engines differ under these options.
oracle::Finding finding_for_engines(Case example, const Options& options);
/// The same for a case that snapcheck misreads when it is written so.
oracle::Finding finding_for_reader(Case example, oracle::Writing writing);

/// Reduces a finding's case while the oracle makes the same mistake for the same cause. A case that
/// nothing explains must stay unexplained. It keeps its message, or else its kind of failure and is
/// then named by its shape. If `stop` is set meanwhile, the finding is left as small as it has
/// become.
void minimize(oracle::Finding& finding, const oracle::OpenOracle& open,
              const std::atomic<bool>& stop);
/// For the two kinds of finding about snapcheck itself.
void minimize_for_engines(oracle::Finding& finding, const std::atomic<bool>& stop);

}  // namespace snapcheck::fuzz
