#pragma once

// `snapcheck val`: the command line, the output and the statuses of VAL's Validate, with exact
// verdicts. docs/val.md has the differences.
//
// arguments.cpp reads the command line, and val.cpp gives the lines of each verdict, with the
// figures of values.cpp; summary.cpp ranks the plans. VAL's errors on files that do not fit are in
// refusal.cpp, and on steps that do not fit in bad_step.cpp. The rest serves -v, -c and -e:
// listing.cpp shows the plan, happenings.cpp its run, failure.cpp and advice.cpp what went wrong,
// and inquiry.cpp finds all that went wrong.

#include <optional>
#include <string>
#include <vector>

namespace snapcheck::cli::val {

using Words = std::vector<std::string>;

/// The status of a run that got to no plan.
inline constexpr int refused = 255;

/// Of a whole command line: what follows `snapcheck val`, `Validate` or `validate`.
std::optional<Words> words_for_val(const Words& command_line);

/// Returns the status, which counts the plans that are not valid.
int run(const Words& words);

}  // namespace snapcheck::cli::val
