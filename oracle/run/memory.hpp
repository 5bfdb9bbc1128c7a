#pragma once

#include <sys/types.h>

#include <cstdint>

namespace snapcheck::oracle {

/// The resident memory of all processes of a group. A limit on address space would be simpler, but
/// AddressSanitizer and the JVM reserve far more of that than they use.
std::uint64_t resident_bytes(pid_t group);

}  // namespace snapcheck::oracle
