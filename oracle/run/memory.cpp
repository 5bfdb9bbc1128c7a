#include "oracle/run/memory.hpp"

#include <unistd.h>

#include <charconv>
#include <filesystem>
#include <fstream>

namespace snapcheck::oracle {

std::uint64_t resident_bytes(pid_t group) {
  std::uint64_t pages = 0;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error), end; entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    pid_t id = 0;
    std::from_chars(name.data(), name.data() + name.size(), id);
    if (id == 0 || ::getpgid(id) != group) continue;
    std::uint64_t reserved = 0;
    std::uint64_t resident = 0;
    if (std::ifstream(entry->path() / "statm") >> reserved >> resident) pages += resident;
  }
  return pages * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace snapcheck::oracle
