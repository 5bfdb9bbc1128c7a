#pragma once

#include "fuzz/triage/open_tool.hpp"

namespace snapcheck::fuzz {

/// Reduces a finding's case while the tool makes the same mistake for the same cause. A case that
/// nothing explains must stay unexplained. It keeps its message, or else its mistake and is then
/// named by its shape. If `stop` is set meanwhile, the finding is left as small as it has become.
void minimize(Finding& finding, OpenTool& open, const std::atomic<bool>& stop);

// The two kinds of finding about snapcheck itself.

/// The engines differ under these options.
Finding finding_for_engines(Case example, const Options& options);
/// snapcheck misreads the case when it is written so.
Finding finding_for_reader(Case example, Writing writing);
void minimize_own_fault(Finding& finding, const std::atomic<bool>& stop);

}  // namespace snapcheck::fuzz
