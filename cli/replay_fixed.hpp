#pragma once

#include "cli/tool_flags.hpp"

namespace snapcheck::cli {

/// `replay --expect-fixed`, with the statuses of `git bisect run`. A version of a tool that fails
/// in some other way is neither good nor bad, and gives Exit::cannot_tell.
Exit expect_fixed(std::span<const std::filesystem::path> cases, const ToolFlags& flags);

}  // namespace snapcheck::cli
