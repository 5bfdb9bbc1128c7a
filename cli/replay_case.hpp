#pragma once

#include "fuzz/report/reports.hpp"
#include "fuzz/triage/open_tool.hpp"

namespace snapcheck::cli {

/// Puts a case to a tool, and adds its rows to the table. `is_own` if the tool made the record.
oracle::Answer replay_case(fuzz::OpenTool& open, const fuzz::Finding& record, bool is_own,
                           fuzz::Table& table);

}  // namespace snapcheck::cli
