#pragma once

// The validators that `certify --subject` is about.

#include "cli/run_flags.hpp"

namespace snapcheck::cli {

/// Throws UsageError for a planner or a rewriter.
void require_validators(std::span<const oracle::Tool> tools);

/// A name is that of a tool in the flags, or of a built-in one, which is then added. Throws
/// UsageError unless the tools are just these one or two.
RunFlags with_subjects(RunFlags flags, std::span<const std::string> names);

/// Makes the tools of a run its subjects. They must answer, and only the causes of --known excuse
/// them.
void make_subjects(fuzz::RunSettings& settings);

}  // namespace snapcheck::cli
