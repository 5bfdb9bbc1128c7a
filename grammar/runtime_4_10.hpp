#pragma once

// The output of the tool 4.11 and later needs only these two names beyond the runtime 4.10, which
// is the one that Ubuntu 24.04 has.

#include <mutex>

namespace antlr4::internal {

using OnceFlag = std::once_flag;
using std::call_once;

}  // namespace antlr4::internal
