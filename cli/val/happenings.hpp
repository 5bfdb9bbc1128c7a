#pragma once

#include "cli/val/inquiry.hpp"

namespace snapcheck::cli::val {

/// The plan and its run, with each failure in its place.
void write_happenings(const Inquiry& inquiry, const Options& options);

}  // namespace snapcheck::cli::val
