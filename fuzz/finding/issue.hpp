#pragma once

#include "fuzz/finding/finding.hpp"

namespace snapcheck::fuzz {

/// A bug report in Markdown for the tool's maintainers, who need no snapcheck to follow it.
std::string issue_text(const Finding& finding);

}  // namespace snapcheck::fuzz
