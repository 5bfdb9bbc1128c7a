#pragma once

#include "cli/run_flags.hpp"

namespace snapcheck::cli {

/// `certify --check`: runs a certificate again, or the shard of it that the flags name.
Exit check_certificate(const std::string& file, const RunFlags& flags);

}  // namespace snapcheck::cli
